import type { BatchRequest } from '@mobula/moray-client';
import pg from 'pg';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import { collect, outcomeOf, useShard } from './use-shard.ts';

const shard = useShard({ moraysPerShard: 2 });
const UNIQUE = { u: { type: 'number', unique: true } } as const;
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

let postgres: { name: string; url: string };
beforeAll(async () => {
  const { cluster } = shard;
  const [[instance], internals] = await Promise.all([
    cluster.instances('postgres'),
    cluster.internals(),
  ]);
  const url = Object.assign(new URL(instance!.url), { password: internals.postgresPassword });
  postgres = { name: instance!.name, url: url.href };
});

/** Has an `sql` call take a lock, and keep it until the function that this returns is called. */
async function holdLock(statement: string) {
  const gate = new pg.Client(postgres.url);
  await gate.connect();
  onTestFinished(() => gate.end());
  await gate.query('SELECT pg_advisory_lock(1)');
  const held = collect(
    shard.moray.sql(`DO $$ BEGIN ${statement}; PERFORM pg_advisory_xact_lock(1); END $$`),
  );
  await waitFor(
    async () => (await gate.query('SELECT FROM pg_locks WHERE objid = 1 AND NOT granted')).rowCount,
  );
  return () => gate.query('SELECT pg_advisory_unlock(1)').then(() => held);
}

describe('a batch', () => {
  test.each<[string, object]>([
    ['EtagConflictError', { operation: 'check', key: 'a', options: { etag: null } }],
    ['ConditionFailedError', { operation: 'check', key: 'a', match: { u: 2 } }],
    ['ConditionFailedError', { operation: 'add', key: 'absent', amounts: { n: 1 } }],
    [
      'ConditionFailedError',
      { operation: 'add', key: 'b', amounts: { n: 1e308 }, initial: { n: 1e308 } },
    ],
    ['ObjectNotFoundError', { operation: 'delete', key: 'absent' }],
    ['NotIndexedError', { operation: 'deleteMany', filter: '(&(u=1)(other=1))' }],
  ])('is undone by %s from %j', async (name, step) => {
    const bucket = await shard.bucket({ u: { type: 'number' } });
    const steps = [{ bucket, key: 'a', value: { u: 1 } }, { bucket, ...step } as BatchRequest];
    expect(await outcomeOf(shard.moray.batch(steps))).toBe(name);
    expect(await shard.keysOf(bucket, '(_id>=0)')).toEqual([]);
  });

  test('lets each step see the ones before it, across buckets', async () => {
    const [bucket, other] = [await shard.bucket({ n: { type: 'number' } }), await shard.bucket()];
    await shard.moray.batch([
      { bucket, key: 'a', value: { n: 1 } },
      { operation: 'update', bucket, filter: '(n=1)', fields: { n: 5 } },
      { operation: 'add', bucket, key: 'a', amounts: { n: 2 }, match: { n: 5 } },
      { bucket: other, key: 'a', value: {} },
      { operation: 'delete', bucket: other, key: 'a' },
    ]);
    expect(await shard.valueOf(bucket, 'a')).toEqual({ n: 7 });
    expect(await shard.valueOf(other, 'a')).toBeUndefined();
  });

  test('commits only until its notAfter', async () => {
    const bucket = await shard.bucket();
    const put = (key: string, notAfter: number) =>
      outcomeOf(shard.moray.batch([{ bucket, key, value: {} }], { notAfter }));
    expect(await put('late', Date.now() - 1)).toBe('ExpiredError');
    expect(await put('timely', Date.now() + 60_000)).toBe('ok');
    expect(await shard.keysOf(bucket, '(_id>=0)')).toEqual(['timely']);
  });
});

describe('writes that arrive together', () => {
  test('fail only their own callers', async () => {
    const { moray } = shard;
    const bucket = await shard.bucket({ ...UNIQUE, b: { type: 'boolean' } });
    await moray.putObject(bucket, 'old', { u: 1 });
    const calls = [
      moray.putObject(bucket, 'first', { u: 2 }),
      moray.putObject(bucket, 'clash', { u: 1 }),
      moray.putObject(bucket, 'old', {}, { etag: null }),
      moray.putObject(bucket, 'type', { b: 7 }),
      moray.putObject('missing', 'k', {}),
      moray.putObject(
        bucket,
        upTo(3000)
          .map((i) => i ** 3)
          .join(),
        {},
      ),
      moray.putObject(bucket, 'last', { u: 3 }),
    ];
    expect(await Promise.all(calls.map(outcomeOf))).toEqual([
      'ok',
      'UniqueAttributeError',
      'EtagConflictError',
      'InvalidIndexTypeError',
      'BucketNotFoundError',
      'InvalidArgumentError',
      'ok',
    ]);
    expect(await shard.keysOf(bucket, '(u>=0)')).toEqual(['first', 'last', 'old']);
  });

  test('cannot slip a duplicate past a unique index by replacing it at once', async () => {
    const bucket = await shard.bucket(UNIQUE);
    await shard.moray.putObject(bucket, 'old', { u: 1 });
    const calls = [1, 2].map((u) => outcomeOf(shard.moray.putObject(bucket, 'new', { u })));
    expect(await Promise.all(calls)).toEqual(['UniqueAttributeError', 'ok']);
  });

  test('keep their order on a key, whichever way each is committed', async () => {
    const [bucket, ordered] = [
      await shard.bucket(),
      await shard.bucket({}, { guaranteeOrder: true }),
    ];
    const stepwise = [{ bucket: ordered, key: 'k', value: {} }];
    const huge = upTo(800).map((i) => ({ bucket, key: `k${i}`, value: {} }));
    const calls = [[], [], stepwise, [], huge, [], stepwise, huge, []].map((others, n) =>
      shard.moray.batch([
        ...others,
        {
          operation: 'add',
          bucket,
          key: 'turn',
          amounts: { n: 1 },
          initial: { n: 0 },
          match: { n },
        },
      ]),
    );
    expect(await Promise.all(calls.map(outcomeOf))).toEqual(calls.map(() => 'ok'));
  });

  test.each([
    ['a row', 'PERFORM FROM TABLE_ FOR UPDATE'],
    ['a table', 'LOCK TABLE TABLE_'],
    ['a key', `PERFORM pg_advisory_xact_lock(moray_internal.lock_id('TABLE_/k'))`],
  ])('pass one that waits for %s which sql has locked', async (_, statement) => {
    const { moray } = shard;
    const [locked, free] = [await shard.bucket(), await shard.bucket()];
    await moray.putObject(locked, 'k', { n: 0 });
    const release = await holdLock(statement.replace('TABLE_', locked));

    const waiting = [1, 2].map((n) => moray.putObject(locked, 'k', { n }));
    await Promise.all(upTo(20).map((i) => moray.putObject(free, `k${i}`, {})));
    expect(await Promise.race([...waiting, shard.valueOf(free, 'k0')])).toEqual({});
    await release();
    await Promise.all(waiting);
    expect(await shard.valueOf(locked, 'k')).toEqual({ n: 2 });
  });
});

