import type { ScanRange, ScanResult } from '@mobula/moray-client';
import { compareUtf8 } from '@mobula/runtime';
import { mergeSorted } from './merge-sorted.ts';

export type ScanShard = (range: ScanRange) => Promise<ScanResult[]>;

/**
 * One page of a range that is spread over `shards`. Hashing gives each shard about an equal part
 * of any page, so each is asked for little more than that, and asked again if it runs out. The rows
 * fetched thus stay near `limit`, however many shards there are.
 */
export async function mergeScans(shards: ScanShard[], range: ScanRange): Promise<ScanResult[]> {
  const page: ScanResult[] = [];

  async function* resultsOf(scan: ScanShard): AsyncGenerator<ScanResult, void> {
    let { after } = range;
    let share = 1 / shards.length;
    let supplied = 0;
    while (true) {
      const limit = fetchSize(range.limit - page.length, share);
      const results = await scan({ ...range, after, limit });
      yield* results;
      const last = results[limit - 1];
      if (!last) return;
      after = nameOf(last);
      supplied += limit;
      share = supplied / page.length;
    }
  }

  const byName = (a: ScanResult, b: ScanResult) => compareUtf8(nameOf(a), nameOf(b));
  for await (const result of mergeSorted(shards.map(resultsOf), byName)) {
    const previous = page.at(-1);
    if ('group' in result && previous && nameOf(previous) === result.group) continue;
    if (page.push(result) === range.limit) break;
  }
  return page;
}

/** A shard's expected part of `wanted` results, and three standard deviations to spare. */
function fetchSize(wanted: number, share: number): number {
  const expected = wanted * share;
  return Math.min(wanted, Math.ceil(expected + 3 * Math.sqrt(expected)));
}

function nameOf(result: ScanResult): string {
  return 'group' in result ? result.group : result.key;
}
