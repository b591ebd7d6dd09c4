import { StoreError } from '../errors.ts';

const MAX_WAITERS_PER_KEY = 512;
const MAX_WAIT_MS = 30_000;

/** Lets this process's writers of one key take turns, where racing would only waste commits. */
export class Turns {
  private readonly waiters = new Map<string, (() => void)[]>();

  /** Runs `work` alone among the callers with this key, and tells it whether it had to wait. */
  async take<Result>(key: string, work: (waited: boolean) => Promise<Result>): Promise<Result> {
    const queue = this.waiters.get(key);
    const arrivedAt = performance.now();
    if (queue === undefined) this.waiters.set(key, []);
    else if (queue.length < MAX_WAITERS_PER_KEY) await new Promise<void>((go) => queue.push(go));
    else throw tooBusy();

    try {
      if (performance.now() - arrivedAt > MAX_WAIT_MS) throw tooBusy();
      return await work(queue !== undefined);
    } finally {
      const next = this.waiters.get(key)?.shift();
      if (next) next();
      else this.waiters.delete(key);
    }
  }
}

function tooBusy(): StoreError {
  return new StoreError('Overloaded', 'too many writes are waiting on this name; try again later');
}
