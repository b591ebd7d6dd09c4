import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { MOBULA, waitFor } from '../harness/index.ts';
import { CLEAN, SMALL, total, useHealing } from './use-healing.ts';

const store = useHealing({
  shards: 1,
  placement: { affinity: ['rack!=r2', 'disk!=~slow'] },
  keeper: { copyBytesPerSecond: 1_000_000 },
});
const { site, cluster, put } = store;

const nodeNamed = async (name: string) =>
  (await cluster.json('storage', 'list')).nodes.find((node) => node.name === name);

/** The blobs that each node gains from some writes. */
async function gains(count: number, headers = {}) {
  const before = await store.blobCounts();
  for (let i = 0; i < count; i++) await put(SMALL, headers);
  const after = await store.blobCounts();
  return Object.fromEntries(
    Object.entries(after).map(([name, blobs]) => [name, blobs - before[name]!]),
  );
}

test('a read-only node takes nothing new, and still serves and deletes', async () => {
  const path = await put(SMALL, { 'durability-level': 3 });
  await cluster.mobula('storage', 'readonly', 'mako-1');
  expect(await gains(10)).toEqual({ 'mako-1': 0, 'mako-2': 10, 'mako-3': 10 });
  await waitFor(
    async () => (await site.manta.put(path, 'x', { 'durability-level': 3 })).status === 507,
  );
  await store.expectAllReadable();
  await store.deleteAll();
  await waitFor(async () => total(await store.blobCounts()) === 0);
  await cluster.mobula('storage', 'writable', 'mako-1');
});

test('a drain that has nowhere to go says so, and loses nothing', async () => {
  await waitFor(() => put(SMALL, { 'durability-level': 3 }));
  const { status, stderr } = await cluster.try('storage', 'drain', 'mako-1');
  expect([status, stderr]).toEqual([1, expect.stringContaining('no other storage node can take')]);
  expect((await cluster.try('storage', 'remove', 'mako-1')).stderr).toContain('storage drain');
  await cluster.mobula('storage', 'writable', 'mako-1');
  await waitFor(() => put(SMALL, { 'durability-level': 3 }));
  expect(await store.fsck()).toMatchObject(CLEAN);
});

test('a new node gets its share, though the command is interrupted and the keeper killed', async () => {
  await store.putMany(80);
  const before = total(await store.blobCounts());
  const interrupted = spawn(process.execPath, [
    MOBULA,
    '--data',
    cluster.dataDir,
    'storage',
    'add',
  ]);
  await waitFor(async () => (await store.blobCounts())['mako-4']! > 0);
  interrupted.kill('SIGINT');
  await once(interrupted, 'exit');
  process.kill((await cluster.instance('keeper-1')).pid, 'SIGKILL');

  const { status, stderr } = await cluster.try('storage', 'add');
  expect([status, stderr]).toEqual([0, expect.stringContaining('100%')]);
  await waitFor(async () => total(await store.blobCounts()) === before);
  const counts = await store.blobCounts();
  expect(Object.keys(counts)).toHaveLength(4);
  expect(counts['mako-4']).toBeGreaterThan(before / 8);
  expect(await store.fsck()).toMatchObject(CLEAN);
});

test('a node is drained under load, and the cluster then does without it', async () => {
  let isDraining = true;
  const writing = (async () => {
    while (isDraining) await put(SMALL, { 'durability-level': 1 });
  })();
  await cluster.mobula('storage', 'drain', 'mako-2').finally(() => (isDraining = false));
  await writing;
  expect(await nodeNamed('mako-2')).toMatchObject({ mode: 'drained' });

  await cluster.mobula('storage', 'remove', 'mako-2');
  await cluster.down();
  await cluster.up();
  await site.connect();
  expect(await nodeNamed('mako-2')).toBeUndefined();
  expect(await store.fsck()).toMatchObject({ status: 0, ...CLEAN });
});

test('hard rules exclude a node, and soft ones leave it for last', async () => {
  const add = (name: string, label: string) =>
    cluster.mobula(
      'storage',
      'add',
      name,
      '--datacenter',
      'dc-1',
      '--label',
      label,
      '--no-rebalance',
    );
  await Promise.all([add('banned', 'rack=r2'), add('slow', 'disk=slow')]);
  await waitFor(() => put(SMALL, { 'durability-level': 4 }));
  expect(await gains(10, { 'durability-level': 3 })).toMatchObject({ banned: 0, slow: 0 });
  expect(await gains(3, { 'durability-level': 4 })).toMatchObject({ banned: 0, slow: 3 });
  expect((await site.manta.put('/local/stor/five', 'x', { 'durability-level': 5 })).status).toBe(
    507,
  );
});

test('a node that cannot start is not added', async () => {
  const { status, stderr } = await cluster.try('storage', 'add', 'unfit', '--dir', cluster.scratch);
  expect([status, stderr]).toEqual([1, expect.stringContaining('give mako an empty directory')]);
  expect(await cluster.instance('unfit')).toBeUndefined();
});
