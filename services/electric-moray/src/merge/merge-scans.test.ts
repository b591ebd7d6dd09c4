import { vnodeOf } from '@mobula/ring';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeScans } from './merge-scans.ts';

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** What one shard that holds `keys` answers. */
function scan(keys, { prefix, after, delimiter, limit }) {
  const results = new Map();
  for (const key of keys.filter((key) => key.startsWith(prefix)).sort(byBytes)) {
    const cut = delimiter ? key.indexOf(delimiter, prefix.length) : -1;
    const name = cut === -1 ? key : key.slice(0, cut + delimiter.length);
    if (after !== undefined && byBytes(name, after) <= 0) continue;
    results.set(name, [name.slice(prefix.length), ...(cut === -1 ? ['etag', {}] : [])]);
  }
  return [...results.values()].slice(0, limit);
}

function spread(keys, count, shardOf) {
  const cost = { rows: 0 };
  const shards = Array.from({ length: count }, (_, shard) => {
    const own = keys.filter((key) => shardOf(key) % count === shard);
    return (range) => {
      const results = scan(own, range);
      cost.rows += results.length;
      return Promise.resolve(results);
    };
  });
  return { shards, cost };
}

test('a merged page is the page of one shard that holds everything', async () => {
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b', '/', '+', '\uE000', '\u{10000}'), maxLength });
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(text(5), { maxLength: 300, size: 'max' }),
      fc.integer({ min: 1, max: 12 }),
      fc.constantFrom(vnodeOf, (key) => key.codePointAt(0) ?? 0),
      fc.record({
        prefix: text(1),
        after: fc.option(text(3), { nil: undefined, freq: 2 }),
        delimiter: fc.constantFrom(undefined, '/', 'ab'),
        limit: fc.integer({ min: 1, max: 120 }),
      }),
      async (keys, count, shardOf, range) => {
        const { shards } = spread(keys, count, shardOf);
        expect(await mergeScans(shards, range)).toEqual(scan(keys, range));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('a page of 1,000 from 32 shards fetches under 1,700 rows', async () => {
  const keys = Array.from({ length: 40_000 }, (_, i) => `photo-${i}`);
  const { shards, cost } = spread(keys, 32, vnodeOf);
  expect(await mergeScans(shards, { prefix: '', limit: 1000 })).toHaveLength(1000);
  expect(cost.rows).toBeLessThan(1700);
});
