import { NamedError } from '@mobula/runtime';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { firstAnswer, STALL_MS } from './hedge.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const answers = (ms: number) => () => new Promise((resolve) => setTimeout(resolve, ms));
const fails = () => Promise.reject(new NamedError('CorruptBlobError', '/a/private/path'));
const frozen = () => new Promise(() => undefined);

async function race(...behaviours: (() => Promise<unknown>)[]) {
  const suspects: string[] = [];
  const nodes = behaviours.map((_, i) => ({
    id: `${i}`,
    suspect: () => void suspects.push(`${i}`),
  }));
  const outcome = firstAnswer('b', nodes, ({ id }) => behaviours[Number(id)]!().then(() => id))
    .catch((error: unknown) => (error as Error).message)
    .then((result) => ({ result, atMs: Date.now(), suspects }));
  await vi.runAllTimersAsync();
  return outcome;
}

test('a failed node is passed over at once', async () => {
  expect(await race(fails, answers(5))).toEqual({ result: '1', atMs: 5, suspects: [] });
});

test('frozen nodes are passed over after a stall each, and suspected', async () => {
  const expected = { result: '2', atMs: 2 * STALL_MS + 5, suspects: ['0', '1'] };
  expect(await race(frozen, frozen, answers(5))).toEqual(expected);
});

test('a slow node may still answer when the others have failed', async () => {
  expect(await race(answers(9000), fails)).toMatchObject({ result: '0', atMs: 9000 });
});

test('when all fail, the error names each node and none of its internals', async () => {
  const { result } = await race(fails, fails);
  expect(result).toBe('no copy of blob b could be read (0: CorruptBlobError, 1: CorruptBlobError)');
});
