import { expect, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { preparePlaces } from '../faults/trial.ts';
import { Workload } from '../faults/workload.ts';
import { useCluster, waitFor } from '../harness/index.ts';

const cluster = useCluster({ makos: 1 });

test('a shard is added and another removed under load, and no request fails', async () => {
  const workload = new Workload(await preparePlaces(cluster), 'resharding');
  const { moray, close } = await connectMoray(cluster);
  const { counts } = workload.history;
  let isOver = false;
  const load = workload.run(8, () => isOver);
  try {
    await waitFor(() => counts.answered > 500);
    const before = await moray.getRing();
    await cluster.mobula('shard', 'add');
    const grown = await moray.getRing();
    expect(grown.vnodesOf('shard-3')).toHaveLength(341);
    for (const shard of before.shards)
      expect(before.vnodesOf(shard)).toEqual(expect.arrayContaining(grown.vnodesOf(shard)));
    await cluster.mobula('shard', 'remove', 'shard-1');
  } finally {
    isOver = true;
    await Promise.all([load, close()]);
  }
  expect(await workload.readAll(1)).toEqual([]);
  expect([workload.violations(), counts.unknown, counts.failed]).toEqual([[], 0, 0]);

  await cluster.down();
  await cluster.up();
  expect((await cluster.instances('postgres')).map(({ name }) => name)).toEqual([
    'postgres-2',
    'postgres-3',
  ]);
  const { objects, ...damage } = await cluster.json('fsck');
  expect(damage).toMatchObject({ missingCopies: 0, lostObjects: 0, orphanBlobs: 0 });
  expect(objects).toBe((await cluster.json('account', 'show', 'local')).usage.objects);
});
