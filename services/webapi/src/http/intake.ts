import type { Logger } from '@mobula/runtime';
import { StoreError } from '@mobula/store';
import express, { type Express, type Response } from 'express';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Settings } from '../config.ts';
import { audit } from './audit.ts';
import { Exchange } from './exchange.ts';
import { escapeTarget } from './target.ts';

/** Clients that retry at once would otherwise take all the time that admitted requests need. */
const REFUSAL_PAUSE_MS = 1000;

/** An app that gives each request its `Exchange`, sheds overload, and audits every outcome. */
export function createApp(
  { trustedProxies, maxRequestsInFlight }: Settings,
  log: Logger,
  protocolHeaders: (exchange: Exchange) => OutgoingHttpHeaders,
): Express {
  const app = express()
    .disable('x-powered-by')
    .enable('case sensitive routing')
    .set('trust proxy', trustedProxies);
  let inFlight = 0;

  app.use((request, response, next) => {
    const exchange = new Exchange(request, response, protocolHeaders);
    response.locals.exchange = exchange;
    request.url = escapeTarget(request.url);
    const isAdmitted = inFlight < maxRequestsInFlight;
    response.on('close', () => {
      if (isAdmitted) inFlight--;
      audit(log, exchange);
    });

    if (isAdmitted) {
      inFlight++;
      next();
    } else {
      const refusal = new StoreError('Overloaded', `${maxRequestsInFlight} requests are under way`);
      setTimeout(() => next(refusal), REFUSAL_PAUSE_MS);
    }
  });
  return app;
}

export function exchangeOf(response: Response): Exchange {
  return response.locals.exchange as Exchange;
}
