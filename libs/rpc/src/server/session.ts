import type { Readable, Writable } from 'node:stream';
import { asError, NamedError, overloaded } from '@mobula/runtime';
import { CallTable } from '../call-table.ts';
import { cancelled, protocolError } from '../errors.ts';
import { MAX_CALLS_PER_CONNECTION } from '../limits.ts';
import { Outbox } from '../outbox.ts';
import type { Dispatcher } from './dispatcher.ts';
import { type ReplyChannel, type Request, ServedCall } from './served-call.ts';

/** Past this much in unread replies, the client's further requests are left unread too. */
const MAX_BACKLOG_SIZE = 8 * 1024 * 1024;

/** What a server does to each of its connections when it closes. */
export interface Drainable {
  readonly closed: Promise<void>;
  /** Arranges for the connection to close once its calls have ended. */
  drain(): void;
}

/** The server's end of one connection. A transport supplies the framing. */
export abstract class Session<R extends Request, Frame extends string | Buffer>
  implements ReplyChannel<R>, Drainable
{
  abstract readonly overFast: boolean;
  readonly closed: Promise<void>;
  protected readonly calls = new CallTable<ServedCall<R>>();
  protected readonly outbox: Outbox<Frame>;
  protected draining = false;

  constructor(
    private readonly dispatcher: Dispatcher,
    protected readonly stream: Readable & Writable,
    private readonly peer: string,
    join: (batch: Frame[]) => Buffer,
  ) {
    this.outbox = new Outbox(
      (batch, written) => {
        if (stream.writable) stream.write(join(batch), written);
      },
      () => this.catchUp(),
    );
    stream.on('data', (data: Buffer) => this.read(data));
    stream.on('error', (err) => dispatcher.log.debug({ err, peer }, 'a connection failed'));
    this.closed = new Promise((resolve) => {
      stream.once('close', () => {
        this.cancelAll(cancelled('the caller disconnected'));
        resolve();
      });
    });
  }

  /** Throws if the client has broken the protocol. */
  protected abstract receive(data: Buffer): void;
  protected abstract sendEnd(request: R, error?: Error): void;
  protected abstract hangUp(): void;
  abstract sendResult(request: R, json: string): number;

  get congested(): boolean {
    return this.outbox.congested;
  }

  finish(request: R, error?: Error): void {
    this.calls.delete(request.id);
    this.sendEnd(request, error);
  }

  drain(): void {
    this.draining = true;
    this.cancelEndless(shuttingDown());
  }

  /** Starts a call, or answers it with `refusal`. */
  protected start(request: R, window: number, refusal?: Error): void {
    if (this.calls.get(request.id)) throw protocolError(`call ${request.id} is already in flight`);
    const call = new ServedCall(request, this, window);
    this.calls.add(call);
    if (refusal) {
      call.finish(refusal);
    } else if (this.calls.size > MAX_CALLS_PER_CONNECTION) {
      call.finish(overloaded("this connection's table of calls", MAX_CALLS_PER_CONNECTION));
    } else if (this.draining && this.dispatcher.isEndless(request.method)) {
      call.finish(shuttingDown());
    } else {
      this.dispatcher.dispatch(call);
    }
  }

  protected cancelEndless(reason: Error): void {
    for (const call of this.calls.values()) {
      if (this.dispatcher.isEndless(call.request.method)) call.cancel(reason);
    }
  }

  private cancelAll(reason: Error): void {
    for (const call of this.calls.values()) call.cancel(reason);
  }

  private read(data: Buffer): void {
    try {
      this.receive(data);
      if (this.outbox.backlog > MAX_BACKLOG_SIZE) this.stream.pause();
    } catch (thrown) {
      const err = asError(thrown);
      this.dispatcher.log.warn({ err, peer: this.peer }, 'dropped a client that broke protocol');
      this.stream.pause();
      this.hangUp();
    }
  }

  private catchUp(): void {
    if (this.congested || !this.stream.writable) return;
    this.stream.resume();
    for (const call of this.calls.values()) call.makeRoom(0);
  }
}

function shuttingDown(): NamedError {
  return new NamedError('ConnectionLostError', 'the server is shutting down; call another');
}
