import type { ScanRange, ScanResult } from '@mobula/moray-client';
import { compareUtf8 } from '@mobula/runtime';

export type ScanShard = (range: ScanRange) => Promise<ScanResult[]>;

interface Source {
  scan: ScanShard;
  results: ScanResult[];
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
export async function mergeScans(shards: ScanShard[], range: ScanRange): Promise<ScanResult[]> {
  const page: ScanResult[] = [];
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
      after: last ? nameOf(last) : range.after,
      limit,
    });
    source.at = 0;
    source.supplied += limit;
    source.hasMore = source.results.length === limit;
  }

  await Promise.all(sources.map(fetchFrom));
  for (let source, result; (source = leastOf(sources)) && (result = source.results[source.at++]);) {
    const previous = page.at(-1);
    const isRepeat = 'group' in result && previous && nameOf(previous) === result.group;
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
    if (!head || (least && compareUtf8(nameOf(head), leastName) >= 0)) continue;
    least = source;
    leastName = nameOf(head);
  }
  return least;
}

/** A shard's expected part of `wanted` results, and three standard deviations to spare. */
function fetchSize(wanted: number, share: number): number {
  const expected = wanted * share;
  return Math.min(wanted, Math.ceil(expected + 3 * Math.sqrt(expected)));
}

function nameOf(result: ScanResult): string {
  return 'group' in result ? result.group : result.key;
}
