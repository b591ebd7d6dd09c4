import { NamedError } from '@mobula/runtime';
import type { IncomingHttpHeaders } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Dispatcher } from 'undici';
import { HEADERS } from './protocol.ts';

export interface Reply {
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** Sends a request whose reply is small. Costs much less than undici's `request`. */
export function send(
  pool: Dispatcher,
  request: Dispatcher.DispatchOptions,
  onUpgrade?: (socket: Duplex) => void,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let status = 0;
    let headers: IncomingHttpHeaders = {};
    pool.dispatch(request, {
      // Its presence selects this style of handler.
      onRequestStart: () => undefined,
      onRequestUpgrade: (_controller, _status, _headers, socket) => onUpgrade?.(socket),
      onResponseStart(_controller, statusCode, received) {
        status = statusCode;
        headers = received;
      },
      onResponseData: (_controller, chunk) => void chunks.push(chunk),
      onResponseEnd() {
        const reply = { headers, body: join(chunks) };
        if (status < 300) resolve(reply);
        else reject(errorIn(status, reply));
      },
      onResponseError: (_controller, error) => reject(error),
    });
  });
}

/** Takes a connection out of the pool, and out of HTTP. */
export function upgrade(pool: Dispatcher, request: Dispatcher.DispatchOptions): Promise<Duplex> {
  return new Promise((resolve, reject) => {
    send(pool, request, resolve).then((reply) => reject(errorIn(200, reply)), reject);
  });
}

/** Copies only when there is more than one chunk. */
export function join(chunks: Buffer[]): Buffer {
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
}

export function errorIn(status: number, { headers, body }: Reply): NamedError {
  const name = headers[HEADERS.error];
  if (typeof name !== 'string') {
    return new NamedError('WrongNodeError', `something other than a mako answered ${status}`);
  }
  return new NamedError(name, body.length > 0 ? body.toString().trimEnd() : `status ${status}`);
}
