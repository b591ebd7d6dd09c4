import { randomUUID } from 'node:crypto';
import { asError } from '@mobula/runtime';
import type { Call } from '../call.ts';
import { cancelled } from '../errors.ts';
import { encodeResult } from '../payload.ts';

/** A method may hold a database connection while it waits for its reader. */
const MAX_STALL_MS = 300_000;

const ROOM_NOW = Promise.resolve();

export interface Request {
  readonly id: number;
  readonly method: string;
  readonly args: unknown[];
  readonly requestId: string | undefined;
  readonly deadline: number;
  /** What the request counts for in the server's memory budget. */
  readonly size: number;
}

/** A call's view of the connection that it came on. */
export interface ReplyChannel<R extends Request> {
  readonly overFast: boolean;
  readonly congested: boolean;
  /** Returns how much of the call's window the result takes up. */
  sendResult(request: R, json: string): number;
  finish(request: R, error?: Error): void;
}

interface Stall {
  readonly over: Promise<void>;
  end(error?: Error): void;
}

export class ServedCall<R extends Request = Request> implements Call {
  readonly id: number;
  readonly args: unknown[];
  readonly deadline: number;
  private finished = false;
  private cancellation: Error | undefined;
  private aborter: AbortController | undefined;
  private madeUpId: string | undefined;
  private stall: Stall | undefined;

  constructor(
    readonly request: R,
    private readonly channel: ReplyChannel<R>,
    private window: number,
  ) {
    this.id = request.id;
    this.args = request.args;
    this.deadline = request.deadline;
  }

  get requestId(): string {
    return this.request.requestId ?? (this.madeUpId ??= randomUUID());
  }

  get overFast(): boolean {
    return this.channel.overFast;
  }

  get cancelled(): boolean {
    return this.cancellation !== undefined;
  }

  get signal(): AbortSignal {
    this.aborter ??= new AbortController();
    if (this.cancellation) this.aborter.abort(this.cancellation);
    return this.aborter.signal;
  }

  send(result: unknown): Promise<void> {
    if (this.finished) return Promise.reject(this.cancellation ?? cancelled('it has ended'));
    try {
      const json = encodeResult(this.request.method, result);
      this.window -= this.channel.sendResult(this.request, json);
    } catch (error) {
      // Even if the method carries on, the caller must not take the other results for all of them.
      this.cancel(asError(error));
      return Promise.reject(asError(error));
    }
    return this.hasRoom ? ROOM_NOW : (this.stall ??= this.startStall()).over;
  }

  /** The reader has consumed `size` more, or with 0, the connection has caught up. */
  makeRoom(size: number): void {
    this.window += size;
    if (this.hasRoom) this.stall?.end();
  }

  /** Sends the call's last frame, unless that has been done. */
  finish(error?: Error): void {
    if (this.finished) return;
    this.finished = true;
    this.stall?.end(this.cancellation);
    this.channel.finish(this.request, error);
  }

  /** Answers with `reason` now, and asks the method to stop. */
  cancel(reason: Error): void {
    if (this.finished) return;
    this.cancellation = reason;
    this.finish(reason);
    this.aborter?.abort(reason);
  }

  private get hasRoom(): boolean {
    return this.window > 0 && !this.channel.congested;
  }

  private startStall(): Stall {
    const giveUp = () => this.cancel(cancelled(`no result was read for ${MAX_STALL_MS} ms`));
    const timer = setTimeout(giveUp, MAX_STALL_MS);
    let settle: Stall['end'];
    return {
      over: new Promise((resolve, reject) => {
        settle = (error) => (error ? reject(error) : resolve());
      }),
      end: (error) => {
        clearTimeout(timer);
        this.stall = undefined;
        settle(error);
      },
    };
  }
}
