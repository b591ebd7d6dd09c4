/*
 * Metrics for hot paths. prom-client validates and hashes the labels of every observation, so a
 * service counts in plain numbers instead, and labels them only when it is scraped.
 */
import type { Metric, Registry } from 'prom-client';

export type Labels = Record<string, string | number>;

type Series<Value> = Iterable<readonly [Labels, Value]>;
type Read<Value> = () => Value | Promise<Value>;

/** The same for every histogram, so that those of different tiers can be compared. */
const LATENCY_BOUNDS_MS = [0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 30_000];

/** A histogram of durations. */
export class Timings {
  /** Not cumulative. The last is for whatever exceeds every bound. */
  readonly counts = new Float64Array(LATENCY_BOUNDS_MS.length + 1);
  sumMs = 0;

  record(ms: number): void {
    let bucket = 0;
    while (ms > (LATENCY_BOUNDS_MS[bucket] ?? Infinity)) bucket++;
    this.counts[bucket] = (this.counts[bucket] ?? 0) + 1;
    this.sumMs += ms;
  }
}

/** Counts by a key. Past `maxKeys`, new keys are counted as `other`. */
export class Tally<Key extends string | number = string> {
  private readonly counts = new Map<Key | 'other', { count: number }>();

  constructor(private readonly maxKeys = 64) {}

  add(key: Key): void {
    (this.counts.get(key) ?? this.open(key)).count++;
  }

  /** One series for each key, which becomes the value of `label`. */
  by(label: string, shared: Labels = {}): [Labels, number][] {
    return [...this.counts].map(([key, { count }]) => [{ ...shared, [label]: key }, count]);
  }

  private open(wanted: Key): { count: number } {
    const key = this.counts.size < this.maxKeys ? wanted : 'other';
    const cell = this.counts.get(key) ?? { count: 0 };
    this.counts.set(key, cell);
    return cell;
  }
}

/** Declares metrics whose values are read at each scrape. */
export class Reporter {
  constructor(private readonly registry: Registry) {}

  counter(name: string, help: string, read: Read<number | Series<number>>): void {
    this.declare('counter', name, help, async () => samplesOf(await read()));
  }

  gauge(name: string, help: string, read: Read<number | Series<number>>): void {
    this.declare('gauge', name, help, async () => samplesOf(await read()));
  }

  histogram(name: string, help: string, read: () => Series<Timings>): void {
    this.declare('histogram', name, help, () =>
      [...read()].flatMap(([labels, { counts, sumMs }]) => {
        let total = 0;
        const buckets = Array.from(counts, (count, i) => ({
          metricName: `${name}_bucket`,
          labels: { le: LATENCY_BOUNDS_MS[i] ?? '+Inf', ...labels },
          value: (total += count),
        }));
        return [
          ...buckets,
          { metricName: `${name}_sum`, labels, value: sumMs },
          { metricName: `${name}_count`, labels, value: total },
        ];
      }),
    );
  }

  /** A registry needs no more of a metric than its name and `get`. */
  private declare(type: string, name: string, help: string, read: Read<Sample[]>): void {
    const get = async () => ({ name, help, type, values: await read() });
    this.registry.registerMetric({ name, get } as unknown as Metric);
  }
}

/** One line of a scrape. `GET /metrics.json` gives a list of `{name, values: Sample[]}`. */
export interface Sample {
  /** Where it differs from the metric's name, as in a histogram. */
  metricName?: string;
  labels: Labels;
  value: number;
}

function samplesOf(reading: number | Series<number>): Sample[] {
  if (typeof reading === 'number') return [{ labels: {}, value: reading }];
  return Array.from(reading, ([labels, value]) => ({ labels, value }));
}
