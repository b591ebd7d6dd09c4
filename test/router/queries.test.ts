import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../moray/use-shard.ts';
import { BY_N, keyOf, numbered, useRouter } from './use-router.ts';

const site = useRouter({ shards: 3 });
const call = (method: string, ...args: unknown[]) => site.moray.call(method, ...args);

/** Values whose order as text, or in JavaScript, is not their order in the database. */
const AWKWARD = {
  string: ['', 'a', 'B', 'a b', 'é', '\uff5e', '😀', '10', '9'],
  number: [-10, -9, 0, 0.5, 9, 10, 1e21, 1e-7],
  boolean: [true, false],
  date: ['1969-12-31T23:59:59Z', '2020-01-01T00:00:00.000Z', '2020-01-01T00:00:00.500Z'],
  ip: ['9.0.0.1', '10.0.0.2', '10.0.0.10', '::1', 'fd00::a', 'fd00::1:0', '::ffff:1.2.3.4'],
  subnet: ['10.0.0.0/8', '10.0.0.0/24', '9.1.0.0/16', '10.1.0.0/16', 'fd00::/64', 'fd00::/8'],
  mac: ['0a:00:00:00:00:01', '09:00:00:00:00:ff', 'F0:00:00:00:00:00'],
  uuid: ['f0000000-0000-4000-8000-000000000000', '0a000000-0000-4000-8000-000000000000'],
  numrange: ['[1,10]', '[1,9]', '(1,9]', '[1,9)', '[,5]', '[2,]', '[-3,0]', '[10,11]'],
  daterange: ['[2020-01-01T00:00:00.500Z,]', '[2020-01-01T00:00:00Z,2021-01-01T00:00:00Z)'],
  '[string]': [[], ['a'], ['a', 'b'], ['a b'], ['B'], ['😀'], ['\uff5e']],
  '[number]': [[], [10], [9], [9, 1], [-1, 100]],
};

describe('a find', () => {
  test.each(Object.entries(AWKWARD))('sorts by %s as one shard does', async (type, values) => {
    const index = { ...BY_N.index, v: { type } };
    const objects = numbered(30, (n) => ({ v: values[n % (values.length + 1)] }));
    const spread = await site.bucket({ index }, objects);
    const whole = await site.bucket({ index, options: { routing: 'whole' } }, objects);
    for (const order of ['ASC', 'DESC']) {
      const sort = { attribute: 'v', order };
      expect(await site.keysOf(spread, '(n>=0)', { sort })).toEqual(
        await site.keysOf(whole, '(n>=0)', { sort: [sort, { attribute: '_key' }] }),
      );
    }
  });

  test('that pages by _id meets every row of a spread bucket', async () => {
    const bucket = await site.bucket(BY_N, numbered(40));
    const keys = new Set();
    for (
      let next = 0, page;
      (page = await site.find(bucket, `(_id>=${next})`, { sort: { attribute: '_id' }, limit: 4 }))
        .length > 0;
    ) {
      for (const { key } of page) keys.add(key);
      next = page.at(-1)._id + 1;
    }
    expect(keys.size).toBe(40);
  });

  test('pages through ties with no gap or repeat, and counts the whole bucket', async () => {
    const objects = numbered(50, (n) => ({ n: n % 3 }));
    const bucket = await site.bucket(BY_N, objects);
    const records = [];
    for (let offset = 0; offset < 60; offset += 7) {
      const options = { sort: { attribute: 'n', order: 'DESC' }, offset, limit: 7 };
      records.push(...(await site.find(bucket, '(n>=0)', options)));
    }
    const expected = Object.keys(objects).sort((a, b) => objects[b]!.n - objects[a]!.n);
    expect(records.map(({ key, _count }) => [key, _count])).toEqual(expected.map((k) => [k, 50]));
  });

  test('counts rows that fail an unindexed term towards a page, as one shard does', async () => {
    const objects = numbered(30, (n) => ({ odd: String(n % 2) }));
    const options = { sort: { attribute: 'n' }, offset: 4, limit: 6 };
    for (const routing of ['key', 'whole']) {
      const bucket = await site.bucket({ ...BY_N, options: { routing } }, objects);
      expect(await site.keysOf(bucket, '(&(n>=0)(odd=1))', options)).toEqual([5, 7, 9].map(keyOf));
    }
  });

  // A shard ends a find whose reader stalls, so none may wait for all of another's rows.
  test('without a sort reads the shards in step, and its pages still fit together', async () => {
    const bucket = await site.bucket(BY_N, numbered(60));
    const keys = await site.keysOf(bucket, '(n>=0)');
    const stored = await site.stored(bucket);
    const shardOf = (key: string) => stored.findIndex((held) => held.includes(key));
    expect(keys.slice(0, 6).map(shardOf)).toEqual([0, 1, 2, 0, 1, 2]);

    const pages = [0, 25, 50].map((offset) => site.keysOf(bucket, '(n>=0)', { offset, limit: 25 }));
    expect((await Promise.all(pages)).flat().sort()).toEqual(Object.keys(numbered(60)));
  });

  test('confirms its options when nothing matches, and passes on refusals', async () => {
    const bucket = await site.bucket(BY_N);
    const strict = { requireIndexes: true };
    expect(await site.find(bucket, '(n=1)', strict)).toEqual([]);
    expect(await outcomeOf(site.find(bucket, '(&(n=1)(m=1))', strict))).toBe('NotIndexedError');
    expect(await outcomeOf(site.find('missing', '(n=1)'))).toBe('BucketNotFoundError');
  });
});

