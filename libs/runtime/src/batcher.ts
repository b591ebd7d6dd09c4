import { asError, overloaded } from './errors.ts';

/** One caller's item, and the way to answer that caller. */
export interface Waiter<Item, Result> {
  readonly item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export interface BatcherOptions<Item, Result> {
  /** Names the queue in the error for overload. */
  name: string;
  maxBatchSize: number;
  maxBatchesInFlight: number;
  maxQueued: number;
  /** Must answer every waiter. If it throws, those not yet answered get that error. */
  run(batch: Waiter<Item, Result>[]): Promise<void>;
}

/**
 * Lets concurrent callers share one round trip. A batch is whatever is already waiting at the end
 * of an event-loop turn, so a lone caller is never delayed by a timer. Items keep their order.
 */
export class Batcher<Item, Result> {
  private readonly queue: Waiter<Item, Result>[] = [];
  private inFlight = 0;
  private scheduled = false;

  constructor(private readonly options: BatcherOptions<Item, Result>) {}

  get queued(): number {
    return this.queue.length;
  }

  submit(item: Item): Promise<Result> {
    const { name, maxQueued } = this.options;
    if (this.queue.length >= maxQueued) return Promise.reject(overloaded(name, maxQueued));
    return new Promise((resolve, reject) => {
      this.queue.push({ item, resolve, reject });
      this.schedule();
    });
  }

  private schedule(): void {
    if (this.scheduled || this.queue.length === 0) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      while (this.queue.length > 0 && this.inFlight < this.options.maxBatchesInFlight) {
        void this.dispatch(this.queue.splice(0, this.options.maxBatchSize));
      }
    });
  }

  private async dispatch(batch: Waiter<Item, Result>[]): Promise<void> {
    this.inFlight++;
    try {
      await this.options.run(batch);
    } catch (error) {
      for (const waiter of batch) waiter.reject(asError(error));
    } finally {
      this.inFlight--;
      this.schedule();
    }
  }
}
