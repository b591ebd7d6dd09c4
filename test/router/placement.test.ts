import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import { outcomeOf } from '../moray/use-shard.ts';
import { BY_N, keyOf, numbered, useRouter } from './use-router.ts';

const site = useRouter({ routers: 2 });
const call = (method: string, ...args: unknown[]) => site.moray.call(method, ...args);
const UNIQUE_N = { index: { n: { type: 'number', unique: true } } };

describe('a spread bucket', () => {
  test('has each key on one shard, which a get names', async () => {
    const bucket = await site.bucket(BY_N, numbered(40));
    const stored = await site.stored(bucket);
    expect(stored.flat().sort()).toEqual(Object.keys(numbered(40)));

    const { tokens } = await call('getTokens');
    for (const [i, keys] of stored.entries()) {
      const { value, _node } = await site.routers[1]!.call('getObject', bucket, keys[0]);
      expect(value).toEqual(numbered(40)[keys[0]!]);
      expect(_node.pnode).toBe(tokens[i]);
    }
  });

  test('can be read one shard at a time, by token or by hashkey', async () => {
    const bucket = await site.bucket(BY_N, numbered(40));
    const { tokens } = await call('getTokens');
    const sort = { attribute: '_key' };
    for (const [i, keys] of (await site.stored(bucket)).entries()) {
      expect(await site.keysOf(bucket, '(n>=0)', { sort, token: tokens[i] })).toEqual(keys);
      expect(await site.keysOf(bucket, '(n>=0)', { sort, hashkey: keys[0] })).toEqual(keys);
    }
    await expect(site.find(bucket, '(n>=0)', { token: 'shard-9' })).rejects.toThrow(
      'names no shard',
    );
  });

  test('cannot gain a promise that holds only within a shard, or another routing', async () => {
    const bucket = await site.bucket(BY_N);
    const update = (config: object) => call('updateBucket', bucket, config);
    await expect(update(UNIQUE_N)).rejects.toThrow('a unique index on n holds only within');
    await expect(update({ options: { guaranteeOrder: true } })).rejects.toThrow('guaranteeOrder');
    await expect(update({ options: { routing: 'whole' } })).rejects.toThrow('cannot change');
    expect((await call('getBucket', bucket)).index).toEqual(BY_N.index);
  });

  test("keeps a directory's entries together if it is Manta's", async () => {
    await call('createBucket', 'manta', BY_N);
    const keys = Object.keys(numbered(20)).map((name) => `/me/stor/${name}`);
    await call(
      'batch',
      keys.map((key, n) => ({ bucket: 'manta', key, value: { n } })),
    );
    const options = { hashkey: '/me/stor', sort: { attribute: 'n' } };
    expect(await site.keysOf('manta', '(n>=0)', options)).toEqual(keys);
  });
});

describe('a whole bucket', () => {
  test('keeps a unique index across all its keys', async () => {
    const bucket = await site.bucket(UNIQUE_N);
    const outcomes = await Promise.all(
      Object.keys(numbered(20)).map((key, i) =>
        outcomeOf(site.routers[i % 2]!.call('putObject', bucket, key, { n: 7 })),
      ),
    );
    expect(outcomes.sort()).toEqual([...Array(19).fill('UniqueAttributeError'), 'ok']);
  });

  test('keeps guaranteeOrder, and shows once in a walk over the tokens', async () => {
    const bucket = await site.bucket({ ...BY_N, options: { guaranteeOrder: true } });
    const keys = Object.keys(numbered(12)).reverse();
    for (const key of keys) await call('putObject', bucket, key, { n: 0 });
    expect((await site.stored(bucket)).map(({ length }) => length).sort()).toEqual([0, 12]);

    const { tokens } = await call('getTokens');
    const sort = { attribute: '_txn_snap' };
    const parts = tokens.map((token) => site.keysOf(bucket, '(n=0)', { sort, token }));
    expect((await Promise.all(parts)).flat()).toEqual(keys);
  });

  test('takes any batch, all or nothing', async () => {
    const bucket = await site.bucket(UNIQUE_N, numbered(10));
    const steps = [
      { bucket, operation: 'deleteMany', filter: '(n<=4)' },
      { bucket, key: 'new', value: { n: 0 } },
    ];
    const clash = { bucket, key: 'clash', value: { n: 9 } };
    expect(await outcomeOf(call('batch', [...steps, clash]))).toBe('UniqueAttributeError');
    expect(await site.keysOf(bucket, '(n<=4)')).toHaveLength(5);
    await call('batch', steps);
    expect(await site.keysOf(bucket, '(n<=4)')).toEqual(['new']);
  });
});

