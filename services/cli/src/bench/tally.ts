import { Histogram } from './histogram.ts';
import { type Operation, OPERATIONS } from './notation.ts';
import type { Outcome } from './targets/target.ts';

const MAX_REASONS = 32;

/** Rates and latencies are of the requests that succeeded. */
export interface Figures {
  ok: number;
  /** Refused with a 503. */
  shed: number;
  errors: number;
  corrupt: number;
  bytes: number;
  perSecond: number;
  bytesPerSecond: number;
  latencyMs: Record<'mean' | 'p50' | 'p90' | 'p99' | 'p999' | 'max', number>;
}

export interface Summary {
  seconds: number;
  total: Figures;
  operations: Partial<Record<Operation, Figures>>;
  failures: { operation: Operation; reason: string; count: number; example: string }[];
  /** What this process spent. */
  generator: { cpuMicrosPerRequest: number; cores: number; residentBytes: number };
}

class Counts {
  readonly failed = { shed: 0, error: 0, corrupt: 0 };
  readonly latencies = new Histogram();
  bytes = 0;

  record(ms: number, bytes: number, outcome: Outcome): void {
    if (outcome) {
      this.failed[outcome.kind]++;
    } else {
      this.latencies.record(ms);
      this.bytes += bytes;
    }
  }

  figures(seconds: number): Figures {
    const { latencies, bytes, failed } = this;
    const at = (percent: number) => latencies.percentile(percent);
    const mean = latencies.sum / (latencies.count || 1);
    return {
      ok: latencies.count,
      shed: failed.shed,
      errors: failed.error,
      corrupt: failed.corrupt,
      bytes,
      perSecond: latencies.count / seconds,
      bytesPerSecond: bytes / seconds,
      latencyMs: { mean, p50: at(50), p90: at(90), p99: at(99), p999: at(99.9), max: at(100) },
    };
  }
}

/** What has happened since it was made. */
export class Tally {
  private readonly startedAt = performance.now();
  private readonly cpuAtStart = process.cpuUsage();
  private readonly total = new Counts();
  private readonly operations: Partial<Record<Operation, Counts>> = {};
  private readonly failures = new Map<string, Summary['failures'][number]>();

  record(operation: Operation, ms: number, bytes: number, outcome: Outcome): void {
    this.total.record(ms, bytes, outcome);
    (this.operations[operation] ??= new Counts()).record(ms, bytes, outcome);
    if (!outcome) return;

    const { reason, detail } = outcome;
    const key = operation + reason;
    const known = this.failures.get(key);
    if (known) known.count++;
    else if (this.failures.size < MAX_REASONS) {
      this.failures.set(key, { operation, reason, count: 1, example: detail });
    }
  }

  summary(): Summary {
    const seconds = (performance.now() - this.startedAt) / 1000;
    const { user, system } = process.cpuUsage(this.cpuAtStart);
    const total = this.total.figures(seconds);
    const operations: Summary['operations'] = {};
    for (const operation of OPERATIONS) {
      const counts = this.operations[operation];
      if (counts) operations[operation] = counts.figures(seconds);
    }
    const requests = total.ok + total.shed + total.errors + total.corrupt;
    return {
      seconds,
      total,
      operations,
      failures: [...this.failures.values()],
      generator: {
        cpuMicrosPerRequest: requests && (user + system) / requests,
        cores: (user + system) / 1e6 / seconds,
        residentBytes: process.memoryUsage.rss(),
      },
    };
  }
}
