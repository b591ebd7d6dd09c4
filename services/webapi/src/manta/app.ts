import { asError } from '@mobula/runtime';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import { routeAdmin } from '../admin/routes.ts';
import type { Backend } from '../backend.ts';
import { createApp, exchangeOf } from '../http/intake.ts';
import type { Protocol } from '../http/server.ts';
import { splitTarget } from '../http/target.ts';
import { routeAccount } from './account.ts';
import { routeBuckets } from './buckets/routes.ts';
import { serving } from './call.ts';
import { routeDirectories } from './directory/routes.ts';
import { renderError, resourceNotFound, toMantaError } from './errors.ts';
import { routeJobs } from './jobs/routes.ts';
import { routeUploads } from './uploads/routes.ts';
import { apiVersion } from './version.ts';

/** Manta's Directory and Buckets APIs, and the admin API beside them. */
export function createMantaProtocol(backend: Backend): Protocol {
  const app = createApp(backend, (exchange) => ({
    Server: apiVersion(exchange) === 2 ? 'Manta/2' : 'Manta',
    'x-request-id': exchange.requestId,
    'x-response-time': exchange.elapsedMs,
    'x-server-name': backend.settings.name,
  }));
  const serve = serving(backend);

  app.use(collapseSlashes);
  app.get('/ping', async (_request, response) => {
    const exchange = exchangeOf(response);
    exchange.notes.operation = 'ping';
    await backend.ping();
    exchange.reply(200);
  });
  routeAdmin(app, backend);
  routeBuckets(app, serve);
  routeUploads(app, serve);
  routeJobs(app, serve);
  routeAccount(app, serve);
  routeDirectories(app, serve);
  app.use((request) => {
    throw resourceNotFound(request.path);
  });
  app.use(replyWithError);

  return { app, renderError };
}

const collapseSlashes: RequestHandler = (request, _response, next) => {
  const { path } = splitTarget(request.url);
  if (path.includes('//')) request.url = path.replace(/\/+/g, '/') + request.url.slice(path.length);
  next();
};

const replyWithError: ErrorRequestHandler = (thrown, _request, response, _next) => {
  const exchange = exchangeOf(response);
  exchange.fail(asError(thrown), (cause) => {
    const error = toMantaError(cause);
    return { status: error.status, ...renderError(error, apiVersion(exchange)) };
  });
};