test('a batch that could span shards is refused with the reason, and changes nothing', async () => {
  const bucket = await site.bucket(BY_N, numbered(10));
  const deletes = Object.keys(numbered(10)).map((key) => ({ bucket, key, operation: 'delete' }));
  await expect(call('batch', deletes)).rejects.toMatchObject({
    name: 'CrossShardError',
    message: expect.stringMatching(/key "key0000" .* is in vnode \d+ and key "key0001"/),
  });
  const byFilter = { bucket, operation: 'deleteMany', filter: '(n>=0)' };
  await expect(call('batch', [byFilter])).rejects.toThrow('can match on every shard');
  expect(await site.keysOf(bucket, '(n>=0)')).toHaveLength(10);
});

test("a batch's filter runs on the shard of its hashkey, and never against its token", async () => {
  const bucket = await site.bucket(BY_N, numbered(10));
  const [here, there] = await site.stored(bucket);
  const steps = [{ bucket, operation: 'deleteMany', filter: '(n>=0)' }];
  const hashkey = here![0];
  await expect(call('batch', steps, { hashkey, token: 'shard-2' })).rejects.toThrow('"token"');
  expect(await site.stored(bucket)).toEqual([here, there]);
  await call('batch', steps, { hashkey });
  expect(await site.stored(bucket)).toEqual([[], there]);
});

test('a shard refuses the keys of vnodes that it does not own', async () => {
  const bucket = await site.bucket(BY_N, numbered(10));
  const [[own], [foreign]] = await site.stored(bucket);
  const direct = (method: string, ...args: unknown[]) =>
    outcomeOf(site.shards[0]!.call(method, ...args));

  expect(await direct('getObject', bucket, own)).toBe('ok');
  expect(await direct('getObject', bucket, foreign)).toBe('WrongShardError');
  expect(await direct('putObject', bucket, foreign, {})).toBe('WrongShardError');
  expect(await direct('delObject', bucket, foreign)).toBe('WrongShardError');
  const deletes = [own, foreign].map((key) => ({ bucket, key, operation: 'delete' }));
  expect(await direct('batch', deletes)).toBe('WrongShardError');
  expect(await direct('delBucket', bucket)).toBe('InvalidBucketConfigError');
  expect(await site.keysOf(bucket, '(n>=0)')).toHaveLength(10);
});

test("a shard's own bucket is neither shown, replaced nor deleted", async () => {
  await site.shards[1]!.call('createBucket', 'private', {});
  const routed = await site.bucket();
  const names = (await call('listBuckets')).map(({ name }) => name);
  expect(names.filter((name) => [routed, 'private'].includes(name))).toEqual([routed]);
  await expect(call('createBucket', 'private', {})).rejects.toThrow('directly on shard-2');
  await expect(call('delBucket', 'private')).rejects.toThrow('directly on shard-2');
  expect(await outcomeOf(site.shards[1]!.call('getBucket', 'private'))).toBe('ok');
});

test.each([
  ['a get', async (bucket) => [await call('getObject', bucket, keyOf(3))]],
  ['a find', (bucket) => site.find(bucket, '(n=3)')],
  ['a find with requireIndexes', (bucket) => site.find(bucket, '(n=3)', { requireIndexes: true })],
])('%s follows a bucket that another router has replaced', async (_, read) => {
  const other = site.routers[1]!;
  const bucket = await site.bucket(UNIQUE_N, numbered(1));
  for (const config of [BY_N, UNIQUE_N]) {
    await other.call('delBucket', bucket);
    await other.call('createBucket', bucket, config);
    await other.call('putObject', bucket, keyOf(3), { n: 3 });
    expect(await read(bucket)).toMatchObject([{ key: keyOf(3) }]);
  }
});

test('rival routers that create one bucket leave it the same on every shard', async () => {
  for (const name of ['rivals1', 'rivals2', 'rivals3']) {
    const configs = [BY_N, UNIQUE_N];
    const outcomes = await Promise.all(
      site.routers.map((router, i) => outcomeOf(router.call('createBucket', name, configs[i]))),
    );
    expect(outcomes.toSorted()).toEqual(['BucketConflictError', 'ok']);
    for (const shard of site.shards) {
      expect(await shard.call('getBucket', name)).toMatchObject(configs[outcomes.indexOf('ok')]!);
    }
  }
});

test('sql runs on every shard', async () => {
  const rows = await site.moray.collect('sql', 'SELECT name FROM moray_internal.shard');
  expect(rows.map(({ name }) => name).sort()).toEqual(['shard-1', 'shard-2']);
});

test('a listener hears every shard, and each notification once', async () => {
  const heard = [];
  const listener = site.moray.open('listen', 'news');
  listener.on('data', ({ payload }) => heard.push(payload));
  const hearEveryShard = async (round: string) => {
    for (const [i, shard] of site.shards.entries()) {
      await waitFor(async () => {
        await shard.call('notify', 'news', `${round} ${i}`);
        return heard.includes(`${round} ${i}`);
      });
    }
  };
  await hearEveryShard('before');
  await site.routers[1]!.call('notify', 'news', 'routed');
  await hearEveryShard('after');
  expect(heard.filter((payload) => payload === 'routed')).toHaveLength(1);
  await Promise.all([once(listener, 'end'), new Promise((done) => listener.unlisten(done))]);
});
