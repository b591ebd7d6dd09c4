import { createServer, type Server } from 'node:http';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { asError } from './errors.ts';
import type { Routes } from './routes.ts';

export { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** A registry that already reports the process's CPU, memory and event-loop delay. */
export function createRegistry(): Registry {
  const register = new Registry();
  collectDefaultMetrics({ register, eventLoopMonitoringPrecision: 100 });
  return register;
}

/** Serves `GET /metrics` in Prometheus's text format, `GET /ready` as `probe` judges, and `routes`. */
export function createMetricsServer(
  registry: Registry,
  probe: () => Promise<string>,
  routes: Routes,
): Server {
  return createServer((request, response) => {
    if (request.url === '/ready') {
      probe().then(
        (text) => response.end(`${text}\n`),
        (error: unknown) => response.writeHead(503).end(`${asError(error).message}\n`),
      );
      return;
    }
    if (request.url !== '/metrics') {
      void routes.serve(request, response);
      return;
    }
    registry.metrics().then(
      (text) => response.writeHead(200, { 'Content-Type': registry.contentType }).end(text),
      (error: unknown) => response.writeHead(500).end(asError(error).message),
    );
  });
}
