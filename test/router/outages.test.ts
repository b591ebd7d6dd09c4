import { Discovery, serviceNames } from '@mobula/discovery';
import { Ring } from '@mobula/ring';
import { RpcClient } from '@mobula/rpc';
import { createLogger } from '@mobula/runtime';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import { outcomeOf } from '../moray/use-shard.ts';
import { BY_N, numbered, useRouter } from './use-router.ts';

const site = useRouter();
const call = (method: string, ...args: unknown[]) => site.moray.call(method, ...args);

/** The bucket's version on each shard. */
function versionsOf(bucket: string) {
  return Promise.all(
    site.shards.map(async (shard) => (await shard.call('getBucket', bucket)).options.version),
  );
}

async function connectToDatabase(instance: string) {
  const url = new URL((await site.cluster.instance(instance)).url);
  url.password = (await site.cluster.internals()).postgresPassword;
  const client = new pg.Client(url.href).on('error', () => undefined);
  onTestFinished(() => client.end());
  await client.connect();
  return client;
}

/** Starts a part of the second shard, and waits until it serves the router and our own client. */
async function start(instance: string) {
  await site.cluster.mobula('instance', 'start', instance);
  for (const client of [site.moray, site.shards[1]!]) {
    await waitFor(() => client.call('ping', { deep: true }).then(() => true));
  }
}

test('changes that a shard missed are finished by repeating them', async () => {
  const before = { ...BY_N, options: { version: 1 } };
  const after = { index: { ...BY_N.index, m: { type: 'number' } }, options: { version: 2 } };
  const updated = await site.bucket(before, numbered(10));
  const put = await site.bucket(before);
  const deleted = await site.bucket(before, numbered(10));
  // The second shard cannot change these buckets for as long as its database runs.
  const holder = await connectToDatabase('postgres-2');
  await holder.query(`BEGIN; LOCK TABLE ${updated}, ${put}, ${deleted}`);

  const interrupted = Promise.allSettled([
    call('updateBucket', updated, after),
    call('putBucket', put, after),
    call('delBucket', deleted),
  ]);
  await waitFor(async () => {
    const first = await site.shards[0]!.call('listBuckets');
    return first.length === 2 && first.every(({ options }) => options.version === 2);
  });
  await site.cluster.mobula('instance', 'stop', 'postgres-2');
  const message = expect.stringMatching(/repeat it to finish \(shard-2: /);
  expect(await interrupted).toMatchObject(Array(3).fill({ reason: { message } }));
  await start('postgres-2');
  expect(await versionsOf(updated)).toEqual([2, 1]);

  await call('updateBucket', updated, after);
  await call('putBucket', put, after);
  await call('delBucket', deleted);
  expect([await versionsOf(updated), await versionsOf(put)].flat()).toEqual([2, 2, 2, 2]);
  expect(await site.keysOf(updated, '(n>=0)')).toHaveLength(10);
  await call('createBucket', deleted, before);
  expect(await site.stored(deleted)).toEqual([[], []]);
});

test('with a shard down, the other serves its keys, and nothing passes for absent', async () => {
  const bucket = await site.bucket(BY_N, numbered(20));
  const [here, there] = await site.stored(bucket);
  await site.cluster.mobula('instance', 'stop', 'moray-2');

  const outcomes = await Promise.all(
    [
      call('putObject', bucket, here![0], { n: 0 }),
      call('getBucket', bucket),
      call('listBuckets'),
      call('ping', { timeout: 30_000 }),
      call('ping', { deep: true, timeout: 30_000 }),
      call('getObject', bucket, there![0]),
      site.find(bucket, '(n>=0)'),
      call('createBucket', 'untimely', {}),
    ].map(outcomeOf),
  );
  expect(outcomes).toEqual([...Array(4).fill('ok'), ...Array(4).fill('NoBackendError')]);
  await expect(call('deleteMany', bucket, '(n>=0)')).rejects.toThrow(
    `deleteMany stopped after ${here!.length} objects`,
  );

  await start('moray-2');
  expect(await site.stored(bucket)).toEqual([[], there]);
  expect(await outcomeOf(call('getBucket', 'untimely'))).toBe('BucketNotFoundError');
});

describe("an update that only the second shard's objects do not fit", () => {
  const typed = (type: string, version: number) => ({
    index: { v: { type } },
    options: { version },
  });

  async function refusedUpdate() {
    const objects = numbered(10, (n) => ({ v: String(n) }));
    const bucket = await site.bucket(typed('string', 1), objects);
    const [, [misfit]] = await site.stored(bucket);
    await call('putObject', bucket, misfit, { v: 'many' });
    await expect(call('updateBucket', bucket, typed('number', 2))).rejects.toThrow(/shard-2.*many/);
    return { bucket, misfit };
  }

  test('leaves the bucket readable, and never passes for done', async () => {
    const { bucket } = await refusedUpdate();
    expect(await call('getBucket', bucket)).toMatchObject(typed('string', 1));
    const listed = (await call('listBuckets')).find(({ name }) => name === bucket);
    expect(listed).toMatchObject(typed('string', 1));
    await expect(call('putBucket', bucket, typed('number', 2))).rejects.toThrow(/shard-2.*many/);
  });

  test('keeps a find from merging columns of two types', async () => {
    const { bucket } = await refusedUpdate();
    const sorted = site.find(bucket, '(v=*)', { sort: { attribute: 'v' } });
    await expect(sorted).rejects.toThrow('has not reached every shard');
  });

  test('is finished once the object is mended', async () => {
    const { bucket, misfit } = await refusedUpdate();
    await call('putObject', bucket, misfit, { v: '100' });
    await call('putBucket', bucket, typed('number', 2));
    expect(await site.keysOf(bucket, '(v>=10)')).toEqual([misfit]);
  });

  test('can be replaced by a later one', async () => {
    const { bucket, misfit } = await refusedUpdate();
    await call('putBucket', bucket, typed('string', 3));
    expect(await versionsOf(bucket)).toEqual([3, 3]);
    expect(await site.keysOf(bucket, '(v=many)')).toEqual([misfit]);
    expect(await site.keysOf(bucket, '(v=*)')).toHaveLength(10);
  });
});

test('a deleteMany that is caught between two rings passes the new one on, and counts all', async () => {
  const internals = await site.cluster.internals();
  const discovery = new Discovery({ ...internals, log: createLogger('test', 'fatal') });
  const [first, second] = ['shard-1', 'shard-2'].map(
    (shard) => new RpcClient(discovery, serviceNames.shard(shard), internals),
  );
  onTestFinished(async () => {
    await Promise.all([first!.close(), second!.close(), discovery.close()]);
  });
  const [{ ring }] = await first!.call('getRing', [{}]);
  const next = Ring.parse(ring).next();

  // The router learns of rings by itself too, so the delete waits on the first shard meanwhile.
  const bucket = await site.bucket(BY_N, numbered(20));
  const holder = await connectToDatabase('postgres-1');
  await holder.query(`BEGIN; SELECT FROM ${bucket} FOR UPDATE`);
  const deleting = call('deleteMany', bucket, '(n>=0)').catch(({ message }) => message);
  await waitFor(
    async () => (await holder.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount,
  );
  await second!.call('putRing', [next, {}]);
  await holder.query('COMMIT');
  expect(await deleting).toMatchObject({ count: 20 });
  expect(await site.stored(bucket)).toEqual([[], []]);
  expect(await first!.call('getRing', [{}])).toMatchObject([{ ring: { version: next.version } }]);
});
