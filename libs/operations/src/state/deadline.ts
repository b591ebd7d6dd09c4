import { serviceNames } from '@mobula/discovery';
import { asError, isNamed, NamedError } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a router to report a dead shard by itself, which says more than a timeout. */
const READ_TIMEOUT_MS = 4000;
const RETRY_PAUSE_MS = 50;

/**
 * Reads metadata for someone who would rather do without than wait. On a busy machine a new client
 * may need more than one try to reach a router, so it tries until the time is up.
 */
export async function promptly<Result>(read: () => Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  let lastFailure: Error | undefined;
  const deadline = new Promise<never>((_, reject) => {
    const late = new NamedError('NoAnswerError', `no answer came in ${READ_TIMEOUT_MS} ms`);
    timer = setTimeout(() => reject(lastFailure ?? late), READ_TIMEOUT_MS);
  });
  try {
    while (true) {
      try {
        return await Promise.race([read(), deadline]);
      } catch (error) {
        if (error === lastFailure || !lacksRouter(error)) throw error;
        lastFailure = asError(error);
        await sleep(RETRY_PAUSE_MS);
      }
    }
  } finally {
    clearTimeout(timer);
  }
}

function lacksRouter(error: unknown): boolean {
  const cause = isNamed(error, 'NoBackendError') ? error : asError(error).cause;
  return (
    isNamed(cause, 'NoBackendError') && String(cause.context.name).startsWith(serviceNames.router)
  );
}
