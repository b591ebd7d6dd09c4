import { expect, test } from 'vitest';
import { sweep } from './sweep.ts';

const PAGE = Array(2500).fill({ standing: 'named', size: 1 });

/** The pace of each page, in a pass over four. */
async function paces(shift: object) {
  const upkeep = {
    *inventory(_node: unknown, { of }: { of: string }) {
      for (let n = 0; of === 'blobs' && n < 4; n++) yield [PAGE, `${n}`];
    },
    nodes: { refresh: () => undefined },
    garbage: { nodesWaitedFor: () => [], oldest: () => Infinity },
  };
  const workshop = { store: { upkeep }, settings: { graceMs: 1000, maxOrphanPct: 10 } };
  const taken: string[] = [];
  const limits = { pace: () => taken.push('full'), paceLeisurely: () => taken.push('slow') };
  await sweep(workshop as never, { id: 'mako-1' } as never).run({ ...limits, ...shift } as never);
  return taken;
}

test('a routine pass slows down on a large node', async () => {
  expect(await paces({})).toEqual(['full', 'full', 'slow', 'slow']);
});

test.each([
  ['that someone waits for', { isAwaited: true }],
  ['under an alarm', { last: { result: { alarm: { blobs: 11, bytes: 11 } } } }],
])('a pass %s does not', async (_what, shift) => {
  expect(await paces(shift)).toEqual(['full', 'full', 'full', 'full']);
});
