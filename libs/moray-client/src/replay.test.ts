import { NamedError } from '@mobula/runtime';
import { expect, test, vi } from 'vitest';
import { isOutcomeUnknown } from './errors.ts';
import { streamWithReplay, withReplay } from './replay.ts';

const lost = new NamedError('ConnectionLostError', 'lost');

test('a read is repeated after a lost connection, but not for ever', async () => {
  const flaky = vi.fn().mockRejectedValueOnce(lost).mockResolvedValue('found');
  await expect(withReplay('lookup', flaky)).resolves.toBe('found');
  await expect(withReplay('lookup', () => Promise.reject(lost))).rejects.toBe(lost);
});

test('a write is never repeated, and its outcome stays unknown', async () => {
  const send = vi.fn().mockRejectedValue(lost);
  await expect(withReplay('batch', send)).rejects.toSatisfy(isOutcomeUnknown);
  expect(send).toHaveBeenCalledOnce();
});

test('a stream is repeated only until its first result', async () => {
  let opened = 0;
  const results = streamWithReplay('findObjects', async function* () {
    if (++opened > 1) yield await Promise.resolve('first');
    throw lost;
  });
  expect((await results.next()).value).toBe('first');
  await expect(results.next()).rejects.toBe(lost);
  expect(opened).toBe(2);
});
