import { isNamed, NamedError } from '@mobula/runtime';
import { cancelled } from '../errors.ts';
import type { OutgoingCall, Receiver } from './outgoing-call.ts';

const MAX_COLLECTED_CHARS = 128 * 1024 * 1024;

/** Gathers all of a call's results for one promise. */
export class Collector implements Receiver {
  private readonly results: unknown[] = [];
  private size = 0;

  constructor(
    private readonly resolve: (results: unknown[]) => void,
    private readonly reject: (error: Error) => void,
    private readonly onResult?: (result: unknown) => void,
  ) {}

  push(result: unknown, size: number, call: OutgoingCall): void {
    call.consumed(size);
    if (this.onResult) return this.onResult(result);
    this.results.push(result);
    this.size += size;
    if (this.size <= MAX_COLLECTED_CHARS) return;
    const problem = `the results of ${call.method} exceed ${MAX_COLLECTED_CHARS} characters`;
    call.abort(new NamedError('ResultError', `${problem}; ask for fewer, or stream them`));
  }

  end(error?: Error): void {
    if (error) this.reject(error);
    else this.resolve(this.results);
  }
}

/**
 * Hands results to a reader one by one. It is not a generator, because a generator's `return`
 * would wait behind a pending read, and a `listen` may never answer one.
 */
export class ResultStream implements Receiver, AsyncIterableIterator<unknown> {
  private call: OutgoingCall | undefined;
  private arrived: { result: unknown; size: number }[] = [];
  /** In reverse, since taking from the front of a long array is slow. */
  private readable: typeof this.arrived = [];
  private ended = false;
  private error: Error | undefined;
  private readonly waitingReads: (() => void)[] = [];

  constructor(private readonly open: (receiver: Receiver) => OutgoingCall | undefined) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<unknown>> {
    if (!this.ended) this.call ??= this.open(this);
    while (true) {
      if (this.readable.length === 0) [this.readable, this.arrived] = [this.arrived.reverse(), []];
      const next = this.readable.pop();
      if (next) {
        this.call?.consumed(next.size);
        return { done: false, value: next.result };
      }
      if (this.error) throw this.error;
      if (this.ended) return { done: true, value: undefined };
      await new Promise<void>((resolve) => this.waitingReads.push(resolve));
    }
  }

  return(): Promise<IteratorResult<unknown>> {
    if (!this.ended) this.call?.abort(cancelled('its reader left'));
    [this.readable, this.arrived] = [[], []];
    this.end();
    return this.next();
  }

  push(result: unknown, size: number): void {
    this.arrived.push({ result, size });
    this.waitingReads.shift()?.();
  }

  end(error?: Error): void {
    this.ended = true;
    this.error = error;
    if (isNamed(error, 'CancelledError')) [this.readable, this.arrived] = [[], []];
    for (const wake of this.waitingReads.splice(0)) wake();
  }
}
