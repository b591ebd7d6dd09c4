import { countSpentBuffer } from '@mobula/runtime';
import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher } from 'undici';
import { errorIn } from './reply.ts';

/** Past this many bytes that nobody has taken, the socket is left unread. */
const MAX_BUFFERED_BYTES = 256 * 1024;

/**
 * The body of a GET, chunk by chunk. Unlike a stream it hands over every chunk that arrived before
 * it reports a failure, and never joins chunks by copying them.
 */
export class Download {
  /** Set by the time that `next` first resolves. */
  headers: IncomingHttpHeaders = {};

  private readonly chunks: Buffer[] = [];
  private bufferedBytes = 0;
  private outcome: 'complete' | Error | undefined;
  private controller: Dispatcher.DispatchController | undefined;
  private wake: (() => void) | undefined;

  constructor(pool: Dispatcher, request: Dispatcher.DispatchOptions) {
    const refusal: Buffer[] = [];
    let status = 0;
    pool.dispatch(request, {
      onRequestStart: (controller) => {
        this.controller = controller;
        if (this.outcome instanceof Error) controller.abort(this.outcome);
      },
      onResponseStart: (_controller, statusCode, headers) => {
        status = statusCode;
        this.headers = headers;
      },
      onResponseData: (controller, chunk) => {
        if (status >= 300) return void refusal.push(chunk);
        if (chunk.length === 0) return;
        this.chunks.push(chunk);
        this.bufferedBytes += chunk.length;
        if (this.bufferedBytes > MAX_BUFFERED_BYTES) controller.pause();
        this.wake?.();
      },
      onResponseEnd: () => {
        const reply = { headers: this.headers, body: Buffer.concat(refusal) };
        this.settle(status < 300 ? 'complete' : errorIn(status, reply));
      },
      onResponseError: (_controller, error) => this.settle(error),
    });
  }

  /** Resolves to null at the end. One call at a time. */
  async next(): Promise<Buffer | null> {
    while (true) {
      const chunk = this.chunks.shift();
      if (chunk) {
        this.bufferedBytes -= chunk.length;
        if (this.chunks.length === 0 && !this.outcome) this.controller?.resume();
        countSpentBuffer(chunk);
        return chunk;
      }
      if (this.outcome === 'complete') return null;
      if (this.outcome) throw this.outcome;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** Gives up on what has not arrived. A waiting `next` fails with `reason`. */
  cancel(reason?: Error): void {
    if (this.outcome) return;
    const error = reason ?? new Error('the download was cancelled');
    this.settle(error);
    this.controller?.abort(error);
  }

  private settle(outcome: 'complete' | Error): void {
    this.outcome ??= outcome;
    this.wake?.();
  }
}
