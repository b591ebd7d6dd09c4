/**
 * Maps `items` with at most `limit` tasks under way. After a failure it starts no more, and waits
 * for the rest before it throws, so that the caller's clean-up misses nothing.
 */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  task: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: unknown[] = [];
  const queue = items.entries();

  async function work(): Promise<void> {
    for (const [i, item] of queue) {
      if (failures.length > 0) return;
      try {
        results[i] = await task(item);
      } catch (error) {
        failures.push(error);
      }
    }
  }

  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work));
  if (failures.length > 0) throw failures[0];
  return results;
}
