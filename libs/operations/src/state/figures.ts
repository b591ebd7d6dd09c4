import type { Labels, Sample } from '@mobula/runtime';
import type { Latency } from './cluster-state.ts';

export type Where = (labels: Labels) => boolean;

const ANY: Where = () => true;

/** The metrics of one instance at one moment, or of several added up. */
export class Figures {
  constructor(private readonly series = new Map<string, Sample[]>()) {}

  /** Reads what `GET /metrics.json` answers. */
  static parse(json: string): Figures {
    const series = new Map<string, Sample[]>();
    for (const { name, values } of JSON.parse(json) as { name: string; values: Sample[] }[]) {
      for (const sample of values) append(series, sample.metricName ?? name, sample);
    }
    return new Figures(series);
  }

  static join(parts: Figures[]): Figures {
    const joined = new Map<string, Sample[]>();
    for (const [name, samples] of parts.flatMap(({ series }) => [...series])) {
      for (const sample of samples) append(joined, name, sample);
    }
    return new Figures(joined);
  }

  /** By how much each series has grown. It means something only for counters of one process. */
  since(earlier: Figures): Figures {
    const negated = [...earlier.series].map(([name, samples]): [string, Sample[]] => [
      name,
      samples.map(({ labels, value }) => ({ labels, value: -value })),
    ]);
    return Figures.join([this, new Figures(new Map(negated))]);
  }

  /** Undefined if there is no such series. */
  value(name: string): number | undefined {
    return this.series.has(name) ? this.sum(name) : undefined;
  }

  sum(name: string, where = ANY): number {
    return this.select(name, where).reduce((total, { value }) => total + value, 0);
  }

  /** Sums for each value of a label, the largest first. */
  by(name: string, label: string, where = ANY): Map<string, number> {
    const sums = new Map<string, number>();
    for (const { labels, value } of this.select(name, where)) {
      const key = String(labels[label]);
      sums.set(key, (sums.get(key) ?? 0) + value);
    }
    return new Map([...sums].sort(([, a], [, b]) => b - a));
  }

  latency(name: string, where = ANY): Latency {
    const buckets = this.by(`${name}_bucket`, 'le', where);
    // The bounds are the same whether or not `where` has left anything.
    const boundsMs = [...this.by(`${name}_bucket`, 'le').keys()]
      .map(Number)
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    return {
      boundsMs,
      counts: boundsMs.map((bound) => buckets.get(String(bound)) ?? 0),
      count: this.sum(`${name}_count`, where),
      sumMs: this.sum(`${name}_sum`, where),
    };
  }

  private select(name: string, where: Where): Sample[] {
    return this.series.get(name)?.filter(({ labels }) => where(labels)) ?? [];
  }
}

/** Estimates as Prometheus does, by a straight line through the bucket that the rank falls in. */
export function quantileMs({ boundsMs, counts, count }: Latency, fraction: number): number {
  if (count === 0) return 0;
  const rank = fraction * count;
  const bucket = counts.findIndex((within) => within >= rank);
  if (bucket < 0) return boundsMs.at(-1) ?? 0;
  const [fromMs = 0, toMs = 0] = [boundsMs[bucket - 1], boundsMs[bucket]];
  const [below = 0, within = 0] = [counts[bucket - 1], counts[bucket]];
  return fromMs + ((toMs - fromMs) * (rank - below)) / (within - below);
}

function append(series: Map<string, Sample[]>, name: string, sample: Sample): void {
  const samples = series.get(name);
  if (samples) samples.push(sample);
  else series.set(name, [sample]);
}
