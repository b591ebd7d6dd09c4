import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_SHARDS, Ring } from './ring.ts';
import { VNODE_COUNT } from './vnode.ts';

const names = (count) => Array.from({ length: count }, (_, i) => `shard-${i + 1}`);
const vnodes = [...Array(VNODE_COUNT).keys()];
const moved = (before, after) => vnodes.filter((v) => before.ownerOf(v) !== after.ownerOf(v));

function expectEven(ring) {
  const loads = ring.shards.map((shard) => ring.vnodesOf(shard).length);
  expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
}

test.each([1, 2, 3, 7, MAX_SHARDS])('a first ring over %i shards is even', (count) => {
  expectEven(Ring.propose('cluster', names(count)));
});

test('the order in which shards are configured does not matter', () => {
  expect(Ring.propose('cluster', names(5).reverse())).toEqual(Ring.propose('cluster', names(5)));
});

test('a joining shard takes its share, and nothing else moves', () => {
  let ring = Ring.propose('cluster', names(1)).next();
  for (let count = 2; count <= 12; count++) {
    const grown = ring.next(names(count));
    expectEven(grown);
    expect(grown.version).toBe(count);
    expect(moved(ring, grown)).toEqual(grown.vnodesOf(`shard-${count}`));
    expect(moved(ring, grown)).toHaveLength(Math.floor(VNODE_COUNT / count));
    ring = grown;
  }
});

test('only the vnodes of a leaving shard move', () => {
  const ring = Ring.propose('cluster', names(7));
  const shrunk = ring.next(names(7).filter((shard) => shard !== 'shard-3'));
  expectEven(shrunk);
  expect(moved(ring, shrunk)).toEqual(ring.vnodesOf('shard-3'));
});

test('a stored ring reads back, unless it is damaged or newer', () => {
  const ring = Ring.propose('cluster', names(3));
  const stored = JSON.parse(JSON.stringify(ring));
  expect(Ring.parse(stored)).toEqual(ring);
  expect(() => Ring.parse({ ...stored, shards: names(2) })).toThrow('no listed shard');
  expect(() => Ring.parse({ format: 2 })).toThrow('newer release');
});

test('move by move, a ring reaches any goal, and each vnode moves once at most', () => {
  const shards = fc.subarray(['a', 'b', 'c', 'd', 'e', 'f'], { minLength: 1 });
  fc.assert(
    fc.property(shards, shards, (from, goal) => {
      let ring = Ring.propose('cluster', from).next().aimedAt(goal);
      const [planned, moved] = [ring.vnodesToMove, [] as number[]];
      for (; ring.move; ring = ring.afterMove()) moved.push(...ring.move.vnodes);
      const end = ring.arrived();
      expect([moved.length, new Set(moved).size]).toEqual([planned, planned]);
      expect([end.shards.toSorted(), end.goal]).toEqual([goal, undefined]);
      const loads = goal.map((shard) => end.vnodesOf(shard).length);
      expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
    }),
    { seed: 1, numRuns: 25 },
  );
});
