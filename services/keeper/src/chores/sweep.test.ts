import { expect, test } from 'vitest';
import { sweep } from './sweep.ts';

const PAGE = Array(2500).fill({ standing: 'named', size: 1 });

/** What a pass over four pages is charged for each, against the limit on records. */
async function charges(shift: object) {
  const upkeep = {
    *inventory(_node: unknown, { of }: { of: string }) {
      for (let n = 0; of === 'blobs' && n < 4; n++) yield [PAGE, `${n}`];
    },
    nodes: { refresh: () => undefined },
    garbage: { nodesWaitedFor: () => [], oldest: () => Infinity },
  };
  const workshop = { store: { upkeep }, settings: { graceMs: 1000, maxOrphanPct: 10 } };
  const charged: number[] = [];
  const pace = (records: number) => void charged.push(records / PAGE.length);
  await sweep(workshop as never, { id: 'mako-1' } as never).run({ pace, ...shift } as never);
  return charged;
}

test('a routine pass slows down on a large node', async () => {
  expect(await charges({})).toEqual([1, 1, 10, 10]);
});

test.each([
  ['that someone waits for', { isAwaited: true }],
  ['under an alarm', { last: { result: { alarm: { blobs: 11, bytes: 11 } } } }],
])('a pass %s does not', async (_what, shift) => {
  expect(await charges(shift)).toEqual([1, 1, 1, 1]);
});
