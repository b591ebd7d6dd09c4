/** Can every shard be read, and if not, is it the morays or the database? */
import { VNODE_COUNT } from '@mobula/ring';
import type { ShardState } from '../../state/cluster-state.ts';
import { shardsOf } from '../../state/describe.ts';
import { counted, type Examination, percent, type Verdict } from '../examination.ts';
import type { Finding } from '../finding.ts';

export function checkShards(exam: Examination): Verdict {
  const shards = shardsOf(exam.now);
  const findings = shards.filter(({ isUp }) => !isUp).map((shard) => outage(exam, shard));

  const { metadataProblem } = exam.now;
  const isUp = (service: string) => exam.instances(service).some(({ health }) => health === 'up');
  const isUnexplained = findings.length === 0 && isUp('electric-moray') && isUp('binder');
  if (
    isUnexplained &&
    metadataProblem !== undefined &&
    exam.earlier.metadataProblem !== undefined
  ) {
    findings.push({
      code: 'metadata-unreachable',
      severity: 'critical',
      subject: 'electric-moray',
      summary: 'every shard is up, but a read through the router fails',
      evidence: [metadataProblem],
      remedy:
        'Check the secret, and the network from here to the routers and from them to the morays.',
    });
  }
  const up = shards.filter((shard) => shard.isUp).length;
  return { findings, summary: `${up} of ${counted(shards.length, 'shard')} up` };
}

function outage(exam: Examination, { name, vnodes }: ShardState): Finding {
  const { metadataProblem } = exam.now;
  const members = exam.now.instances.filter(({ shard }) => shard === name);
  const isDatabase = members.some(
    ({ service, health }) => service === 'moray' && health === 'unready',
  );
  const ailing = members.filter(({ health }) => health !== 'up');
  const isFrozen = ailing.length > 0 && ailing.every(({ health }) => health === 'frozen');
  return {
    code: 'shard-down',
    severity: vnodes === 0 ? 'warning' : 'critical',
    subject: name,
    summary: `${name} is down: ${isDatabase ? 'its PostgreSQL cannot be used' : 'none of its morays answers'}`,
    evidence: [
      ...(metadataProblem === undefined
        ? []
        : [`a read through the router fails: ${metadataProblem}`]),
      ...ailing.map((it) => `${it.name} is ${it.health}${it.problem ? `: ${it.problem}` : ''}`),
      ...(vnodes
        ? [`${percent(vnodes / VNODE_COUNT)} of all names live on it, and bucket listings need it`]
        : []),
    ],
    remedy: isDatabase
      ? `Bring its PostgreSQL back. If it is replicated, "mobula shard status ${name}" shows the members, and whether a freeze holds up failover.`
      : `${isFrozen ? 'Restart' : 'Start'} a moray for ${name}. Morays keep no data, so any machine will do.`,
  };
}
