import type { RawLog } from '@mobula/runtime';
import express, { type Express, type RequestHandler, type Response } from 'express';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import type { Settings } from '../config.ts';
import { auditRecord } from './audit.ts';
import { Exchange } from './exchange.ts';
import { escapeTarget } from './target.ts';
import { Throttle } from './throttle.ts';

type ProtocolHeaders = (exchange: Exchange) => OutgoingHttpHeaders;

/** Told of each request that has ended. `statusCode` is the audit log's. */
type Watcher = (exchange: Exchange, statusCode: number) => void;

/** The way in for every request: it gets its `Exchange`, is counted, and leaves an audit record. */
export class Intake {
  readonly throttle: Throttle;
  private readonly watchers: Watcher[] = [];
  /** Not a `Set`, whose discarded storage would keep every request alive past the young generation. */
  private readonly slots: (Exchange | undefined)[] = [];
  private readonly freeSlots: number[] = [];

  constructor(
    settings: Settings,
    private readonly auditLog: RawLog | undefined,
  ) {
    this.throttle = new Throttle(settings);
  }

  get underWay(): Exchange[] {
    return this.slots.filter((exchange) => exchange !== undefined);
  }

  watch(watcher: Watcher): void {
    this.watchers.push(watcher);
  }

  receiving(protocolHeaders: ProtocolHeaders): RequestHandler {
    const { throttle, watchers, slots, freeSlots } = this;
    return (request, response, next) => {
      const exchange = new Exchange(request, response, protocolHeaders);
      response.locals.exchange = exchange;
      request.url = escapeTarget(request.url);
      const ticket = (exchange.ticket = throttle.enter(exchange));
      const slot = freeSlots.pop() ?? slots.length;
      slots[slot] = exchange;

      if (!response.socket) closeWith(request.socket, response);
      response.once('close', () => {
        slots[slot] = undefined;
        freeSlots.push(slot);
        if (ticket) throttle.leave(ticket);
        const { statusCode } = exchange;
        this.auditLog?.(auditRecord(exchange, statusCode));
        for (const watcher of watchers) watcher(exchange, statusCode);
      });

      if (ticket) return next();
      exchange.notes.throttled = true;
      throttle.refuse('the server is full').catch(next);
    };
  }
}

/** When a connection drops, Node closes the reply that has it, but not those pipelined behind. */
function closeWith(socket: Socket, response: Response): void {
  const close = () => response.emit('close');
  socket.setMaxListeners(0).once('close', close);
  response.once('socket', () => socket.off('close', close));
}

/** `protocolHeaders` gives what every reply of the app carries. */
export function createApp(
  { settings, intake }: { settings: Settings; intake: Intake },
  protocolHeaders: ProtocolHeaders,
): Express {
  return express()
    .disable('x-powered-by')
    .enable('case sensitive routing')
    .set('trust proxy', settings.trustedProxies)
    .use(intake.receiving(protocolHeaders));
}

export function exchangeOf(response: Response): Exchange {
  return response.locals.exchange as Exchange;
}
