import { createServer, type Server } from 'node:http';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { asError } from './errors.ts';
import type { Routes } from './routes.ts';
import { Reporter } from './tallies.ts';

export { Counter, Registry } from 'prom-client';

/** A registry that already reports the process's CPU, memory and event-loop delay. */
export function createRegistry(): Registry {
  const register = new Registry();
  collectDefaultMetrics({ register, eventLoopMonitoringPrecision: 100 });
  const report = new Reporter(register);
  report.gauge('process_time_seconds', "The process's clock", () => Date.now() / 1000);
  report.counter(
    'nodejs_eventloop_busy_seconds_total',
    'Time in which the event loop was not idle',
    () => performance.eventLoopUtilization().active / 1000,
  );
  return register;
}

/**
 * Serves `GET /metrics` in Prometheus's text format and `GET /metrics.json` for the doctor,
 * `GET /ready` as `probe` judges, and `routes`.
 */
export function createMetricsServer(
  registry: Registry,
  probe: () => Promise<string>,
  routes: Routes,
): Server {
  const asJson = async () => JSON.stringify(await registry.getMetricsAsJSON());
  const formats = new Map([
    ['/metrics', { type: registry.contentType, render: () => registry.metrics() }],
    ['/metrics.json', { type: 'application/json', render: asJson }],
  ]);
  return createServer((request, response) => {
    if (request.url === '/ready') {
      probe().then(
        (text) => response.end(`${text}\n`),
        (error: unknown) => response.writeHead(503).end(`${asError(error).message}\n`),
      );
      return;
    }
    const format = formats.get(request.url ?? '');
    if (!format) {
      void routes.serve(request, response);
      return;
    }
    format.render().then(
      (text) => response.writeHead(200, { 'Content-Type': format.type }).end(text),
      (error: unknown) => response.writeHead(500).end(asError(error).message),
    );
  });
}
