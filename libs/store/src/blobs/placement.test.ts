import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Candidate, chooseNode, hasRoom } from './placement.ts';

function node(datacenter: string, fields: Partial<Candidate> = {}): Candidate {
  return {
    datacenter,
    availableBytes: 100,
    percentUsed: 10,
    isSuspect: false,
    dislike: 0,
    ...fields,
  };
}

const clusters = fc.array(
  fc.record({
    datacenter: fc.constantFrom('a', 'b', 'c'),
    availableBytes: fc.integer({ min: 1, max: 2 ** 31 - 1 }),
    percentUsed: fc.constant(0),
    isSuspect: fc.boolean(),
    dislike: fc.nat(2),
  }),
);
const draws = fc.infiniteStream(fc.double({ min: 0, max: 1, maxExcluded: true, noNaN: true }));

test('copies go to distinct nodes, and no datacenter runs ahead of one that has a node left', () => {
  fc.assert(
    fc.property(clusters, draws, (nodes, draw) => {
      const holders: Candidate[] = [];
      const copiesIn = (name: string) => holders.filter((h) => h.datacenter === name).length;
      for (let next; (next = chooseNode(nodes, holders, () => draw.next().value));) {
        expect(holders).not.toContain(next);
        for (const other of nodes.filter((n) => !holders.includes(n))) {
          expect(copiesIn(next.datacenter)).toBeLessThanOrEqual(copiesIn(other.datacenter));
        }
        holders.push(next);
      }
      expect(holders).toHaveLength(nodes.length);
    }),
    { seed: 1 },
  );
});

test('a node is chosen in proportion to its free space', () => {
  const nodes = [100, 300, 600].map((availableBytes) => node('a', { availableBytes }));
  const picks = Array.from({ length: 100 }, (_, i) => chooseNode(nodes, [], () => (i + 0.5) / 100));
  expect(nodes.map((n) => picks.filter((pick) => pick === n).length)).toEqual([10, 30, 60]);
});

test('a suspect node is avoided, but not at the cost of the spread', () => {
  const [suspect, first, second] = [node('a', { isSuspect: true }), node('b'), node('b')];
  expect(chooseNode([suspect, first, second], [], () => 0)).toBe(first);
  expect(chooseNode([suspect, first, second], [first], () => 0.9)).toBe(suspect);
});

test('a node has room up to its free space and the utilisation limit', () => {
  expect(hasRoom(node('a', { percentUsed: 90 }), 100, 90)).toBe(true);
  expect(hasRoom(node('a', { percentUsed: 91 }), 100, 90)).toBe(false);
  expect(hasRoom(node('a'), 101, 90)).toBe(false);
  expect(hasRoom(node('a', { availableBytes: 0 }), 0, 90)).toBe(false);
});
