/**
 * Merges sorted sources, holding one item of each. Ties go to the earlier source. Nothing is
 * yielded until every source has answered, and no source is read further than the consumer needs.
 */
export async function* mergeSorted<Item>(
  sources: AsyncGenerator<Item, void>[],
  compare: (a: Item, b: Item) => number,
): AsyncGenerator<Item, void> {
  try {
    const firsts = await Promise.all(
      sources.map(async (source) => ({ source, next: await source.next() })),
    );
    const heads = firsts.flatMap(({ source, next }) =>
      next.done ? [] : [{ source, item: next.value }],
    );
    while (heads.length > 0) {
      const least = heads.reduce((best, head) => (compare(head.item, best.item) < 0 ? head : best));
      yield least.item;
      const next = await least.source.next();
      if (next.done) heads.splice(heads.indexOf(least), 1);
      else least.item = next.value;
    }
  } finally {
    // Not awaited: a source that is still waiting on a hung shard would hold up the answer.
    void Promise.allSettled(sources.map((source) => source.return()));
  }
}
