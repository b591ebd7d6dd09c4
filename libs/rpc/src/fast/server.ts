import type { Socket } from 'node:net';
import { formatAddress, NamedError } from '@mobula/runtime';
import type { MethodTable } from '../call.ts';
import { cancelled, encodeError, protocolError } from '../errors.ts';
import { MAX_ARGUMENTS_BYTES } from '../limits.ts';
import { Dispatcher, type ServerOptions } from '../server/dispatcher.ts';
import { Listener, type RpcServer } from '../server/listener.ts';
import type { Request } from '../server/served-call.ts';
import { Session } from '../server/session.ts';
import * as wire from './frames.ts';

/** After this much silence, TCP starts to ask whether the client's machine is still there. */
const KEEPALIVE_DELAY_MS = 30_000;

/** How long a client has to close its side once it has been sent all its replies. */
const LINGER_MS = 1000;

/** Names are echoed in every reply, and request ids are logged. */
const MAX_NAME_CHARS = 256;

interface FastRequest extends Request {
  readonly version: wire.FastVersion;
}

/** Serves a method table to anyone who can connect. */
export function serveFast(table: MethodTable, options: ServerOptions): Promise<RpcServer> {
  const dispatcher = new Dispatcher(table, 'fast', options);
  const listener = new Listener(dispatcher);
  const { host, port } = options;
  return listener.listen(
    { host, port, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: KEEPALIVE_DELAY_MS },
    (socket) => listener.add(new FastSession(dispatcher, socket)),
  );
}

class FastSession extends Session<FastRequest, Buffer> {
  readonly overFast = true;
  private readonly parser = new wire.FrameParser(
    MAX_ARGUMENTS_BYTES + wire.MAX_ENVELOPE_BYTES,
    (frame) => this.accept(frame),
  );

  constructor(dispatcher: Dispatcher, socket: Socket) {
    const peer = formatAddress(socket.remoteAddress ?? 'unknown', socket.remotePort ?? 0);
    super(dispatcher, socket, peer, (frames) => Buffer.concat(frames));
    // A client that has half-closed is owed its replies, but it looks just like one that has gone.
    socket.on('end', () => {
      this.cancelEndless(cancelled('the caller closed its side of the connection'));
      this.endIfDone();
    });
    // Closing outright could reset the connection, and lose replies still on their way.
    socket.on('finish', () => setTimeout(() => socket.destroy(), LINGER_MS).unref());
  }

  override drain(): void {
    super.drain();
    this.endIfDone();
  }

  sendResult(request: FastRequest, json: string): number {
    this.reply(request, wire.DATA, `[${json}]`);
    // Fast has no window for each call: only the connection as a whole pushes back.
    return 0;
  }

  protected sendEnd(request: FastRequest, error?: Error): void {
    if (error) this.reply(request, wire.ERROR, encodeError(error));
    else this.reply(request, wire.END, '[]');
    this.endIfDone();
  }

  protected receive(chunk: Buffer): void {
    if (this.stream.writable) this.parser.push(chunk);
  }

  protected hangUp(): void {
    this.stream.destroy();
  }

  private accept({ version, status, id, meta, data, sizeBytes: size }: wire.Frame): void {
    if (status === wire.ERROR) return;
    if (status === wire.END) throw protocolError(`the client sent END for call ${id}`);
    const [method = '', requestId] = [nameIn(meta.name), nameIn(meta.req_id)];
    const request = { version, id, method, args: data, requestId, deadline: Infinity, size };
    this.start(request, Infinity, this.refusalOf(request));
  }

  private refusalOf({ id, method }: FastRequest): Error | undefined {
    if (method === '') {
      const info = { fastReason: 'bad_data', rpcMsgid: id };
      return new NamedError('FastError', 'the request names no method in "m.name"', info);
    }
    // Fast cannot send a client elsewhere, and a busy one would never leave by itself.
    return this.draining
      ? new NamedError('NoBackendError', 'the server is shutting down; call another')
      : undefined;
  }

  private reply({ version, id, method }: FastRequest, status: wire.Status, json: string): void {
    this.outbox.add(wire.encodeFrame(version, status, id, wire.payloadOf(method, json)));
  }

  private endIfDone(): void {
    if (this.calls.size > 0 || !(this.draining || this.stream.readableEnded)) return;
    this.outbox.flush();
    this.stream.end();
  }
}

function nameIn(value: unknown): string | undefined {
  return typeof value === 'string' ? value.slice(0, MAX_NAME_CHARS) : undefined;
}
