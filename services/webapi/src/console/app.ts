/*
 * The console's port serves its pages, and hands their requests to the same Manta and S3 apps that
 * serve everyone else. All that differs is how the caller is known.
 *
 * It sets no cookie. Browsers send cookies to every port of a host, and let every port set them, and
 * the Manta and S3 ports serve whatever HTML was stored. The pages keep the session's secret in their
 * origin's storage and send it in a header, so a request from another origin is nobody's.
 */
import { asError } from '@mobula/runtime';
import express, { type ErrorRequestHandler } from 'express';
import type { Backend } from '../backend.ts';
import { createApp, exchangeOf } from '../http/intake.ts';
import type { Protocol } from '../http/server.ts';
import { renderError, toMantaError } from '../manta/errors.ts';
import { type Apis, forward, routeTo } from './forward.ts';
import { DATA_HEADERS } from './headers.ts';
import { createLink, explainBadLink, followLink, LINK_ROUTE } from './links.ts';
import { servePages } from './pages.ts';
import { identify, requireSecure, routeSession } from './session.ts';

export function createConsoleProtocol(backend: Backend, apis: Apis): Protocol {
  const own = createApp(backend, ({ requestId }) => ({
    ...DATA_HEADERS,
    'x-request-id': requestId,
  }));
  own.use((request, _response, next) => {
    requireSecure(backend.settings, request);
    next();
  });
  routeSession(own, backend);
  own.post('/api/links', createLink(backend));
  own.get(LINK_ROUTE, explainBadLink(backend));
  own.use(servePages());
  own.use(replyWithError);

  // Each app admits and audits its own requests, so this one only chooses among them.
  const app = express().disable('x-powered-by').enable('case sensitive routing');
  app.use('/api', (request, response, next) => {
    const route = routeTo(request.url);
    if (route) forward(apis, route, request, response, () => identify(backend, request));
    else next();
  });
  app.get(LINK_ROUTE, followLink(backend, apis));
  app.use((request, response) => void own(request, response));

  return { app, renderError };
}

const replyWithError: ErrorRequestHandler = (thrown, _request, response, _next) => {
  exchangeOf(response).fail(asError(thrown), (cause) => {
    const error = toMantaError(cause);
    return { status: error.status, ...renderError(error) };
  });
};
