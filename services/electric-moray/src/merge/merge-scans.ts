import type { ScanRange, ScanRow } from '@mobula/moray-client';
import { compareUtf8 } from '@mobula/runtime';

export type ScanShard = (range: ScanRange) => Promise<ScanRow[]>;

interface Source {
  scan: ScanShard;
  results: ScanRow[];
  /** The first of them that is not yet merged. */
  at: number;
  supplied: number;
  hasMore: boolean;
}

/**
 * One page of a range that is spread over `shards`. Hashing gives each shard about an equal part
 * of any page, so each is asked for little more than that, and asked again if it runs out. The rows
 * fetched thus stay near `limit`, however many shards there are.
 */
export async function mergeScans(shards: ScanShard[], range: ScanRange): Promise<ScanRow[]> {
  const page: ScanRow[] = [];
  const sources = shards.map((scan): Source => ({
    scan,
    results: [],
    at: 0,
    supplied: 0,
    hasMore: true,
  }));

  async function fetchFrom(source: Source): Promise<void> {
    const last = source.results.at(-1);
    const share = last ? source.supplied / page.length : 1 / shards.length;
    const limit = fetchSize(range.limit - page.length, share);
    source.results = await source.scan({
      ...range,
      after: last ? range.prefix + last[0] : range.after,
      limit,
    });
    source.at = 0;
    source.supplied += limit;
    source.hasMore = source.results.length === limit;
  }

  await Promise.all(sources.map(fetchFrom));
  for (let source, result; (source = leastOf(sources)) && (result = source.results[source.at++]);) {
    const previous = page.at(-1);
    const isRepeat = result.length === 1 && previous?.[0] === result[0];
    if (!isRepeat && page.push(result) === range.limit) break;
    if (source.at === source.results.length && source.hasMore) await fetchFrom(source);
  }
  return page;
}

function leastOf(sources: Source[]): Source | undefined {
  let least: Source | undefined;
  let leastName = '';
  for (const source of sources) {
    const head = source.results[source.at];
    if (!head || (least && compareUtf8(head[0], leastName) >= 0)) continue;
    least = source;
    leastName = head[0];
  }
  return least;
}

/** A shard's expected part of `wanted` results, and three standard deviations to spare. */
function fetchSize(wanted: number, share: number): number {
  const expected = wanted * share;
  return Math.min(wanted, Math.ceil(expected + 3 * Math.sqrt(expected)));
}
