/** The names are those of Manta's webapi, whose own name was muskie. */
import { type Labels, type Registry, Reporter, Tally, Timings } from '@mobula/runtime';
import type { Exchange } from './http/exchange.ts';
import type { Intake } from './http/intake.ts';

/** A client chooses its method, and S3 operations are named after theirs. */
const METHODS = new Set(['GET', 'HEAD', 'PUT', 'POST', 'DELETE', 'OPTIONS']);
/** A request that was refused before a route took it. */
const UNKNOWN = 'unknown';
const SERVICE_UNAVAILABLE = 503;

/** The requests of one operation and method. */
class Series {
  readonly statuses = new Tally<number>();
  readonly latency = new Timings();
  readonly duration = new Timings();

  constructor(readonly labels: Labels) {}
}

export function reportRequests(registry: Registry, intake: Intake): void {
  const byMethod = new Map([...METHODS].map((method) => [method, new Map<string, Series>()]));
  const strays = new Series({ operation: UNKNOWN, method: 'other' });
  const all = [strays];
  const ended = { bytesIn: 0, bytesOut: 0, throttled: 0 };

  function seriesOf({ request: { method }, notes: { operation = UNKNOWN } }: Exchange): Series {
    const operations = byMethod.get(method);
    if (!operations) return strays;
    let series = operations.get(operation);
    if (!series) {
      operations.set(operation, (series = new Series({ operation, method })));
      all.push(series);
    }
    return series;
  }

  intake.watch((exchange, statusCode) => {
    const series = seriesOf(exchange);
    const totalMs = performance.now() - exchange.startedAtMs;
    series.statuses.add(statusCode);
    series.duration.record(totalMs);
    series.latency.record(exchange.bodyAcceptedMs ?? exchange.firstByteMs ?? totalMs);
    ended.bytesIn += exchange.bytesIn;
    ended.bytesOut += exchange.bytesOut;
    if (statusCode === SERVICE_UNAVAILABLE && exchange.notes.throttled) ended.throttled++;
  });

  const report = new Reporter(registry);
  report.counter('http_requests_completed', 'Requests that have ended', () =>
    all.flatMap(({ labels, statuses }) => statuses.by('statusCode', labels)),
  );
  report.histogram(
    'http_request_latency_ms',
    "Time until the reply began, or until an upload's body was asked for",
    () => all.map(({ labels, latency }) => [labels, latency] as const),
  );
  report.histogram('http_request_time_ms', 'Time from the start of a request to its end', () =>
    all.map(({ labels, duration }) => [labels, duration] as const),
  );
  report.gauge('http_requests_in_flight', 'Requests under way', () => {
    const counts = new Map([[strays, 0]]);
    for (const series of intake.underWay.map(seriesOf))
      counts.set(series, (counts.get(series) ?? 0) + 1);
    return [...counts].map(([{ labels }, count]) => [labels, count] as const);
  });
  report.gauge(
    'http_requests_queued',
    'Requests that wait for their turn',
    () => intake.throttle.queued,
  );
  report.counter(
    'http_requests_throttled',
    'The 503s that the throttle gave',
    () => ended.throttled,
  );

  // A transfer may take hours, so it counts as it goes.
  const streamed = (count: 'bytesIn' | 'bytesOut') => () =>
    intake.underWay.reduce((sum, exchange) => sum + exchange[count], ended[count]);
  report.counter('muskie_inbound_streamed_bytes', 'Body bytes received', streamed('bytesIn'));
  report.counter('muskie_outbound_streamed_bytes', 'Body bytes sent', streamed('bytesOut'));
}
