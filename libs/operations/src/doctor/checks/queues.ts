/** Is work piling up anywhere? Calls that never end show in no latency, so they are looked for here. */
import { isBriefRpc } from '../../state/traffic.ts';
import { counted, type Examination, percent, type Verdict, type Watched } from '../examination.ts';
import type { Finding } from '../finding.ts';
import { databaseSigns } from './latency.ts';
import { busyShare, isSaturated } from './load.ts';

/** A tenth of the queue's limit. */
const MAX_WAITING_FOR_POSTGRES = 100;

export function checkQueues(exam: Examination): Verdict {
  // Those of a shard that is down wait for that reason.
  const morays = exam.watched('moray').filter(({ health }) => health === 'up');
  const findings = [
    ...morays.flatMap((moray) => backlog(exam, moray)),
    ...exam
      .watched()
      .flatMap((instance) => (isSaturated(exam, instance) ? saturation(exam, instance) : [])),
    ...throttling(exam),
  ];
  return { findings, summary: 'nothing is piling up' };
}

function backlog(exam: Examination, moray: Watched): Finding[] {
  const { name, shard = name, before, figures, gain } = moray;
  const waiting = Math.min(before.sum('moray_pool_waiting'), figures.sum('moray_pool_waiting'));
  const ended = gain.by('fast_requests_completed', 'rpcMethod');
  const stalled = [...before.by('fast_requests_in_flight', 'rpcMethod', isBriefRpc)].filter(
    ([method, count]) => count > (ended.get(method) ?? 0) && exam.windowMs > exam.slowMs,
  );
  if (waiting <= MAX_WAITING_FOR_POSTGRES && stalled.length === 0) return [];
  return [
    {
      code: 'queueing',
      severity: 'critical',
      subject: shard,
      summary: `calls are piling up at ${name}, waiting for the PostgreSQL of ${shard}`,
      evidence: [
        ...stalled.map(([method]) => `a call of ${method} has waited for over ${exam.windowMs} ms`),
        ...(waiting > 0 ? [`${counted(waiting, 'caller')} waiting for a connection`] : []),
        ...databaseSigns([moray]),
      ],
      remedy:
        'Find what holds it up in pg_stat_activity, such as a session that holds a lock, and end that.',
    },
  ];
}

function saturation(exam: Examination, instance: Watched): Finding {
  const { name, service } = instance;
  return {
    code: 'saturated',
    severity: 'warning',
    subject: name,
    summary: `${name} is short of CPU`,
    evidence: [`it was busy for ${percent(busyShare(exam, instance))} of the time`],
    remedy: `Each instance uses about one core. Start another ${service}.`,
  };
}

function throttling(exam: Examination): Finding[] {
  const refused = exam
    .watched('webapi')
    .reduce((sum, { gain }) => sum + gain.sum('http_requests_throttled'), 0);
  if (refused === 0) return [];
  return [
    {
      code: 'throttling',
      severity: 'warning',
      subject: 'webapi',
      summary: `${counted(refused, 'request')} refused, since a webapi or an account's share of it was full`,
      evidence: [],
      remedy:
        'The audit log names the account. If its load is wanted, raise the throttle or add a webapi.',
    },
  ];
}
