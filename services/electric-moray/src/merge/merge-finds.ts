import { type MergeRow, type MorayRecord, pageOf, type WireOptions } from '@mobula/moray-client';
import { mergeSorted } from './merge-sorted.ts';
import { compareRanks, type Rank, rankOf } from './sort-order.ts';

export type FindOnShard = (options: WireOptions) => AsyncIterable<MergeRow>;

interface RankedRow {
  record: MorayRecord | null;
  ranks: Rank[];
}

/**
 * The records that one Moray holding all the rows would give. Any shard could hold the whole page
 * and everything before it, so each is asked for that much; but their rows are streamed, and the
 * streams are cancelled once the page is full.
 */
export async function* mergeFinds(
  shards: FindOnShard[],
  options: WireOptions,
): AsyncGenerator<MorayRecord, void> {
  const { sort, offset, limit } = pageOf(options);
  const end = Math.min(offset + limit, Number.MAX_SAFE_INTEGER);

  // Without a total order, rows that tie could show on two pages or on none.
  if (sort.length > 0 && !sort.some(({ attribute }) => attribute === '_key')) {
    sort.push({ attribute: '_key', descending: false });
  }
  const shardOptions: WireOptions = {
    ...options,
    sort: sort.map(({ attribute, descending }) => ({
      attribute,
      order: descending ? 'DESC' : 'ASC',
    })),
    offset: 0,
    limit: limit === Infinity ? undefined : String(end),
    internalOpts: undefined,
  };

  // Complete before the first record goes out, since the merge starts by reading every shard.
  let total = 0;

  async function* rowsOf(find: FindOnShard): AsyncGenerator<RankedRow, void> {
    let counted = false;
    for await (const { record, count, order, types } of find(shardOptions)) {
      if (!counted) total += count ?? 0;
      counted = true;
      yield { record, ranks: types.map((type, i) => rankOf(type, order[i])) };
    }
  }

  function compare(a: RankedRow, b: RankedRow): number {
    for (const [i, { descending }] of sort.entries()) {
      const order = compareRanks(a.ranks[i] ?? null, b.ranks[i] ?? null);
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  }

  let position = 0;
  for await (const { record } of mergeSorted(shards.map(rowsOf), compare)) {
    if (record && position >= offset) {
      if (!options.no_count) record._count = total;
      yield record;
    }
    if (++position >= end) return;
  }
}
