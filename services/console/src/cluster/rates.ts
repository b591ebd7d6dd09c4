import type { InstanceState, Latency } from '@mobula/operations/shapes';

/** What some instances did between two samples. */
export interface Rates {
  requestsPerSecond: number;
  errorsPerSecond: number;
  /** Undefined if no request ended. */
  p50Ms: number | undefined;
  p99Ms: number | undefined;
}

/** Only instances that ran from one sample to the other count, since a restart resets their counters. */
export function ratesBetween(
  before: InstanceState[],
  after: InstanceState[],
  elapsedMs: number,
): Rates {
  let [requests, errors] = [0, 0];
  const latency = { boundsMs: [] as number[], counts: [] as number[], count: 0 };
  for (const { name, startedAt, traffic: now } of after) {
    const then = before.find((each) => each.name === name && each.startedAt === startedAt)?.traffic;
    if (!now || !then) continue;
    requests += now.requests - then.requests;
    errors += now.errors - then.errors;
    latency.count += now.latency.count - then.latency.count;
    if (now.latency.boundsMs.length === 0) continue;
    latency.boundsMs = now.latency.boundsMs;
    latency.counts = now.latency.counts.map(
      (total, index) => (latency.counts[index] ?? 0) + total - (then.latency.counts[index] ?? 0),
    );
  }
  return {
    requestsPerSecond: (1000 * requests) / elapsedMs,
    errorsPerSecond: (1000 * errors) / elapsedMs,
    p50Ms: quantile(latency, 0.5),
    p99Ms: quantile(latency, 0.99),
  };
}

/** Takes the requests of a bucket to be spread evenly across it. */
function quantile({ boundsMs, counts, count }: Omit<Latency, 'sumMs'>, fraction: number) {
  if (count === 0) return undefined;
  const rank = fraction * count;
  const index = counts.findIndex((total) => total >= rank);
  if (index < 0) return boundsMs.at(-1);
  const [low = 0, high = 0] = [boundsMs[index - 1], boundsMs[index]];
  const [below = 0, within = 0] = [counts[index - 1], counts[index]];
  return low + ((high - low) * (rank - below)) / (within - below);
}
