import { Counter, Histogram, type Registry } from '@mobula/runtime';

export type Transport = 'grpc' | 'fast';

const LATENCY_BUCKETS_MS = [0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 30_000];
const labelNames = ['rpcMethod', 'transport'];

/** One method's figures. Only methods in the table have any, so callers cannot add labels. */
export class MethodMetrics {
  completed = 0;
  failed = 0;

  constructor(
    readonly labels: { rpcMethod: string; transport: Transport },
    private readonly latency: Histogram,
  ) {}

  record(elapsedMs: number, failed: boolean): void {
    this.completed++;
    if (failed) this.failed++;
    this.latency.observe(this.labels, elapsedMs);
  }
}

/** A service's two transports report under the same names. */
const byRegistry = new WeakMap<Registry, { latency: Histogram; methods: MethodMetrics[] }>();

export function methodMetrics(
  registry: Registry,
  rpcMethod: string,
  transport: Transport,
): MethodMetrics {
  const family = byRegistry.get(registry) ?? register(registry);
  byRegistry.set(registry, family);
  const metrics = new MethodMetrics({ rpcMethod, transport }, family.latency);
  family.methods.push(metrics);
  return metrics;
}

function register(registry: Registry) {
  const methods: MethodMetrics[] = [];
  const registers = [registry];

  // Counts are plain numbers until a scrape asks for them.
  const count = (tally: 'completed' | 'failed', help: string) =>
    new Counter({
      name: `fast_requests_${tally}`,
      help,
      labelNames,
      registers,
      collect() {
        this.reset();
        for (const method of methods) this.inc(method.labels, method[tally]);
      },
    });
  count('completed', 'RPCs that have ended, in success or not');
  count('failed', 'RPCs that have ended in an error');

  const latency = new Histogram({
    name: 'fast_request_time_ms',
    help: 'Time from the start of an RPC to its end',
    buckets: LATENCY_BUCKETS_MS,
    labelNames,
    registers,
  });
  return { latency, methods };
}
