import type { Examination, Watched } from '../examination.ts';

/** A Node process that is busier than this has requests waiting for it. */
const SATURATION = 0.85;
/** In a shorter window, answering the doctor would be enough to look busy. */
const MIN_WINDOW_MS = 900;

/** The share of the window in which its event loop ran, not counting time spent waiting for a core. */
export function busyShare({ windowMs }: Examination, { gain }: Watched): number {
  const seconds = Math.min(
    gain.sum('nodejs_eventloop_busy_seconds_total'),
    gain.sum('process_cpu_seconds_total'),
  );
  return Math.min(1, (1000 * seconds) / windowMs);
}

export function isSaturated(exam: Examination, instance: Watched): boolean {
  return exam.windowMs >= MIN_WINDOW_MS && busyShare(exam, instance) > SATURATION;
}
