import { hash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rm, truncate, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { connectStockMoray } from '../clients/stock-moray.ts';
import { Cluster, runMobula, waitFor } from '../harness/index.ts';
import { BY_N, numbered, useRouter } from '../router/use-router.ts';

const site = useRouter({ shards: 3 });
const { cluster } = site;
const ALL = { sort: { attribute: '_id' }, noLimit: true };
let backups = 0;

async function backUp() {
  return cluster.json('backup', join(cluster.scratch, `backup-${++backups}`));
}

/** Restores into the running shards, as one does in a deployment. */
async function restore(place: string, flags: string[] = [], more = {}) {
  const { secret, domain, resolvers } = await cluster.internals();
  const env = { MOBULA_SECRET: secret, MOBULA_DOMAIN: domain, MOBULA_RESOLVERS: resolvers.join() };
  const args = ['--data', join(cluster.scratch, 'keys'), 'restore', place, ...flags];
  return runMobula(args, { env: { ...env, ...more } });
}

/** Serves a backup as an S3 bucket that refuses to give its last piece a second time. */
async function unreliableCopyOf(directory: string) {
  const last = (await readdir(directory))
    .filter((file) => file.endsWith('.gz'))
    .sort()
    .at(-1);
  let reads = 0;
  const server = createServer(({ url }, response) => {
    if (basename(url!) === last && ++reads > 1) response.writeHead(403).end();
    else void readFile(join(directory, basename(url!))).then((bytes) => response.end(bytes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const AWS_ENDPOINT_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { AWS_ENDPOINT_URL, AWS_ACCESS_KEY_ID: 'id', AWS_SECRET_ACCESS_KEY: 'secret' };
}

test('a backup that is damaged, cut off or newer is refused before anything is made', async () => {
  await site.bucket(BY_N, numbered(20));
  const { location } = await backUp();
  expect((await cluster.try('backup', location)).stderr).toContain('already holds a backup');
  const piece = (await readdir(location)).find((file) => file.endsWith('.gz'))!;
  const rewrite = (change: (text: string) => string) => async (file: string) =>
    writeFile(file, change(await readFile(file, 'latin1')), 'latin1');
  const withNewerTable = rewrite((text) => {
    const { backup } = JSON.parse(text);
    const newer = { name: 'manta', options: '{"version":99}' };
    Object.assign(backup.shards[0].buckets[0].definition, newer);
    return JSON.stringify({ format: 1, sha256: hash('sha256', JSON.stringify(backup)), backup });
  });

  const cases: [string, (file: string) => Promise<void>, string][] = [
    [piece, rm, `${piece} is missing`],
    [piece, (file) => truncate(file, 10), 'has 10 bytes'],
    [piece, rewrite((text) => `x${text.slice(1)}`), 'fails its checksum'],
    ['backup.json', rm, 'an unfinished one'],
    ['backup.json', rewrite((text) => text.replace('"rows": ', '"rows": 1')), 'fails its checksum'],
    ['backup.json', rewrite((text) => text.replace('"format": 1', '"format": 2')), 'newer release'],
    ['backup.json', withNewerTable, 'table manta has format version 99'],
  ];
  const [copy, target] = [`${location}-copy`, join(cluster.scratch, 'target')];
  for (const [file, spoil, message] of cases) {
    await cp(location, copy, { recursive: true });
    await spoil(join(copy, file));
    const { status, stderr } = await runMobula(['--data', target, 'restore', copy, '--new-secret']);
    expect([status, stderr, existsSync(target)]).toEqual([
      1,
      expect.stringContaining(message),
      false,
    ]);
  }
});

test("another cluster's backup, or another secret, is refused before anything changes", async () => {
  const { location } = await backUp();
  const stranger = join(cluster.scratch, 'stranger');
  const file = join(stranger, 'cluster.json');
  const manifest = JSON.parse(await readFile(join(cluster.dataDir, 'cluster.json'), 'utf8'));
  const text = JSON.stringify({ ...manifest, secret: 'the secret of another cluster' });
  await mkdir(stranger);
  await writeFile(file, text);

  for (const [flags, message] of [
    [[], 'lacks the secret of the one that was backed up'],
    [['--secret-file', file], 'does not hold the secret'],
  ] as const) {
    const args = ['--data', stranger, 'restore', location, '--overwrite', ...flags];
    expect(await runMobula(args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  }
  expect([await readdir(stranger), await readFile(file, 'utf8')]).toEqual([['cluster.json'], text]);
});

test('a backup inside the data directory comes with a warning', async () => {
  const { status, stderr } = await cluster.try('backup', join(cluster.dataDir, 'backup'));
  expect([status, stderr]).toEqual([0, expect.stringContaining("in the cluster's data directory")]);
});

test('a backup taken under load shows one moment of all the shards', async () => {
  const bucket = await site.bucket(BY_N);
  let isWriting = true;
  const writers = ['a', 'b', 'c', 'd'].map(async (writer) => {
    for (let n = 0; isWriting; n++)
      await site.moray.call('putObject', bucket, `${writer}${n}`, { n });
  });
  const { location } = await waitFor(() => backUp().then((saved) => saved.isOneMoment && saved));
  isWriting = false;
  await Promise.all(writers);

  expect((await restore(location)).stderr).toMatch(`already has data, in bucket1, ${bucket};`);
  expect(await restore(location, ['--overwrite'])).toMatchObject({ status: 0 });
  const records = await site.find(bucket, '(n>=0)', { sort: { attribute: 'n' }, noLimit: true });
  expect(records.length).toBeGreaterThan(0);
  for (const writer of ['a', 'b', 'c', 'd']) {
    const written = records.filter(({ key }) => key.startsWith(writer)).map(({ value }) => value.n);
    expect(written).toEqual(written.map((_, n) => n));
  }
});

test('an interrupted restore serves nothing, and can be repeated', async () => {
  const bucket = await site.bucket(BY_N, numbered(30));
  const before = await site.find(bucket, '(n>=0)', ALL);
  const { location } = await backUp();

  const broken = await restore('s3://b', ['--overwrite'], await unreliableCopyOf(location));
  expect(broken.stderr).toContain('HTTP 403');
  for (const { key } of before.slice(0, 6)) {
    await expect(site.moray.call('getObject', bucket, key)).rejects.toThrow('is not finished');
  }
  expect(await restore(location)).toMatchObject({ status: 0 });
  expect(await site.find(bucket, '(n>=0)', ALL)).toEqual(before);
});

test('other shards get every column, id and counter, but no row that its shard did not own', async () => {
  const types = {
    ...{ boolean: true, date: '2020-01-02T03:04:05.678Z', ip: 'fd00::1', subnet: '10.0.0.0/8' },
    ...{ mac: '00:01:02:03:04:05', numrange: '[1,5)', '[string]': ['a', '"', null], number: 0.1 },
  };
  const entries = Object.entries(types);
  const index = Object.fromEntries(entries.map(([type], i) => [`f${i}`, { type }]));
  const value = Object.fromEntries(entries.map(([, sample], i) => [`f${i}`, sample]));
  const typed = await site.bucket(
    { index },
    numbered(40, () => value),
  );
  await site.moray.call('updateObjects', typed, { f7: 2 }, '(f0=true)');
  await site.fill(typed, { long: { text: `${'🐟'.repeat(600_000)}a${'🐟'.repeat(600_000)}` } });
  const ordered = await site.bucket({ ...BY_N, options: { guaranteeOrder: true } }, numbered(5));
  const reindexing = await site.bucket({ options: { version: 1 } }, numbered(9));
  await site.moray.call('updateBucket', reindexing, { ...BY_N, options: { version: 2 } });
  await site.shards[0]!.call('reindexObjects', reindexing, 100);
  await site.shards[0]!.call('reindexObjects', reindexing, 100);
  await site.shards[2]!.call('createBucket', 'own', BY_N);
  await site.shards[2]!.call('putObject', 'own', 'key', { n: 1 });
  const strays = `INSERT INTO ${typed} (_key, _value, _etag, _mtime, _vnode)
                  VALUES ('stray', '{}', 'e', 0, $1)`;
  const [{ _vnode }] = await site.shards[1]!.collect('sql', `SELECT _vnode FROM ${typed} LIMIT 1`);
  await site.shards[0]!.collect('sql', strays, [_vnode]);
  const { location } = await backUp();

  const heir = new Cluster();
  await heir.prepare();
  onTestFinished(() => heir.stop());
  const spec = await heir.writeSpec({ shards: 2, makos: 0, webapis: 0 });
  const flags = ['--data', heir.dataDir, '--spec', spec, '--new-secret'];
  await runMobula(['restore', 's3://b', ...flags], { env: await unreliableCopyOf(location) });
  expect((await heir.try('up', '--port', '0')).stderr).toContain('repeat "mobula restore"');
  await heir.mobula('restore', location, '--new-secret');
  await heir.up();
  const connect = async (name: string) => {
    const client = await connectStockMoray((await heir.instance(name)).url);
    onTestFinished(() => client.close());
    return client;
  };
  const moray = await connect('electric-moray-1');

  for (const bucket of [typed, ordered]) {
    const before = await site.find(bucket, '(_id>=0)', ALL);
    expect(await moray.collect('findObjects', bucket, '(_id>=0)', ALL)).toEqual(before);
    await moray.call('putObject', bucket, 'next', {});
    const last = (await moray.collect('findObjects', bucket, '(_id>=0)', ALL)).at(-1);
    const next = bucket === ordered ? before.at(-1)._txn_snap + 1 : null;
    expect([last.key, last._txn_snap]).toEqual(['next', next]);
  }
  while ((await moray.call('reindexObjects', reindexing, 100)).processed > 0);
  expect(await moray.collect('findObjects', reindexing, '(n>=0)')).toHaveLength(9);
  expect((await (await connect('moray-1')).call('getObject', 'own', 'key')).value).toEqual({
    n: 1,
  });
});

test('a backup taken between the steps of a resharding holds each row once', async () => {
  const bucket = await site.bucket(BY_N, numbered(60));
  const before = await site.find(bucket, '(n>=0)', ALL);
  const { moray, close } = await connectMoray(cluster);
  onTestFinished(close);
  await moray.setShard('shard-2', false);
  // Until one move is over, and the next has left some rows on two shards.
  const targets = new Set();
  while (targets.size < 2 || (await site.stored(bucket)).flat().length === 60) {
    const { move, isDone } = await moray.reshardStep();
    expect(isDone).toBe(false);
    targets.add(move?.to);
  }

  expect(await restore((await backUp()).location, ['--overwrite'])).toMatchObject({ status: 0 });
  expect(await site.find(bucket, '(n>=0)', ALL)).toEqual(before);
  expect((await site.stored(bucket)).flat()).toHaveLength(60);
  expect((await moray.getRing()).goal).toBeUndefined();
});
