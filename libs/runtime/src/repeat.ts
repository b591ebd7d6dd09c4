import { setTimeout as sleep } from 'node:timers/promises';

export interface Repeating {
  /** Aborts the task's signal, and resolves once no run is under way. */
  stop(): Promise<void>;
}

/** Runs `task` after each pause of `intervalMs` until stopped. Runs never overlap. */
export function repeat(
  intervalMs: number,
  task: (signal: AbortSignal) => Promise<void> | void,
  onError: (error: unknown) => void,
): Repeating {
  const stopper = new AbortController();
  const { signal } = stopper;

  async function loop(): Promise<void> {
    while (true) {
      try {
        await sleep(intervalMs, undefined, { signal });
        await task(signal);
      } catch (error) {
        if (signal.aborted) return;
        onError(error);
      }
    }
  }

  const finished = loop();
  return {
    stop() {
      stopper.abort();
      return finished;
    },
  };
}
