// Drives a resharding one step at a time, to put writes and crashes between the steps.
import { connectGrpc } from '@mobula/rpc';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { useCluster } from '../harness/index.ts';
import { outcomeOf } from '../moray/use-shard.ts';
import { BY_N, keyOf, numbered, useRouter } from '../router/use-router.ts';

const site = useRouter({ shards: 2 });
const { cluster } = site;
const other = useCluster({ shards: [{ name: 'shard-7' }], makos: 1, keepers: 0 });
let own: Awaited<ReturnType<typeof connectMoray>>;

beforeAll(async () => void (own = await connectMoray(cluster)));
afterAll(() => own.close());

async function callShard(shard: string, method: string, ...args: unknown[]) {
  const { ports } = await cluster.instance(shard.replace('shard', 'moray'));
  const caller = await connectGrpc({
    address: '127.0.0.1',
    port: ports.grpcPort!,
    ...(await cluster.internals()),
  });
  return caller.call(method, [...args, {}]).finally(() => caller.close());
}

async function finish() {
  while (!(await own.moray.reshardStep()).isDone);
}

/** Sets out to empty a shard, and copies its rows without handing them over. */
async function beginEmptying(shard: string) {
  await own.moray.setShard(shard, false);
  const ring = await own.moray.getRing();
  while (
    !((await callShard(ring.move!.to, 'receiveRows', ring.version))[0] as { isCaughtUp: boolean })
      .isCaughtUp
  );
  return ring;
}

async function refill(shard: string) {
  await finish();
  await own.moray.setShard(shard, true);
  await finish();
}

const everything = (bucket: string) =>
  site.find(bucket, '(_id>=0)', { sort: { attribute: '_key' }, noLimit: true });

test("users' buckets move whole: values, columns, etags, ids and times", async () => {
  const index = {
    ...BY_N.index,
    tags: { type: '[string]' },
    at: { type: 'date' },
    net: { type: 'subnet' },
    span: { type: 'numrange' },
  };
  const more = (n: number) => ({
    tags: ['a"b', 'NULL', `${n}`],
    at: new Date(n * 1e9 + 1).toISOString(),
    net: '10.0.0.0/8',
    span: `[${n},]`,
    text: '\u0000\ud800"',
  });
  const buckets = [
    await site.bucket({ index }, numbered(2500, more)),
    await site.bucket({ index, options: { routing: 'parent' } }, numbered(20, more)),
    await site.bucket(
      BY_N,
      numbered(6, () => ({ large: 'x'.repeat(1_500_000) })),
    ),
  ];
  await site.moray.call('updateObjects', buckets[0], { n: 0.1 }, '(n<=10)');
  const before = await Promise.all(buckets.map(everything));

  await own.moray.setShard('shard-1', false);
  await finish();
  expect(await Promise.all(buckets.map(everything))).toEqual(before);
  expect((await site.stored(buckets[0]!)).map(({ length }) => length)).toEqual([0, 2500]);
  await refill('shard-1');
  expect(await Promise.all(buckets.map(everything))).toEqual(before);
  expect((await site.stored(buckets[0]!)).flat()).toHaveLength(2500);
});

test('what changes after the copy arrives, also if the driver dies right after the decision', async () => {
  const spread = await site.bucket(BY_N, numbered(40));
  const whole = await site.bucket(
    { index: { n: { type: 'number', unique: true } }, options: { guaranteeOrder: true } },
    numbered(3),
  );
  const holder = (await site.stored(whole))[0]!.length > 0 ? 'shard-1' : 'shard-2';
  const ring = await beginEmptying(holder);

  // The unique values change places, and the keys of the spread bucket go every way that they can.
  for (const [key, n] of [
    [0, 9],
    [1, 0],
    [0, 1],
  ] as const)
    await site.moray.call('putObject', whole, keyOf(key), { n });
  await site.moray.call('deleteMany', spread, '(n<=9)');
  await site.moray.call('updateObjects', spread, { n: -1 }, '(n>=30)');
  await site.fill(spread, { new1: { n: 1 }, new2: { n: 2 }, new3: { n: 3 } });
  const before = await Promise.all([spread, whole].map(everything));

  await callShard(holder, 'putRing', ring.afterMove());
  expect(await Promise.all([spread, whole].map(everything))).toEqual(before);

  await site.moray.call('putObject', whole, 'later', { n: 7 });
  const later = await site.moray.call('getObject', whole, 'later');
  for (const { _id, _txn_snap } of before[1]!)
    expect([later._id > _id, later._txn_snap > _txn_snap]).toEqual([true, true]);
  expect(await outcomeOf(site.moray.call('putObject', whole, 'twin', { n: 0 }))).toBe(
    'UniqueAttributeError',
  );
  await refill(holder);
});

test('a resharding can be turned back, and meanwhile no bucket is redefined or written by sql', async () => {
  const bucket = await site.bucket(BY_N, numbered(40));
  const placed = await site.stored(bucket);
  await beginEmptying('shard-2');
  expect(await outcomeOf(site.bucket())).toBe('ReshardingError');
  expect(await outcomeOf(site.moray.collect('sql', `TRUNCATE ${bucket}`))).toBe('ReshardingError');
  expect(await outcomeOf(site.moray.collect('sql', `SELECT 1 FROM ${bucket}`))).toBe('ok');

  await own.moray.setShard('shard-2', true);
  await finish();
  expect(await site.stored(bucket)).toEqual(placed);
  expect(await site.keysOf(await site.bucket(BY_N, numbered(2)), '(n>=0)')).toHaveLength(2);
});

test('rows that are not yet reindexed keep their index from counting as ready', async () => {
  const bucket = await site.bucket({ options: { version: 1 } }, numbered(40));
  await site.moray.call('updateBucket', bucket, { ...BY_N, options: { version: 2 } });
  while ((await own.moray.reindexObjects(bucket, 100, { token: 'shard-1' })).processed > 0);
  await own.moray.setShard('shard-2', false);
  await finish();

  expect((await everything(bucket)).map(({ value }) => value)).toEqual(Object.values(numbered(40)));
  while ((await own.moray.reindexObjects(bucket, 100)).processed > 0);
  expect(await site.keysOf(bucket, '(n>=0)', { requireIndexes: true })).toHaveLength(40);
  await refill('shard-2');
});

test("another cluster's database is refused, and does not stay in the spec", async () => {
  const { postgresPassword: password } = await other.internals();
  const postgres = Object.assign(new URL((await other.instance('postgres-7')).url), {
    password,
  }).href;
  const before = await cluster.instances('moray');
  const { stderr } = await cluster.try('shard', 'add', 'shard-7', '--postgres', postgres);
  expect(stderr).toContain('holds part of cluster');
  expect(await cluster.instances('moray')).toEqual(before);
});

test('the commands refuse what would lose rows', async () => {
  const bucket = await site.bucket({ options: { routing: 'shard' } });
  await own.moray.putObject(bucket, 'here', {}, { token: 'shard-1' });
  expect((await cluster.try('shard', 'remove', 'shard-1')).stderr).toContain(
    `bucket ${bucket} is routed by shard`,
  );
  expect((await cluster.try('shard', 'remove', 'shard-9')).stderr).toContain(
    'there is no shard shard-9',
  );
  await cluster.mobula('shard', 'remove', 'shard-2');
  expect((await cluster.try('shard', 'remove', 'shard-2')).status).toBe(1);
  await own.moray.delBucket(bucket);
  expect((await cluster.try('shard', 'remove', 'shard-1')).stderr).toContain('is the only shard');
});
