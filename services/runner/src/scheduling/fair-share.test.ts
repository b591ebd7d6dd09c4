import { expect, test } from 'vitest';
import { type Contender, nextInTurn } from './fair-share.ts';

const job = (account: string, running = 0) => ({ account, running, servedAt: 0, wantsMore: true });

/** Hands out slots until nobody may have one, and returns what each job then has. */
function fill(jobs: Contender[], slots: number) {
  for (let time = 1, next; (next = nextInTurn(jobs, slots)); time++) {
    next.running++;
    next.servedAt = time;
  }
  return jobs.map(({ running }) => running);
}

test('a job that is alone gets the slots, and no more', () => {
  expect(fill([job('a')], 4)).toEqual([4]);
});

test('accounts share evenly, however many jobs each has', () => {
  expect(fill([job('a'), job('a'), job('a'), job('a'), job('b')], 8)).toEqual([1, 1, 1, 1, 4]);
});

test('a newcomer gets one slot while long tasks hold all the others', () => {
  expect(fill([job('a', 4), job('b')], 4)).toEqual([4, 1]);
});

test("one account's many jobs leave a slot for another's, and the total stays bounded", () => {
  const crowd = Array.from({ length: 10 }, () => job('a'));
  expect(fill(crowd, 2).filter(Boolean)).toHaveLength(3);
  expect(fill([...crowd, job('b'), job('c')], 2).slice(-2)).toEqual([1, 0]);
});
