// What needs no Patroni. `npm run failover` runs the same commands against a real one.
import { expect, test } from 'vitest';
import { useCluster, waitFor } from '../harness/index.ts';

const cluster = useCluster({ shards: 2, makos: 0, webapis: 0 });

test.each([
  [['switchover', 'shard-1'], 1, 'shard-1 has no "patroni" setting'],
  [['unfreeze', 'shard-9'], 1, 'there is no shard shard-9; the shards are shard-1, shard-2'],
  [['freeze', 'shard-1'], 2, '--reason'],
  [['freeze', 'shard-1', '--reason', ' '], 2, 'Say why'],
])('shard %j is refused', async (args, status, message) => {
  expect(await cluster.try('shard', ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test('status shows the vnodes of plain shards, and which is down', async () => {
  const [one, two] = (await cluster.json('shard', 'status')).shards;
  expect(one).toMatchObject({ name: 'shard-1', state: 'up', members: [], problems: [] });
  expect(two).toEqual({ ...one, name: 'shard-2' });

  await cluster.mobula('instance', 'stop', 'postgres-2');
  await waitFor(async () => (await cluster.instance('postgres-2')).state === 'stopped');
  const { status, stdout } = await cluster.try('shard', 'status');
  expect(status).toBe(1);
  expect(stdout).toMatch(new RegExp(`^shard-1 +${one.vnodes} +up +-\nshard-2 +\\d+ +down`, 'm'));
  expect(stdout).toContain('shard-2: cannot use PostgreSQL');
});
