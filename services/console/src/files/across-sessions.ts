import { hasStatus } from '../api/http.ts';
import { secret } from '../api/secret.ts';

/**
 * If the session ends under an attempt, waits for the next session and tries again. The caller must
 * abort `signal` if that session is someone else's.
 */
export async function acrossSessions<Result>(
  signal: AbortSignal,
  attempt: () => Promise<Result>,
): Promise<Result> {
  for (;;) {
    if (secret.value === null && !signal.aborted) await signInOrAbort(signal);
    signal.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (!hasStatus(error, 401)) throw error;
    }
  }
}

function signInOrAbort(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = secret.subscribe((value) => value !== null && end());
    signal.addEventListener('abort', end);
    function end() {
      unsubscribe();
      signal.removeEventListener('abort', end);
      resolve();
    }
  });
}
