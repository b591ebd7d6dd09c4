/** Is every process there, and does each answer? */
import type { Health } from '../../state/cluster-state.ts';
import { shardsOf, storageOf } from '../../state/describe.ts';
import type { Probed } from '../../state/probe.ts';
import { counted, type Examination, skipped, type Verdict } from '../examination.ts';
import type { Finding } from '../finding.ts';

/** Nothing else stands in for these when all of a kind are away. */
const ESSENTIAL = ['webapi', 'electric-moray', 'binder'];

type Ailment = Exclude<Health, 'up'>;

const AILMENTS: Record<Ailment, (name: string) => [state: string, cure: string]> = {
  frozen: () => [
    'is frozen: it does not answer',
    'Look for a suspended process, a hung disk or a network that drops its packets; then restart it.',
  ],
  down: () => ['is down', 'Start it again. The end of its log file may say why it died.'],
  stopped: () => ['is stopped', 'Start it again, unless a notice says why it was stopped.'],
  unready: (name) => [
    'is running, but cannot work',
    `Mend what it waits for; see "mobula logs ${name}".`,
  ],
};

export function checkInstances(exam: Examination): Verdict {
  const { instances, gaps } = exam.now;
  if (gaps.instances !== undefined) return skipped(gaps.instances);

  // A shard that is down is one finding, however many of its processes show it.
  const deadShards = shardsOf(exam.now).flatMap(({ name, isUp }) => (isUp ? [] : name));
  const isExplained = ({ shard, service, health }: Probed) =>
    deadShards.includes(shard ?? '') ||
    (health === 'unready' && deadShards.length > 0 && ESSENTIAL.includes(service));

  const findings = instances.flatMap((instance) => {
    if (isExplained(instance)) return [];
    if (instance.health !== 'up') return ailment(exam, instance, instance.health);
    return exam.hasRestarted(instance) ? restart(instance) : [];
  });
  const unfit = exam
    .watched('runner')
    .filter(({ before, figures }) =>
      [before, figures].every((it) => it.value('runner_sandbox_usable') === 0),
    );
  findings.push(...unfit.map(noSandbox));

  const up = instances.filter(({ health }) => health === 'up').length;
  const summary = `${up} of ${counted(instances.length, 'instance')} up`;
  return { findings, summary, outcome: up < instances.length ? 'failed' : undefined };
}

function ailment(exam: Examination, instance: Probed, health: Ailment): Finding {
  const { name, service, problem, presence, since } = instance;
  const isLast =
    ESSENTIAL.includes(service) && !exam.instances(service).some((it) => it.health === 'up');
  const node = service === 'mako' && storageOf(exam.now).find((it) => it.name === name);
  const holdsCopies = node && node.mode !== 'drained';
  const away = presence === 'silent' ? 'its heartbeats stopped' : 'it withdrew from DNS';

  const [state, cure] = AILMENTS[health](name);
  const drain = `If it is gone for good, "mobula storage drain ${name}" rebuilds its copies now.`;
  const forget = `If it is gone for good, run "mobula instance forget ${name}".`;
  const lastResort = holdsCopies ? drain : since !== undefined && forget;

  return {
    code: `instance-${health}`,
    severity: isLast || holdsCopies ? 'critical' : 'warning',
    subject: name,
    summary: `${name} ${state}`,
    evidence: [
      problem,
      since !== undefined && `${away} at ${new Date(since).toISOString()}`,
      isLast && `no other ${service} is up`,
      holdsCopies && `it holds ${counted(node.blobs, 'blob')}, each a copy short meanwhile`,
    ].filter((line) => typeof line === 'string'),
    remedy: lastResort && health !== 'unready' ? `${cure} ${lastResort}` : cure,
  };
}

function restart({ name }: Probed): Finding {
  return {
    code: 'instance-restarted',
    severity: 'warning',
    subject: name,
    summary: `${name} restarted during the examination`,
    evidence: [],
    remedy: `Unless you restarted it, it may be crashing; see "mobula logs ${name}".`,
  };
}

function noSandbox({ name }: Probed): Finding {
  return {
    code: 'no-sandbox',
    severity: 'warning',
    subject: name,
    summary: `${name} has no sandbox, and so takes no tasks of jobs`,
    evidence: [],
    remedy: `"mobula logs ${name}" says what it lacks. If you need no jobs, run no runners.`,
  };
}
