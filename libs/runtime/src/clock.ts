/** `Date.now()` has no fractions, so it can correct only a greater difference than this. */
const MAX_DRIFT_MS = 2;

let originMs = performance.timeOrigin;

/** A reading of `performance.now()` in epoch milliseconds, also after the clock has been set. */
export function wallClock(monotonicMs: number): number {
  const before = performance.now();
  const now = Date.now();
  // Bracketed, so that a pause between the readings is not taken for drift.
  if (now < originMs + before - MAX_DRIFT_MS || now > originMs + performance.now() + MAX_DRIFT_MS)
    originMs = now - before;
  return originMs + monotonicMs;
}
