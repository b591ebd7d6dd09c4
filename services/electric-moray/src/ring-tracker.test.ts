import { setImmediate as nextTurn } from 'node:timers/promises';
import { acceptsRing } from '@mobula/moray-client';
import { Ring } from '@mobula/ring';
import { createLogger } from '@mobula/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { RingTracker } from './ring-tracker.ts';

const NAMES = ['shard-1', 'shard-2', 'shard-3'];
const log = createLogger('test', 'fatal');

/** Starts a router over shards that store `rings`. It dies after `writes` calls of `putRing`. */
function startRouter(rings, { writes = Infinity, down = '' } = {}) {
  async function call(shard, method, [offer]) {
    await nextTurn();
    if (shard === down || (method === 'putRing' && writes-- <= 0)) throw new Error('unreachable');
    if (method === 'putRing' && acceptsRing(shard, rings.get(shard), offer))
      rings.set(shard, offer);
    return [{ shard, ring: rings.get(shard)?.toJSON() ?? null }];
  }
  const tracker = new RingTracker({ call }, NAMES, log);
  onTestFinished(() => tracker.close());
  return tracker;
}

function foundedCluster(id = 'ours') {
  const ring = Ring.propose(id, NAMES).next();
  return new Map(NAMES.map((shard) => [shard, ring]));
}

test('rival routers found one cluster', async () => {
  const rings = new Map();
  const [first, second] = await Promise.all([1, 2].map(() => startRouter(rings).ready()));
  expect(second).toEqual(first);
  expect([...rings.values()]).toEqual([first, first, first]);
});

test.each([1, 2, 3, 4, 5])('founding that stops after %i writes is finished', async (writes) => {
  const rings = new Map();
  const crashed = startRouter(rings, { writes });
  await crashed.refresh();
  crashed.close();
  const { cluster } = rings.get('shard-1');

  await startRouter(rings).refresh();
  expect([...rings.values()]).toMatchObject(Array(3).fill({ cluster, version: 1 }));
});

test('no cluster is founded while a shard that may hold one is down', async () => {
  const rings = new Map();
  await startRouter(rings, { down: 'shard-3' }).refresh();
  expect(rings.size).toBe(0);
});

test('a shard that has lost its database is not enrolled again', async () => {
  const rings = foundedCluster();
  rings.delete('shard-1');
  const router = startRouter(rings);
  await router.refresh();
  expect(router.current?.cluster).toBe('ours');
  expect(rings.has('shard-1')).toBe(false);
});

test('a running router founds nothing when every database is lost', async () => {
  const rings = foundedCluster();
  const router = startRouter(rings);
  await router.refresh();
  rings.clear();
  await router.refresh();
  expect(rings.size).toBe(0);
});

test('a new router does not choose between two clusters; a running one keeps its own', async () => {
  const rings = foundedCluster();
  const running = startRouter(rings);
  await running.refresh();
  rings.set('shard-1', Ring.propose('theirs', NAMES).next().next());

  const started = startRouter(rings);
  await Promise.all([started.refresh(), running.refresh()]);
  expect(started.current).toBeUndefined();
  expect(running.current?.cluster).toBe('ours');
});
