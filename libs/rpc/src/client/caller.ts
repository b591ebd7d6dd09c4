import { asError, NamedError } from '@mobula/runtime';
import { CallTable } from '../call-table.ts';
import type { RpcCaller, RpcOptions } from '../call.ts';
import { cancelled } from '../errors.ts';
import { MAX_CALL_ID } from '../limits.ts';
import type { CallWatcher } from '../spans.ts';
import { type Ledger, OutgoingCall, type Receiver } from './outgoing-call.ts';
import { Collector, ResultStream } from './receivers.ts';

const DEFAULT_TIMEOUT_MS = 30_000;

/** Each sweep visits every call, so deadlines close together share one. */
const MIN_SWEEP_DELAY_MS = 10;
const MAX_SWEEP_DELAY_MS = 60_000;

/**
 * What callers share, however they find a connection. One timer serves all deadlines: it is set
 * for the earliest, and a new call seldom has an earlier one.
 */
export abstract class Caller implements RpcCaller {
  private readonly unsettled = new CallTable<OutgoingCall>();
  private lastId = 0;
  private sweepTimer: NodeJS.Timeout | undefined;
  private sweepAt = Infinity;
  private closed = false;
  protected watcher: CallWatcher | undefined;

  private readonly ledger: Ledger = {
    opened: (call) => this.unsettled.add(call),
    settled: ({ id, requestId, method, startedAtMs }, error) => {
      this.unsettled.delete(id);
      this.watcher?.(requestId, method, startedAtMs, error);
    },
  };

  /** Starts the call on a connection, now or later, or else settles it. */
  protected abstract send(call: OutgoingCall): void;
  protected abstract disconnect(): Promise<void> | void;

  call(method: string, args: unknown[], options: RpcOptions = {}): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      this.open(
        method,
        args,
        options,
        DEFAULT_TIMEOUT_MS,
        new Collector(resolve, reject, options.onResult),
      );
    });
  }

  stream(method: string, args: unknown[], options: RpcOptions = {}): AsyncIterable<unknown> {
    return new ResultStream((receiver) => this.open(method, args, options, Infinity, receiver));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.sweepTimer);
    for (const call of this.unsettled.values()) call.settle(cancelled('the client was closed'));
    await this.disconnect();
  }

  private open(
    method: string,
    args: unknown[],
    options: RpcOptions,
    defaultTimeoutMs: number,
    receiver: Receiver,
  ): OutgoingCall | undefined {
    const timeoutMs = options.timeoutMs ?? defaultTimeoutMs;
    const startedAtMs = performance.now();
    const deadline = startedAtMs + timeoutMs;
    let call: OutgoingCall;
    try {
      if (this.closed) throw new NamedError('NoBackendError', 'the client is closed');
      if (timeoutMs <= 0) throw deadlineExceeded(`there was no time left for ${method}`);
      call = new OutgoingCall(
        this.nextId(),
        method,
        args,
        options,
        startedAtMs,
        deadline,
        receiver,
        this.ledger,
      );
    } catch (error) {
      receiver.end(asError(error));
      return undefined;
    }
    if (deadline < this.sweepAt) this.scheduleSweep(deadline);
    if (!call.settled) this.send(call);
    return call;
  }

  private nextId(): number {
    do this.lastId = (this.lastId % MAX_CALL_ID) + 1;
    while (this.unsettled.get(this.lastId));
    return this.lastId;
  }

  private scheduleSweep(at: number): void {
    clearTimeout(this.sweepTimer);
    this.sweepAt = at;
    const delayMs = Math.min(
      Math.max(at - performance.now(), MIN_SWEEP_DELAY_MS),
      MAX_SWEEP_DELAY_MS,
    );
    this.sweepTimer = setTimeout(() => this.sweep(), delayMs).unref();
  }

  private sweep(): void {
    const now = performance.now();
    let earliest = Infinity;
    for (const call of this.unsettled.values()) {
      if (call.deadline <= now) call.abort(expiryOf(call));
      else if (call.deadline < earliest) earliest = call.deadline;
    }
    this.sweepAt = Infinity;
    if (earliest < Infinity) this.scheduleSweep(earliest);
  }
}

function expiryOf({ method, channel }: OutgoingCall): NamedError {
  return channel
    ? deadlineExceeded(`${channel.peer} did not finish ${method} in time; it may yet take effect`)
    : new NamedError('NoBackendError', `no server could be reached in time for ${method}`);
}

function deadlineExceeded(message: string): NamedError {
  return new NamedError('DeadlineExceededError', message);
}
