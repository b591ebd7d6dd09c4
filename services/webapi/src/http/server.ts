import { hasCode } from '@mobula/runtime';
import type { Express } from 'express';
import http from 'node:http';
import https from 'node:https';
import type { Duplex } from 'node:stream';
import { HttpError } from './errors.ts';
import { restrictUpgrades, serveUpgrades } from './upgrade.ts';

/** The request line and all the headers. */
const MAX_HEAD_BYTES = 32 * 1024;
const HEAD_TIMEOUT_MS = 60_000;
const IDLE_TIMEOUT_MS = 120_000;
const MAX_CONNECTIONS = 10_000;

export interface Protocol {
  app: Express;
  /** Words the answer to a request that could not be parsed. */
  renderError(error: HttpError): { headers: http.OutgoingHttpHeaders; body: Buffer };
}

export function createServer(protocol: Protocol, tls?: https.ServerOptions): http.Server {
  const { app } = protocol;
  const options = {
    ...messageClasses(app),
    maxHeaderSize: MAX_HEAD_BYTES,
    headersTimeout: HEAD_TIMEOUT_MS,
    keepAliveTimeout: IDLE_TIMEOUT_MS,
    // An upload may take as long as it needs, provided that it keeps moving.
    requestTimeout: 0,
  };
  const server = tls ? https.createServer({ ...options, ...tls }) : http.createServer(options);
  server.timeout = IDLE_TIMEOUT_MS;
  server.maxConnections = MAX_CONNECTIONS;
  // Past its default count Node would drop headers silently. Their total size is bounded anyway.
  server.maxHeadersCount = 0;

  // Without a listener for checkContinue, Node would ask for each body before we had judged it.
  server.on('request', app).on('checkContinue', app);
  serveUpgrades(server, app, options.ServerResponse);
  server.on('clientError', (error, socket) => refuseUnparsed(protocol, error, socket));
  return server;
}

const classesByApp = new WeakMap<Express, http.ServerOptions>();

/**
 * Express swaps each request's prototype for its own, which makes V8 abandon its optimised code and
 * nearly quadruples the cost of a request. Objects that are born with that prototype are left alone.
 */
function messageClasses(app: Express): http.ServerOptions {
  let classes = classesByApp.get(app);
  if (classes) return classes;

  class Request extends http.IncomingMessage {}
  class Response extends http.ServerResponse {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request) as Express['request'];
  app.response = Object.setPrototypeOf(Response.prototype, app.response) as Express['response'];
  restrictUpgrades(Request.prototype);
  classes = { IncomingMessage: Request, ServerResponse: Response as typeof http.ServerResponse };
  classesByApp.set(app, classes);
  return classes;
}

function refuseUnparsed(protocol: Protocol, cause: Error, socket: Duplex): void {
  // With a reply under way there is no room for another; its request learns of the cut.
  const replying = (socket as { _httpMessage?: http.ServerResponse })._httpMessage?.headersSent;
  if (!socket.writable || replying) {
    if (!socket.writableEnded) socket.destroy();
    return;
  }

  const error = explain(cause);
  const { headers, body } = protocol.renderError(error);
  const fields = { ...headers, Connection: 'close', 'Content-Length': body.length };
  socket.write(`HTTP/1.1 ${error.status} ${http.STATUS_CODES[error.status] ?? ''}\r\n`);
  for (const [name, value] of Object.entries(fields)) socket.write(`${name}: ${String(value)}\r\n`);
  socket.write('\r\n');
  socket.end(body, () => socket.destroy());
}

function explain(error: Error): HttpError {
  if (hasCode(error, 'HPE_HEADER_OVERFLOW')) {
    const message = `the request line and headers may have at most ${MAX_HEAD_BYTES} bytes in all`;
    return new HttpError(431, 'RequestHeaderFieldsTooLarge', message);
  }
  if (hasCode(error, 'HPE_INVALID_CONTENT_LENGTH')) {
    return new HttpError(411, 'ContentLengthRequired', `bad Content-Length: ${error.message}`);
  }
  if (hasCode(error, 'HPE_INVALID_EOF_STATE')) {
    return new HttpError(400, 'BadRequestError', 'the request was cut off before its end');
  }
  if (hasCode(error, 'ERR_HTTP_REQUEST_TIMEOUT')) {
    return new HttpError(408, 'RequestTimeout', `the headers took over ${HEAD_TIMEOUT_MS} ms`);
  }
  return new HttpError(400, 'BadRequestError', `the request is not valid HTTP: ${error.message}`);
}
