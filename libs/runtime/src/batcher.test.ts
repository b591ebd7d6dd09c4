import { expect, test } from 'vitest';
import { Batcher } from './batcher.ts';

const limits = { name: 'the test queue', maxBatchSize: 3, maxBatchesInFlight: 1, maxQueued: 5 };

test('callers of one turn share batches, in order, and the overflow is refused', async () => {
  const batches: number[][] = [];
  const batcher = new Batcher<number, number>({
    ...limits,
    run(batch) {
      batches.push(batch.map(({ item }) => item));
      for (const waiter of batch) waiter.resolve(waiter.item * 2);
      return Promise.resolve();
    },
  });

  const accepted = [1, 2, 3, 4, 5].map((item) => batcher.submit(item));
  await expect(batcher.submit(6)).rejects.toThrow(/the test queue is full/);

  expect(await Promise.all(accepted)).toEqual([2, 4, 6, 8, 10]);
  expect(batches).toEqual([
    [1, 2, 3],
    [4, 5],
  ]);
});

test('a batch that throws fails only the callers not yet answered', async () => {
  const batcher = new Batcher({
    ...limits,
    run([first]) {
      first!.resolve('done');
      return Promise.reject(new Error('connection lost'));
    },
  });

  const results = await Promise.allSettled([batcher.submit('a'), batcher.submit('b')]);
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
});
