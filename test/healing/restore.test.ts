import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { run, waitFor } from '../harness/index.ts';
import { flipByte } from '../mako/nodes.ts';
import { CLEAN, LARGE, SMALL, useHealing } from './use-healing.ts';

const store = useHealing({ shards: 1, makos: 2, keeper: { graceMs: 8000 } });
const { site, cluster, put } = store;

test("a moved copy's old place is kept while the new one is bad, and mends it", async () => {
  const path = await put(LARGE, { 'durability-level': 1 });
  const [old] = await store.copiesOf(path);
  await cluster.mobula('storage', 'drain', old!.instance);
  await cluster.mobula('instance', 'stop', 'keeper-1');
  expect(existsSync(old!.file), 'the grace period has outlasted the drain').toBe(true);
  await flipByte((await store.copiesOf(path))[0]!, 5);
  await cluster.mobula('instance', 'start', 'keeper-1');

  await waitFor(async () => (await store.blobCounts())[old!.instance] === 0);
  expect(await store.fsck()).toMatchObject(CLEAN);
  await cluster.mobula('storage', 'writable', old!.instance);
});

test('after a restore even one newer object is kept, and its node cannot be drained', async () => {
  const { dataDir } = await cluster.instance('postgres-1');
  async function withDatabaseDown(work: () => Promise<unknown>) {
    await cluster.mobula('instance', 'stop', 'postgres-1');
    await work();
    await cluster.mobula('instance', 'start', 'postgres-1');
  }
  const nodes = async () => (await cluster.json('storage', 'list')).nodes;
  const swap = async (away: string, back: string) => {
    await rename(dataDir, `${dataDir}.${away}`);
    await rename(`${dataDir}.${back}`, dataDir);
  };

  await withDatabaseDown(() => run('cp', ['-a', dataDir, `${dataDir}.backup`]));
  const backedUpAt = Date.now();
  const newer = await waitFor(() => put(SMALL));
  await waitFor(async () => (await nodes()).every(({ reportedAt }) => reportedAt > backedUpAt));
  await withDatabaseDown(() => swap('latest', 'backup'));
  await waitFor(async () => (await site.manta.head(newer)).status === 404);

  await waitFor(async () => (await nodes()).every(({ sweepAlarm }) => sweepAlarm?.blobs === 1));
  expect(await store.fsck()).toMatchObject({ orphanBlobs: 2, alarmedNodes: ['mako-1', 'mako-2'] });
  expect((await cluster.try('storage', 'drain', 'mako-1')).stderr).toContain('ALARM');

  await withDatabaseDown(() => swap('backup', 'latest'));
  await waitFor(async () => (await site.manta.head(newer)).status === 200);
  await store.expectAllReadable();
});
