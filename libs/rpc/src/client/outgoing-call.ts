import type { RpcOptions } from '../call.ts';
import { cancelled } from '../errors.ts';
import { WINDOW_CHARS } from '../limits.ts';
import { encodeArguments } from '../payload.ts';

const MAX_REQUEST_ID_CHARS = 64 * 1024;

/** A call's view of the connection that it went out on. */
export interface RequestChannel {
  readonly peer: string;
  /** The reader has taken results of this size, so more may be sent. */
  grant(call: OutgoingCall, size: number): void;
  /** Nobody waits for the call any more. */
  abandon(call: OutgoingCall): void;
}

/** Where a call's results go. */
export interface Receiver {
  /** Must pass `size` on to `consumed` once the result no longer waits for its reader. */
  push(result: unknown, size: number, call: OutgoingCall): void;
  end(error?: Error): void;
}

/** What a call needs of the caller that made it. */
export interface Ledger {
  opened(call: OutgoingCall): void;
  settled(call: OutgoingCall, error: Error | undefined): void;
}

/** One call, from when it is made until its outcome is known or given up on. */
export class OutgoingCall {
  /** Fixed at once, so the caller may change its arguments while the call waits to be sent. */
  readonly argsJson: string;
  readonly requestId: string | undefined;
  /** Set when the call is sent. Until then it has certainly not started. */
  channel: RequestChannel | undefined;
  settled = false;
  /** The size of the results that have arrived and not yet been granted again. */
  outstanding = 0;
  private consumedSize = 0;
  private readonly unwatch: (() => void) | undefined;

  constructor(
    readonly id: number,
    readonly method: string,
    args: unknown[],
    { requestId, signal }: RpcOptions,
    readonly startedAtMs: number,
    readonly deadline: number,
    private readonly receiver: Receiver,
    private readonly ledger: Ledger,
  ) {
    this.argsJson = encodeArguments(method, args);
    this.requestId = requestId?.slice(0, MAX_REQUEST_ID_CHARS);
    ledger.opened(this);
    if (!signal) return;
    const onAbort = () => this.abort(cancelled('its signal was aborted'));
    signal.addEventListener('abort', onAbort);
    this.unwatch = () => signal.removeEventListener('abort', onAbort);
    if (signal.aborted) onAbort();
  }

  deliver(result: unknown, size: number): void {
    if (this.settled) return;
    this.outstanding += size;
    this.receiver.push(result, size, this);
  }

  /** Grants in large steps, so that a call with small results never sends any. */
  consumed(size: number): void {
    this.consumedSize += size;
    if (this.consumedSize < WINDOW_CHARS / 2 || this.settled) return;
    this.outstanding -= this.consumedSize;
    this.channel?.grant(this, this.consumedSize);
    this.consumedSize = 0;
  }

  settle(error?: Error): void {
    if (this.settled) return;
    this.settled = true;
    this.ledger.settled(this, error);
    this.unwatch?.();
    this.receiver.end(error);
  }

  /** Fails the call without waiting for the server. */
  abort(error: Error): void {
    if (this.settled) return;
    this.settle(error);
    this.channel?.abandon(this);
  }
}
