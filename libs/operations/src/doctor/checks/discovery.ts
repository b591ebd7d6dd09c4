/** Can the instances that are up find and reach each other, and do their clocks agree? */
import { serviceNames } from '@mobula/discovery';
import type { Probed } from '../../state/probe.ts';
import type { Examination, Verdict } from '../examination.ts';
import type { Finding } from '../finding.ts';

/** Well under a keeper's lease, which is the shortest time that two machines must agree on. */
const MAX_SKEW_MS = 3000;

export function checkDiscovery(exam: Examination): Verdict {
  const { instances, gaps } = exam.now;
  if (gaps.instances !== undefined) {
    const remedy = 'Start a binder, or correct MOBULA_RESOLVERS and MOBULA_SECRET.';
    const summary = "the cluster's instances cannot be listed";
    const finding = { code: 'discovery-down', subject: 'binder', summary, remedy };
    return {
      findings: [{ ...finding, severity: 'critical', evidence: [gaps.instances] }],
      summary,
    };
  }

  /** One that has only just come back is not held against those who have yet to notice. */
  const steady = instances.filter(
    (it) => it.health === 'up' && exam.previous(it)?.health === 'up' && !exam.hasRestarted(it),
  );
  const findings = [
    ...steady.filter((it) => isSilent(it) && isSilent(exam.previous(it))).map(unregistered),
    ...[...new Set(steady.flatMap(srvNameOf))].flatMap((srv) => unreachable(exam, srv, steady)),
    ...instances.filter(({ skewMs = 0 }) => Math.abs(skewMs) > MAX_SKEW_MS).map(skewed),
  ];
  return {
    findings,
    summary: 'the instances that are up reach each other, and their clocks agree',
  };
}

function isSilent(instance: Probed | undefined): boolean {
  return instance?.presence === 'silent';
}

function srvNameOf({ name, service, shard }: Probed): string[] {
  if (service === 'mako') return [serviceNames.mako(name)];
  if (service === 'moray' && shard !== undefined) return [serviceNames.shard(shard)];
  return service === 'electric-moray' ? [serviceNames.router] : [];
}

function unregistered({ name }: Probed): Finding {
  return {
    code: 'not-registered',
    severity: 'warning',
    subject: name,
    summary: `${name} is running, but is not in DNS`,
    evidence: ['its heartbeats do not reach a binder'],
    remedy: `Check its registrars and the network to them; see "mobula logs ${name}".`,
  };
}

function unreachable(exam: Examination, srv: string, steady: Probed[]): Finding[] {
  const cutOff = exam
    .watched()
    .filter(({ before, figures }) =>
      [before, figures].every((it) => it.by('discovery_connections', 'srv').get(srv) === 0),
    );
  const [target] = steady.filter((instance) => srvNameOf(instance).includes(srv));
  if (cutOff.length === 0 || !target) return [];
  const subject = target.service === 'mako' ? target.name : (target.shard ?? target.service);
  return [
    {
      code: 'unreachable',
      severity: 'critical',
      subject,
      summary: `${subject} is up, but ${cutOff.map(({ name }) => name).join(', ')} cannot reach it`,
      evidence: [`they have no connection to any backend of ${srv}`],
      remedy: 'Check its "advertise" setting, their resolvers, and any firewall between them.',
    },
  ];
}

function skewed({ name, skewMs = 0 }: Probed): Finding {
  const gap = `${Math.round(Math.abs(skewMs) / 1000)} s ${skewMs > 0 ? 'ahead of' : 'behind'}`;
  return {
    code: 'clock-skew',
    severity: 'warning',
    subject: name,
    summary: `the clock of ${name} is ${gap} this machine's`,
    evidence: [],
    remedy: 'Run NTP on every machine. Signatures, leases and commit windows depend on the time.',
  };
}
