/*
 * Looks at a cluster twice, and judges what it is like and what changed in between. The checks
 * follow the order in which an operator should look: a dead process explains errors, which explain
 * latency, and never the other way round.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Observation } from '../state/observer.ts';
import { checkDiscovery } from './checks/discovery.ts';
import { checkErrors } from './checks/errors.ts';
import { checkInstances } from './checks/instances.ts';
import { checkLatency } from './checks/latency.ts';
import { checkQueues } from './checks/queues.ts';
import { checkShards } from './checks/shards.ts';
import { checkCapacity, checkCopies } from './checks/storage.ts';
import { checkVacuum } from './checks/vacuum.ts';
import { Examination, type Verdict } from './examination.ts';
import type { Diagnosis } from './finding.ts';

const CHECKS: Record<string, (exam: Examination) => Verdict> = {
  instances: checkInstances,
  shards: checkShards,
  discovery: checkDiscovery,
  capacity: checkCapacity,
  copies: checkCopies,
  errors: checkErrors,
  queues: checkQueues,
  latency: checkLatency,
  vacuum: checkVacuum,
};

export interface DoctorOptions {
  /** How long to watch the traffic. */
  windowMs?: number;
  /** A tier is slow when a tenth of its requests take longer than this. */
  slowMs?: number;
}

export async function examine(
  observer: { observe(): Promise<Observation> },
  { windowMs = 2000, slowMs = 500 }: DoctorOptions = {},
): Promise<Diagnosis> {
  // The second look does not wait for the first, which takes long when something hangs.
  const [earlier, now] = await Promise.all([
    observer.observe(),
    sleep(windowMs).then(() => observer.observe()),
  ]);
  return diagnose(new Examination(earlier, now, slowMs));
}

export function diagnose(exam: Examination): Diagnosis {
  const verdicts = Object.entries(CHECKS).map(([name, check]) => ({ name, ...check(exam) }));
  return {
    examinedAt: exam.now.at,
    windowMs: exam.windowMs,
    findings: verdicts.flatMap(({ findings }) => findings),
    checks: verdicts.map(({ name, findings: [first], summary, outcome }) => ({
      name,
      outcome: first ? 'failed' : (outcome ?? 'passed'),
      summary: first?.summary ?? summary,
    })),
  };
}
