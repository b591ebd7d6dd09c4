import { type MergeRow, type MorayRecord, pageOf, type WireOptions } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import { mergeSorted } from './merge-sorted.ts';
import { compareRanks, type Rank, rankOf } from './sort-order.ts';

export type FindOnShard = (options: WireOptions) => AsyncIterable<MergeRow>;

interface RankedRow {
  record: MorayRecord | null;
  ranks: Rank[];
  /** How many rows its shard gave before it. */
  place: number;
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
  };

  // Complete before the first record goes out, since the merge starts by reading every shard.
  let total = 0;
  let sortTypes: string | undefined;

  async function* rowsOf(find: FindOnShard): AsyncGenerator<RankedRow, void> {
    let place = 0;
    for await (const { record, count, order, types } of find(shardOptions)) {
      if (place === 0) {
        total += count ?? 0;
        sortTypes ??= types.join();
        if (sortTypes !== types.join()) throw mixedTypes();
      }
      yield { record, ranks: types.map((type, i) => rankOf(type, order[i])), place: place++ };
    }
  }

  function compare(a: RankedRow, b: RankedRow): number {
    for (const [i, { descending }] of sort.entries()) {
      const order = compareRanks(a.ranks[i] ?? null, b.ranks[i] ?? null);
      if (order !== 0) return descending ? -order : order;
    }
    // An unsorted find reads the shards in step: one left to wait for another's end would give up.
    return a.place - b.place;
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

function mixedTypes(): NamedError {
  return new NamedError(
    'InvalidQueryError',
    'cannot sort by an index whose new type has not reached every shard; repeat the updateBucket',
  );
}
