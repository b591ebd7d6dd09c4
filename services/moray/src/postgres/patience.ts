import { setTimeout as sleep } from 'node:timers/promises';
import { NamedError } from '@mobula/runtime';
import { CODES, isRefusal } from './errors.ts';

const DEFAULT_PATIENCE_MS = 30_000;
const MAX_PAUSE_MS = 50;

/** Another transaction holds a lock that the work needs. Nothing was changed. */
export class Busy extends NamedError {
  constructor() {
    super('QueryTimeoutError', 'another transaction kept a lock that this call needs');
  }
}

export function isBusy(error: unknown): boolean {
  return error instanceof Busy || isRefusal(error, CODES.lockTimeout, CODES.deadlock);
}

/** Repeats work that meets a lock. It waits here, and not in the database, so it holds no connection. */
export async function patiently<Result>(
  work: () => Promise<Result>,
  { timeoutMs, caller }: { timeoutMs?: number; caller?: { cancelled: boolean } } = {},
): Promise<Result> {
  const deadline = timeoutMs === 0 ? Infinity : Date.now() + (timeoutMs ?? DEFAULT_PATIENCE_MS);
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!isBusy(error)) throw error;
      if (Date.now() > deadline || caller?.cancelled) throw new Busy();
      await sleep(Math.random() * Math.min(2 ** attempt, MAX_PAUSE_MS));
    }
  }
}
