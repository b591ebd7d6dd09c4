import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LookupCache } from './lookup-cache.ts';

/** A cache whose clock and reads the test controls. */
function setUp() {
  const clock = { now: 0 };
  const reads: { resolve: (value?: string) => void; reject: (error: Error) => void }[] = [];
  const refreshErrors: unknown[] = [];
  const cache = new LookupCache<string>({
    maxAgeMs: 3000,
    refreshAfterMs: 1500,
    maxTotalWeight: 10,
    weigh: (value) => value.length,
    read: () => new Promise((resolve, reject) => reads.push({ resolve, reject })),
    onRefreshError: (error) => refreshErrors.push(error),
    now: () => clock.now,
  });
  async function answer(value?: string) {
    reads.at(-1)!.resolve(value);
    await settle();
  }
  async function load(key: string, value?: string) {
    await Promise.all([cache.latest(key), answer(value)]);
  }
  return { cache, clock, reads, refreshErrors, answer, load };
}

test('a busy key is refreshed in the background, once', async () => {
  const { cache, clock, reads, answer, load } = setUp();
  await load('k', 'old');
  clock.now = 1499;
  expect([cache.recent('k'), reads.length]).toEqual(['old', 1]);
  clock.now = 1500;
  expect([cache.recent('k'), cache.recent('k'), reads.length]).toEqual(['old', 'old', 2]);
  await answer('new');
  expect(cache.recent('k')).toBe('new');
});

test('age counts from the start of a slow read', async () => {
  const { cache, clock, answer } = setUp();
  void cache.latest('k');
  clock.now = 3000;
  await answer('old');
  expect(cache.recent('k')).toBeUndefined();
});

test('a value that cannot be read again expires, and the failure is no absence', async () => {
  const { cache, clock, reads, refreshErrors, load } = setUp();
  await load('k', 'old');
  clock.now = 2000;
  cache.recent('k');
  reads[1]!.reject(new Error('down'));
  await settle();
  expect([cache.recent('k'), refreshErrors.length]).toEqual(['old', 1]);

  clock.now = 3000;
  expect(cache.recent('k')).toBeUndefined();
  const latest = cache.latest('k');
  reads[2]!.reject(new Error('down'));
  await settle();
  reads[3]!.reject(new Error('still down'));
  await expect(latest).rejects.toThrow('still down');
});

test('callers who arrive during a read share the next one', async () => {
  const { cache, reads, answer } = setUp();
  const results = Promise.all([cache.latest('k'), cache.latest('k'), cache.latest('k')]);
  await answer(undefined);
  await answer('created');
  expect(await results).toEqual([undefined, 'created', 'created']);
  expect(reads).toHaveLength(2);
});

test('a read that began before an invalidation is not kept', async () => {
  const { cache, answer } = setUp();
  void cache.latest('k');
  cache.invalidate('k');
  await answer('old');
  expect(cache.recent('k')).toBeUndefined();
});

test('the least used values make room', async () => {
  const { cache, load } = setUp();
  for (const key of ['a', 'b', 'c']) await load(key, 'four');
  expect(['a', 'b', 'c'].map((key) => cache.recent(key))).toEqual([undefined, 'four', 'four']);
});
