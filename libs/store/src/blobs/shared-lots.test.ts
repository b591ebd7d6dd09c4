import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SharedLots } from './shared-lots.ts';

test('a name keeps its lot for one turn only', async () => {
  let draws = 0;
  const lots = new SharedLots(() => ++draws);
  expect(['a', 'b', 'a'].map((name) => lots.of(name))).toEqual([1, 2, 1]);
  await nextTurn();
  expect(['b', 'a'].map((name) => lots.of(name))).toEqual([3, 4]);
});
