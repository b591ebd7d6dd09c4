import type { Logger } from '@mobula/runtime';
import { StoreError } from '@mobula/store';
import express, { type Express, type Response } from 'express';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Settings } from '../config.ts';
import { audit } from './audit.ts';
import { Exchange } from './exchange.ts';
import { escapeTarget } from './target.ts';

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
    response.on('close', () => {
      inFlight--;
      audit(log, exchange);
    });

    if (++inFlight <= maxRequestsInFlight) next();
    else next(new StoreError('Overloaded', `over ${maxRequestsInFlight} requests are under way`));
  });
  return app;
}

export function exchangeOf(response: Response): Exchange {
  return response.locals.exchange as Exchange;
}
