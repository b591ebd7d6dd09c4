import type { IndexType, ScanRange } from '@mobula/moray-client';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byBytes, filters, INDEX, values } from './filter-model.ts';
import { outcomeOf, useShard } from './use-shard.ts';

const shard = useShard();
const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const [NOON, LATER] = ['2020-01-31T12:00:00.000Z', '2021-01-01T00:00:00.000Z'];

test('filters select what a plain evaluator selects', async () => {
  const bucket = await shard.bucket(INDEX);
  const objects = fc
    .sample(values, { seed: 1, numRuns: 80 })
    .map((value, i) => ({ bucket, key: `k${100 + i}`, value }));
  await shard.moray.batch(objects);

  const agrees = fc.asyncProperty(filters, async ({ text, holds }) => {
    const expected = objects.filter(({ value }) => holds(value)).map(({ key }) => key);
    expect(await shard.keysOf(bucket, text), text).toEqual(expected);
    // An unindexed term sends the whole filter through the second stage too.
    expect(await shard.keysOf(bucket, `(&${text}(!(absent=*)))`), text).toEqual(expected);
  });
  await fc.assert(agrees, { seed: 2, numRuns: 200 });
});

test.each<[IndexType, put: unknown, read: unknown, hit: string, miss: string, bad: unknown]>([
  ['string', 5, '5', '=5', '=50', '\0'],
  ['number', '7x', 7, ':within:=[1,7]', ':within:=[1,7\\29', undefined],
  ['boolean', 'TRUE', true, '=true', '=false', 'yes'],
  ['date', '2020-01-31T12:00:00Z', NOON, `<=${NOON}`, `>=${LATER}`, '2020-02-30T00:00:00Z'],
  ['ip', 'FD00:0::01', 'fd00::1', ':within:=fd00::/8', ':within:=10.0.0.0/8', '10.0.0.256'],
  ['subnet', '10.1.0.0/16', '10.1.0.0/16', ':contains:=10.1.2.3', ':contains:=10.2.0.1', '::/129'],
  ['mac', 'A:b:c:d:e:F', '0a:0b:0c:0d:0e:0f', '=a:b:c:d:e:f', '=a:b:c:d:e:0', 'a:b'],
  ['uuid', UUID, UUID, `=${UUID}`, `=1${UUID.slice(1)}`, UUID.toUpperCase()],
  ['numrange', '[1,5)', '[1,5)', ':contains:=1', ':overlaps:=[5,9]', '[5,1]'],
  [
    'daterange',
    `[${NOON},)`,
    `[${NOON},)`,
    `:contains:=${LATER}`,
    `:overlaps:=[,${NOON}\\29`,
    '[1,2]',
  ],
  ['[string]', [' a', 'NULL', '', '"{,\\'], [' a', 'NULL', '', '"{,\\'], '=NULL', '=a', ['\0']],
  ['[number]', 3, [3], '>=3', '<=2', undefined],
  ['[boolean]', [true], [true], '=true', '=false', [0]],
  ['[date]', [NOON], [NOON], `=${NOON}`, `=${LATER}`, ['today']],
  ['[ip]', ['10.0.0.1'], ['10.0.0.1'], ':within:=10.0.0.0/8', '=10.0.0.2', ['host']],
  ['[subnet]', ['fd00::/8'], ['fd00::/8'], ':contains:=fd00::1', ':contains:=::1', ['::1']],
  ['[mac]', ['1:2:3:4:5:6'], ['01:02:03:04:05:06'], '=1:2:3:4:5:6', '=1:2:3:4:5:7', ['1']],
])('a %s index stores, finds and refuses', async (type, put, read, hit, miss, bad) => {
  const bucket = await shard.bucket({ f: { type } });
  await shard.moray.putObject(bucket, 'k', { f: put });
  if (bad !== undefined) {
    expect(await outcomeOf(shard.moray.putObject(bucket, 'k', { f: bad }))).toBe(
      'InvalidIndexTypeError',
    );
  }
  expect(await shard.valueOf(bucket, 'k')).toEqual({ f: read });
  for (const secondStage of ['', '(!(absent=*))']) {
    expect(await shard.keysOf(bucket, `(&(f${hit})${secondStage})`)).toEqual(['k']);
    expect(await shard.keysOf(bucket, `(&(_id>=0)(!(f${miss}))${secondStage})`)).toEqual(['k']);
  }
});

