/** How many requests one tool has under way at once, unless it is told otherwise. */
export const MAX_PARALLEL_REQUESTS = 8;

/** After a failure no more work is begun, and the first error is thrown once the rest has ended. */
export async function forEachInParallel<T>(
  items: T[],
  work: (item: T) => Promise<void>,
  width = MAX_PARALLEL_REQUESTS,
): Promise<void> {
  const waiting = items.values();
  const errors: unknown[] = [];
  const drain = async () => {
    for (const item of waiting) {
      if (errors.length > 0) return;
      await work(item).catch((error: unknown) => errors.push(error));
    }
  };
  await Promise.all(Array.from({ length: width }, drain));
  if (errors.length > 0) throw errors[0];
}
