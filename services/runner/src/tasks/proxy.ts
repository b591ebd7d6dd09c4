/**
 * A task's only way out. It passes requests to a webapi as the job's creator, and notes those that emit
 * an output. The task never sees a credential, and between tasks the proxy answers nobody.
 */
import { asError } from '@mobula/runtime';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import http, {
  type IncomingMessage,
  type OutgoingHttpHeaders,
  type ServerResponse,
} from 'node:http';
import type { Server, Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import type { Assignment } from './assignment.ts';
import { failureOf } from './failure.ts';
import type { Outputs } from './outputs.ts';

const MAX_CONNECTIONS = 128;
/** Also counts those that a client sends without waiting for an answer. */
const MAX_REQUESTS = 256;
const IDLE_UPSTREAM_MS = 30_000;

/** Those that concern one connection, and those in which a task could claim to be another. */
const NOT_PASSED_ON =
  /^(connection|keep-alive|upgrade|te|trailer|host|authorization|cookie|forwarded|(proxy|x-forwarded|x-manta)-.*)$/;

const agent = new http.Agent({ keepAlive: true, timeout: IDLE_UPSTREAM_MS });

interface Grant {
  assignment: Assignment;
  outputs: Outputs;
}

class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export class TaskProxy {
  private grant: Grant | undefined;
  private readonly sockets = new Set<Socket>();
  private requests = 0;

  constructor(listener: Server) {
    const onRequest = (request: IncomingMessage, response: ServerResponse) => {
      void this.serve(request, response);
    };
    const server = http
      .createServer({ requestTimeout: 0 }, onRequest)
      .on('checkContinue', onRequest);
    listener.maxConnections = MAX_CONNECTIONS;
    listener.on('error', () => undefined);
    listener.on('connection', (socket) => {
      if (!this.grant) return void socket.destroy();
      this.sockets.add(socket.setNoDelay().on('close', () => this.sockets.delete(socket)));
      server.emit('connection', socket);
    });
  }

  /** Serves a command for as long as `work` lasts, and then cuts off whatever is under way. */
  async during<Result>(grant: Grant, work: () => Promise<Result>): Promise<Result> {
    this.grant = grant;
    try {
      return await work();
    } finally {
      this.grant = undefined;
      for (const socket of this.sockets) socket.destroy();
    }
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { grant } = this;
    if (!grant || this.requests >= MAX_REQUESTS) return void request.socket.destroy();
    this.requests++;
    try {
      await answer(grant, request, response, () => this.grant === grant);
    } catch (error) {
      refuse(response, asError(error));
    } finally {
      this.requests--;
    }
  }
}

async function answer(
  grant: Grant,
  request: IncomingMessage,
  response: ServerResponse,
  isCurrent: () => boolean,
): Promise<void> {
  const { assignment, outputs } = grant;
  const { method, headers } = request;
  const path = requestedPath(request);
  const emits = method === 'PUT' && headers['x-manta-stream'] === 'stdout';
  const reducer = emits ? requestedReducer(request, outputs) : undefined;
  if (emits && /[\r\n\0]/.test(path))
    throw invalid("an output's path cannot hold a line break or NUL");
  if (emits && headers['x-manta-reference'] === 'true') {
    outputs.addReference(path, reducer);
    response.writeHead(204).end();
    return;
  }

  if (method === 'PUT' && path.startsWith(assignment.outputBase)) {
    await assignment.inDirectory((directory) => directory.makeParents(directory.parse(path)));
  }
  if (!isCurrent()) return;
  const reply = await forward(grant, request, response);
  const { statusCode = 502 } = reply;
  if (emits && statusCode < 300 && isCurrent())
    outputs.addStored(path, reply.headers.etag, reducer);
  await pipeline(reply, response.writeHead(statusCode, passedOn(reply)));
}

async function forward(
  { assignment, outputs }: Grant,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<IncomingMessage> {
  const { auth, webapis } = assignment.workshop;
  const webapi = webapis.backends[randomInt(webapis.backends.length || 1)];
  if (!webapi) throw new Error('no webapi is known');
  const authorization = auth.authorizationFor(assignment.job.creator);
  const onward = http.request({
    ...{
      agent,
      host: webapi.address,
      port: webapi.port,
      method: request.method,
      path: request.url,
    },
    headers: { ...passedOn(request), authorization },
  });

  const abandon = () => onward.destroy();
  const { socket } = request;
  socket.setMaxListeners(0).once('close', abandon);
  onward.on('close', () => socket.off('close', abandon));
  onward.on('continue', () => response.writeContinue()).on('error', () => void webapis.refresh());
  request.on('data', (chunk: Buffer) => outputs.meter(chunk.length)).pipe(onward);
  if (socket.destroyed) abandon();
  const [reply] = (await once(onward, 'response')) as [IncomingMessage];
  // A request that was refused before its body was sent leaves its connection unusable.
  reply.on('end', () => onward.writableEnded || abandon());
  return reply;
}

function passedOn({ headers }: IncomingMessage): OutgoingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_PASSED_ON.test(name)));
}

function requestedPath({ url = '' }: IncomingMessage): string {
  const [encoded = ''] = url.split('?', 1);
  try {
    if (encoded.startsWith('/')) return decodeURIComponent(encoded);
  } catch {
    throw new Refusal(400, 'InvalidResource', 'the path is not percent-encoded UTF-8');
  }
  throw new Refusal(
    400,
    'InvalidResource',
    'this proxy leads only to the store; ask it for a path',
  );
}

function requestedReducer({ headers }: IncomingMessage, { reducers }: Outputs): number | undefined {
  const text = headers['x-manta-reducer']?.toString();
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text))
    throw invalid(`X-Manta-Reducer must be a number, not ${JSON.stringify(text)}`);
  if (reducers === 0) return undefined;
  if (Number(text) < reducers) return Number(text);
  throw invalid(`there is no reducer ${text}: the next phase has ${reducers}, counted from 0`);
}

function invalid(message: string): Refusal {
  return new Refusal(400, 'InvalidArgumentError', message);
}

function refuse(response: ServerResponse, error: Error): void {
  if (response.headersSent) return void response.destroy();
  const failure = failureOf(error);
  const { status, code } =
    error instanceof Refusal
      ? error
      : { status: failure ? 400 : 503, code: failure?.code ?? 'ServiceUnavailable' };
  // The text of any other error may name the cluster's hosts.
  const message = status === 503 ? 'the store cannot be reached; try again' : error.message;
  const headers = { 'Content-Type': 'application/json', Connection: 'close' };
  response.writeHead(status, headers).end(JSON.stringify({ code, message }));
}
