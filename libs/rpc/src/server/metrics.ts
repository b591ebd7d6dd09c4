import { NamedError, type Registry, Reporter, Tally, Timings } from '@mobula/runtime';

export type Transport = 'grpc' | 'fast';

/** One method's figures. Only methods in the table have any, so callers cannot add labels. */
export class MethodMetrics {
  started = 0;
  completed = 0;
  failed = 0;
  readonly timings = new Timings();

  constructor(
    readonly labels: { rpcMethod: string; transport: Transport },
    private readonly errors: Tally,
  ) {}

  /** Ends a call that `started` has counted. */
  record(elapsedMs: number, error: Error | undefined, isCancelled = false): void {
    this.completed++;
    this.timings.record(elapsedMs);
    if (!error) return;
    this.failed++;
    const unnamed = isCancelled ? 'CancelledError' : 'InternalError';
    this.errors.add(error instanceof NamedError ? error.name : unnamed);
  }
}

/** A service's two transports report under the same names. */
const byRegistry = new WeakMap<Registry, { errors: Tally; methods: MethodMetrics[] }>();

export function methodMetrics(
  registry: Registry,
  rpcMethod: string,
  transport: Transport,
): MethodMetrics {
  const family = byRegistry.get(registry) ?? register(new Reporter(registry));
  byRegistry.set(registry, family);
  const metrics = new MethodMetrics({ rpcMethod, transport }, family.errors);
  family.methods.push(metrics);
  return metrics;
}

function register(report: Reporter) {
  const methods: MethodMetrics[] = [];
  const errors = new Tally();
  const each =
    <Value>(read: (method: MethodMetrics) => Value) =>
    () =>
      methods.filter(({ started }) => started > 0).map((it) => [it.labels, read(it)] as const);

  report.counter(
    'fast_requests_completed',
    'RPCs that have ended, in success or not',
    each(({ completed }) => completed),
  );
  report.counter(
    'fast_requests_failed',
    'RPCs that have ended in an error',
    each(({ failed }) => failed),
  );
  report.gauge(
    'fast_requests_in_flight',
    'RPCs under way',
    each(({ started, completed }) => started - completed),
  );
  report.histogram(
    'fast_request_time_ms',
    'Time from the start of an RPC to its end',
    each(({ timings }) => timings),
  );
  report.counter('fast_errors_total', 'Failed RPCs by the name of their error', () =>
    errors.by('error'),
  );
  return { errors, methods };
}