test('an added index serves filters once reindexing has ended, and etags stay', async () => {
  const { moray } = shard;
  const bucket = await shard.bucket({}, { version: 1 });
  const { etags } = await moray.batch(
    ['a', 'b', 'c'].map((key) => ({ bucket, key, value: { at: NOON } })),
  );
  await moray.updateBucket(bucket, { index: { at: { type: 'date' } }, options: { version: 2 } });
  await moray.putObject(bucket, 'd', { at: NOON });
  expect(await shard.valueOf(bucket, 'a')).toEqual({ at: NOON });

  expect(await moray.reindexObjects(bucket, 2)).toEqual({ processed: 2, remaining: 1 });
  expect(await moray.reindexObjects(bucket, 2)).toEqual({ processed: 1, remaining: 0 });
  expect(await outcomeOf(moray.deleteMany(bucket, `(at=${NOON})`))).toBe('NotIndexedError');
  expect((await moray.reindexObjects(bucket, 2)).processed).toBe(0);
  expect(await shard.keysOf(bucket, `(at=${NOON})`)).toEqual(['a', 'b', 'c', 'd']);
  expect((await moray.lookup(bucket, 'a'))?.etag).toBe(etags[0]!.etag);
});

test('a scan pages through any prefix and delimiter as a sorted list would', async () => {
  const bucket = await shard.bucket();
  const unit = fc.constantFrom(...Array.from('a/%\x01\ud7ff\ue000😀\u{10ffff}'));
  const text = (minLength: number, maxLength: number) => fc.string({ unit, minLength, maxLength });
  const keys = [...new Set(fc.sample(text(1, 4), { seed: 3, numRuns: 400 }))].sort(byBytes);
  await shard.moray.batch(keys.map((key) => ({ bucket, key, value: {} })));

  function model({ prefix, after = '', delimiter, limit }: ScanRange) {
    const fold = (key: string) => {
      const at = delimiter ? key.indexOf(delimiter, prefix.length) : -1;
      return at < 0 ? key : key.slice(0, at + delimiter!.length);
    };
    const names = new Set(keys.filter((key) => key.startsWith(prefix)).map(fold));
    return [...names].filter((name) => byBytes(name, after) > 0).slice(0, limit);
  }

  const ranges = fc.record(
    {
      prefix: text(0, 2),
      after: text(0, 3),
      delimiter: text(1, 2),
      limit: fc.integer({ min: 1, max: 30 }),
    },
    { requiredKeys: ['prefix', 'limit'] },
  );
  const agrees = fc.asyncProperty(ranges, async (range) => {
    const results = await shard.moray.scan(bucket, range);
    expect(results.map((result) => ('group' in result ? result.group : result.key))).toEqual(
      model(range),
    );
  });
  await fc.assert(agrees, { seed: 4, numRuns: 500 });
});

test('a scan of children passes over what lies beneath them', async () => {
  const bucket = await shard.bucket({ dirname: { type: 'string' }, name: { type: 'string' } });
  await shard.moray.batch(
    ['/d', '/d/a', '/d/a-', '/d/a/x', '/d/b', '/d/é', '/d2/c'].map((key) => {
      const at = key.lastIndexOf('/');
      return { bucket, key, value: { dirname: key.slice(0, at), name: key.slice(at + 1) } };
    }),
  );
  const scan = (range: object) => shard.moray.scan(bucket, { prefix: '/d/', limit: 3, ...range });
  const keysOf = async (range: object) => (await scan(range)).map((row) => 'key' in row && row.key);

  expect(await keysOf({ childrenFrom: '' })).toEqual(['/d/a', '/d/a-', '/d/b']);
  expect(await keysOf({ childrenFrom: 'b' })).toEqual(['/d/b', '/d/é']);
  expect(await keysOf({ childrenFrom: '', after: '/d/b' })).toEqual(['/d/é']);
  await expect(scan({ childrenFrom: '', prefix: '/d' })).rejects.toThrow('ends in a slash');
});
