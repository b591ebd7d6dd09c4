import { BATCH_PROTOCOL, blobIdSchema, HEADERS, makoError } from '@mobula/mako-client';
import {
  drainHttpServer,
  type Instance,
  NamedError,
  overloaded,
  secretChecker,
} from '@mobula/runtime';
import { createServer, type IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Disk } from '../disk/disk.ts';
import { runBatch } from './batch.ts';
import { type BlobRequest, deleteBlob, getBlob, headBlob, putBlob } from './blob-routes.ts';
import { Channels } from './channels.ts';
import { linkBlob, pullBlob } from './copy-routes.ts';
import { Outcomes } from './outcomes.ts';
import { parse, requestIdOf } from './request.ts';

/** Each holds a connection, a file and up to about two mebibytes of buffers. */
const MAX_TRANSFERS = 2048;
/** Clients follow this hint and close first, so that no request meets a closing connection. */
const KEEP_ALIVE_MS = 60_000;
/** Leaves room for an owner of which every byte is percent-encoded. */
const MAX_HEADER_BYTES = 32 * 1024;

const BLOB_PATH = /^\/blobs\/([^/]*)(\/\w+)?$/;

interface BlobRoute {
  op: string;
  run(call: BlobRequest): Promise<void> | void;
}

const BLOB_ROUTES = new Map<string, BlobRoute>([
  ['PUT', { op: 'upload', run: putBlob }],
  ['GET', { op: 'download', run: getBlob }],
  ['HEAD', { op: 'stat', run: headBlob }],
  ['DELETE', { op: 'delete', run: deleteBlob }],
  ['POST/link', { op: 'link', run: linkBlob }],
  ['POST/pull', { op: 'pull', run: pullBlob }],
]);

export interface ServerOptions {
  name: string;
  secret: string;
  idleTimeoutMs: number;
}

export interface MakoServer {
  http: Server;
  channels: Channels;
  /** Lets the work under way finish. */
  close(): Promise<void>;
}

export function createMakoServer(
  instance: Pick<Instance, 'log' | 'metrics' | 'spans'>,
  disk: Disk,
  options: ServerOptions,
): MakoServer {
  const { name, secret } = options;
  const { spans } = instance;
  const hasSecret = secretChecker(secret);
  const outcomes = new Outcomes(instance, disk.space);
  const channels = new Channels({
    answer: (frame) => runBatch(frame, disk, outcomes, spans),
    onFailure: (error) => outcomes.failed('batch', undefined, error),
    idleMs: KEEP_ALIVE_MS,
  });
  let transfers = 0;

  function admit({ headers }: IncomingMessage): void {
    if (!hasSecret(headers.authorization)) {
      throw makoError('UnauthorizedError', 'send the cluster secret as a bearer token');
    }
    const meant = headers[HEADERS.storageId] ?? name;
    if (meant !== name) throw makoError('WrongNodeError', `this is ${name}, not ${String(meant)}`);
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = '', url = '' } = request;
    const startedAtMs = performance.now();
    let op = 'request';
    let failure: Error | undefined;
    try {
      admit(request);
      if (method === 'GET' && url === '/ping') return void response.end();

      const [, id, action = ''] = BLOB_PATH.exec(url) ?? [];
      const route = id === undefined ? undefined : BLOB_ROUTES.get(method + action);
      if (!route) throw makoError('NoSuchRouteError', `there is no route ${method} ${url}`);
      op = route.op;
      await transfer(route, { id: parse(url, blobIdSchema, id), request, response, disk, secret });
      outcomes.succeeded(op);
    } catch (error) {
      failure = refuse(op, request, response, error);
    }
    if (op !== 'request')
      spans.record(requestIdOf(request), op, undefined, startedAtMs, failure, false);
  }

  function upgrade(request: IncomingMessage, socket: Socket): void {
    socket.on('error', () => socket.destroy());
    try {
      admit(request);
      if (request.url !== '/batches' || request.headers.upgrade !== BATCH_PROTOCOL) {
        throw makoError('NoSuchRouteError', `the only upgrade is /batches, to ${BATCH_PROTOCOL}`);
      }
      channels.accept(socket);
    } catch (error) {
      const response = new ServerResponse(request);
      response.shouldKeepAlive = false;
      response.on('finish', () => socket.destroySoon()).assignSocket(socket);
      refuse('request', request, response, error);
    }
  }

  async function transfer(route: BlobRoute, call: BlobRequest): Promise<void> {
    if (transfers === MAX_TRANSFERS) throw overloaded(`the transfers of ${name}`, MAX_TRANSFERS);
    transfers++;
    try {
      await route.run(call);
    } finally {
      transfers--;
    }
  }

  /** Returns the failure as the caller was told it. */
  function refuse(
    op: string,
    request: IncomingMessage,
    response: ServerResponse,
    error: unknown,
  ): Error {
    const isCallerGone = response.socket?.destroyed ?? true;
    if (isCallerGone && !(error instanceof NamedError)) {
      outcomes.abandoned(op);
      return new NamedError('CancelledError', 'the caller went away');
    }

    const refusal = outcomes.failed(op, requestIdOf(request), error);
    // Once a body has begun, only a broken connection can say that it is incomplete.
    if (response.headersSent) {
      response.destroy();
      return refusal;
    }
    response.statusCode = refusal.status;
    response.setHeader(HEADERS.error, refusal.name).setHeader('content-type', 'text/plain');
    response.end(`${refusal.message}\n`);
    request.resume();
    return refusal;
  }

  const http = createServer(
    { requestTimeout: 0, keepAliveTimeout: KEEP_ALIVE_MS, maxHeaderSize: MAX_HEADER_BYTES },
    (request, response) => void serve(request, response),
  ).on('upgrade', upgrade);
  http.timeout = options.idleTimeoutMs;
  return {
    http,
    channels,
    close() {
      channels.close();
      return drainHttpServer(http);
    },
  };
}
