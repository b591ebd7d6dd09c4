import type { Method } from './arguments.ts';
import { isMorayError } from './errors.ts';

/** Enough to get past a backend that died and one more that is restarting. */
const MAX_ATTEMPTS = 3;

/** The calls that do no harm when they run twice. */
const REPLAYABLE = new Set<Method>([
  'getBucket',
  'listBuckets',
  'getObject',
  'findObjects',
  'ping',
  'version',
  'getTokens',
  'lookup',
  'scan',
  'getRing',
  'putRing',
  'getBucketState',
  'changeBucket',
  'findRows',
]);

/** Makes a call, and if that is safe, makes it again when its connection is lost. */
export function withReplay<Result>(
  method: Method,
  send: () => Promise<Result>,
  attemptsLeft = MAX_ATTEMPTS,
): Promise<Result> {
  if (attemptsLeft === 1 || !REPLAYABLE.has(method)) return send();
  return send().catch((error: unknown) => {
    if (!isMorayError(error, 'ConnectionLostError')) throw error;
    return withReplay(method, send, attemptsLeft - 1);
  });
}

/** As `withReplay`, up to the first result: a stream cannot be taken up where it broke. */
export async function* streamWithReplay<Result>(
  method: Method,
  open: () => AsyncIterable<Result>,
): AsyncGenerator<Result, void> {
  const { results, first } = await withReplay(method, async () => {
    const results = open()[Symbol.asyncIterator]();
    return { results, first: await results.next() };
  });
  try {
    for (let next = first; !next.done; next = await results.next()) yield next.value;
  } finally {
    await results.return?.();
  }
}
