import { NamedError, overloaded } from '@mobula/runtime';
import { CallTable } from '../call-table.ts';
import { protocolError } from '../errors.ts';
import { MAX_CALLS_PER_CONNECTION } from '../limits.ts';
import { Caller } from './caller.ts';
import type { OutgoingCall, RequestChannel } from './outgoing-call.ts';

export const CONNECT_TIMEOUT_MS = 3000;

/** Past this much in requests that the server has not taken, new calls are refused. */
const MAX_BACKLOG_SIZE = 64 * 1024 * 1024;

/** The client's end of one connection. A transport supplies the framing. */
export abstract class Connection implements RequestChannel {
  /** An abandoned call stays here until the server ends it, since replies may be on their way. */
  private readonly calls = new CallTable<OutgoingCall>();
  /** Why the connection takes no more calls. */
  private retiredBy: Error | undefined;
  private destroyed = false;
  private announceRetired: ((reason: Error) => void) | undefined;

  /** Resolves, with the reason, when the connection stops taking calls. */
  readonly retired = new Promise<Error>((resolve) => (this.announceRetired = resolve));

  constructor(readonly peer: string) {}

  abstract grant(call: OutgoingCall, size: number): void;
  abstract abandon(call: OutgoingCall): void;
  protected abstract readonly outbox: { readonly backlog: number };
  protected abstract sendRequest(call: OutgoingCall): void;
  protected abstract hangUp(): void;

  get usable(): boolean {
    return this.retiredBy === undefined;
  }

  get open(): boolean {
    return !this.destroyed;
  }

  start(call: OutgoingCall): void {
    if (this.retiredBy) {
      call.settle(unreachable(this.peer, this.retiredBy));
    } else if (this.calls.size >= MAX_CALLS_PER_CONNECTION || this.calls.get(call.id)) {
      // Ids go round, so an abandoned call that the server never ended could still hold this one.
      call.settle(overloaded(`the table of calls to ${this.peer}`, MAX_CALLS_PER_CONNECTION));
    } else if (this.outbox.backlog > MAX_BACKLOG_SIZE) {
      call.settle(overloaded(`the buffer of requests to ${this.peer}`, MAX_BACKLOG_SIZE));
    } else {
      call.channel = this;
      this.calls.add(call);
      this.sendRequest(call);
    }
  }

  /** Takes no more calls, and hangs up once those under way have ended. */
  retire(reason: Error): void {
    this.retiredBy ??= reason;
    this.announceRetired?.(reason);
    if (this.calls.size > 0 || this.destroyed) return;
    this.destroyed = true;
    this.hangUp();
  }

  /** Hangs up now. The outcome of the calls under way is unknown. */
  destroy(cause: Error): void {
    const message = `lost the connection to ${this.peer}: ${cause.message}`;
    const lost = new NamedError('ConnectionLostError', message, {}, { cause });
    for (const call of this.calls.values()) {
      this.calls.delete(call.id);
      call.settle(lost);
    }
    this.retire(cause);
  }

  protected callOf(id: number): OutgoingCall {
    const call = this.calls.get(id);
    if (!call) throw protocolError(`the server answered call ${id}, which is not in flight`);
    return call;
  }

  protected finish(id: number, error?: Error): void {
    this.callOf(id).settle(error);
    this.calls.delete(id);
    if (this.retiredBy) this.retire(this.retiredBy);
  }
}

export function unreachable(peer: string, cause: Error): NamedError {
  return new NamedError('NoBackendError', `cannot reach ${peer}: ${cause.message}`, {}, { cause });
}

/** Calls over one connection, which is not made again if it breaks. */
export class DirectCaller extends Caller {
  constructor(private readonly connection: Connection) {
    super();
  }

  protected send(call: OutgoingCall): void {
    this.connection.start(call);
  }

  protected disconnect(): void {
    this.connection.destroy(new Error('the client was closed'));
  }
}