test('the default limit of 1,000 rows is for the bucket, not for each shard', async () => {
  const bucket = await site.bucket(BY_N, numbered(1100));
  expect(await site.keysOf(bucket, '(n>=0)')).toHaveLength(1000);
  expect(await site.keysOf(bucket, '(n>=0)', { noLimit: true })).toHaveLength(1100);
  expect(await call('deleteMany', bucket, '(n>=0)')).toMatchObject({ count: 1000 });
  expect((await site.stored(bucket)).flat()).toHaveLength(100);
});

test('updateObjects reaches every shard, under one limit and with one etag', async () => {
  const bucket = await site.bucket(BY_N, numbered(40));
  const { count, etag } = await call('updateObjects', bucket, { n: -1 }, '(n>=10)', { limit: 25 });
  expect(count).toBe(25);
  const updated = await site.find(bucket, '(n=-1)');
  expect(updated.map(({ _etag }) => _etag)).toEqual(Array(25).fill(etag));
  expect(await call('updateObjects', bucket, { n: -1 }, '(n>=10)')).toMatchObject({ count: 5 });
});

test('deleteMany chooses rows by their order only within one shard', async () => {
  const bucket = await site.bucket(BY_N, numbered(30));
  const lowest = { sort: { attribute: 'n' }, limit: 2 };
  expect(await outcomeOf(call('deleteMany', bucket, '(n>=0)', lowest))).toBe('CrossShardError');

  const [first, second, third] = await site.stored(bucket);
  await call('deleteMany', bucket, '(n>=0)', { ...lowest, token: 'shard-2' });
  expect(await site.stored(bucket)).toEqual([first, second!.slice(2), third]);
});

test.each(['key', 'whole'])('a new index is ready once every shard has it: %s', async (routing) => {
  const objects = numbered(30, (n) => ({ m: n }));
  const bucket = await site.bucket({ ...BY_N, options: { version: 1, routing } }, objects);
  const index = { ...BY_N.index, m: { type: 'number' } };
  await call('updateBucket', bucket, { index, options: { version: 2 } });
  const reindexing = async () => (await call('getBucket', bucket)).reindex_active ?? {};

  expect(await call('reindexObjects', bucket, 6)).toEqual({ processed: 6, remaining: 24 });
  // The first shard finishes ahead of the rest, unless it holds everything.
  if ((await site.stored(bucket))[0]!.length < 30) {
    while ((await call('reindexObjects', bucket, 6, { token: 'shard-1' })).processed > 0);
  }
  expect(await reindexing()).toEqual({ 2: ['m'] });
  await expect(site.find(bucket, '(m>=0)')).rejects.toThrow('uses no index');

  while ((await call('reindexObjects', bucket, 6)).processed > 0);
  expect(await reindexing()).toEqual({});
  expect(await site.keysOf(bucket, '(m>=0)')).toHaveLength(30);
});

test('a hashkey does not keep a whole bucket reindexing', async () => {
  const bucket = await site.bucket({ options: { version: 1, routing: 'whole' } }, numbered(5));
  await call('updateBucket', bucket, { ...BY_N, options: { version: 2 } });
  while ((await call('reindexObjects', bucket, 9, { hashkey: 'any' })).processed > 0);
  expect((await call('getBucket', bucket)).reindex_active).toEqual({});
});

test('ping and version answer as a Moray does', async () => {
  expect(await outcomeOf(call('ping', { deep: true }))).toBe('ok');
  expect(await call('versionInternal', {})).toBe(2);
});
