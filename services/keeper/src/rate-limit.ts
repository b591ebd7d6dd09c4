import { setTimeout as sleep } from 'node:timers/promises';

/** Time that went unused may be made up for, up to this much. */
const MAX_BURST_MS = 250;

/** Spaces work out, for each key apart. A large piece goes at once, and those after it wait. */
export class RateLimit {
  private readonly freeAtMs = new Map<string, number>();

  constructor(private readonly perSecond: number) {}

  async take(key: string, amount: number, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const now = performance.now();
    const turn = Math.max(this.freeAtMs.get(key) ?? 0, now - MAX_BURST_MS);
    this.freeAtMs.set(key, turn + (1000 * amount) / this.perSecond);
    if (turn > now) await sleep(turn - now, undefined, { signal });
  }
}