describe('two morays on one shard', () => {
  test('lose no addition, and let one creator of a key win', async () => {
    const bucket = await shard.bucket();
    const add: BatchRequest = {
      operation: 'add',
      bucket,
      key: 'sum',
      amounts: { n: 1 },
      initial: {},
    };
    const calls = upTo(200).flatMap((i) =>
      shard.clients.map((client) =>
        outcomeOf(
          client.batch([add, { bucket, key: `k${i}`, value: {}, options: { etag: null } }]),
        ),
      ),
    );
    const outcomes = await Promise.all(calls);
    expect(outcomes.filter((name) => name === 'EtagConflictError')).toHaveLength(200);
    expect(await shard.valueOf(bucket, 'sum')).toEqual({ n: 200 });
  });

  test('index every put that races a change of the bucket', async () => {
    const [first, second] = [shard.moray, shard.clients[1]!];
    const bucket = await shard.bucket({}, { version: 1 });
    let [puts, isChanged] = [0, false];
    const writers = upTo(4).map(async () => {
      while (!isChanged) await second.putObject(bucket, `k${puts++}`, { n: 1 });
    });
    await waitFor(() => puts > 20);
    await first.updateBucket(bucket, { index: { n: { type: 'number' } }, options: { version: 2 } });
    await waitFor(async () => (await first.reindexObjects(bucket, 1000)).processed === 0);
    isChanged = true;
    await Promise.all(writers);
    expect(await second.findObjects(bucket, '(n=1)', { noLimit: true })).toHaveLength(puts);

    await first.delBucket(bucket);
    expect(await outcomeOf(second.lookup(bucket, 'k0'))).toBe('BucketNotFoundError');
    await first.createBucket(bucket, {});
    expect(await outcomeOf(second.putObject(bucket, 'k0', {}, { etag: null }))).toBe('ok');
  });
});

test('ids go on in `_idx` once an operator has moved the default there', async () => {
  const bucket = await shard.bucket();
  for (const statement of [
    `ALTER TABLE ${bucket} ALTER COLUMN _id TYPE integer, ADD COLUMN _idx bigint`,
    `ALTER TABLE ${bucket} ALTER _id DROP DEFAULT, ALTER _idx SET DEFAULT nextval('${bucket}_serial')`,
    `ALTER SEQUENCE ${bucket}_serial RESTART ${2 ** 31}`,
  ]) {
    await collect(shard.moray.sql(statement));
  }
  await shard.moray.putObject(bucket, 'key', {});
  const record = await shard.moray.getObject(bucket, 'key', { noBucketCache: true });
  expect(record._id).toBe(2 ** 31);
});

test('deleting a bucket is refused for a reserved name only', async () => {
  expect(await outcomeOf(shard.moray.delBucket('0a1b2c3'))).toBe('BucketNotFoundError');
  expect(await outcomeOf(shard.moray.delBucket('moray'))).toBe('InvalidBucketNameError');
});

test('every write around a restart of PostgreSQL is reported truly', async () => {
  const bucket = await shard.bucket();
  const outcomes = new Map<string, string>();
  let [puts, isOver] = [0, false];
  const writers = upTo(4).map(async () => {
    while (!isOver) {
      const key = `k${puts++}`;
      outcomes.set(key, await outcomeOf(shard.moray.putObject(bucket, key, {})));
    }
  });
  await shard.cluster.mobula('instance', 'restart', postgres.name);
  const firstAfter = `k${puts}`;
  await waitFor(() => outcomes.has(firstAfter) && shard.moray.putObject(bucket, 'after', {}));
  isOver = true;
  await Promise.all(writers);

  const records = await shard.moray.findObjects(bucket, '(_key=k*)', { noLimit: true });
  const stored = new Set(records.map(({ key }) => key));
  expect(stored.size).toBeGreaterThan(0);
  for (const [key, outcome] of outcomes) {
    if (outcome === 'ConnectionLostError') continue;
    expect(outcome, key).toBe(stored.has(key) ? 'ok' : 'NoDatabasePeersError');
  }
});
