import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { type Copy, Staging } from './staging.ts';

const WINDOW_MS = 1000;

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const storedAt = (ms: number) => ({ size: 1, checksum: 0, storedAt: ms, windowMs: WINDOW_MS });

function copyOnNode({ renewalTakesMs = 0 } = {}) {
  const client = {
    renew: vi.fn(() => pause(renewalTakesMs).then(() => storedAt(Date.now()))),
    delete: vi.fn(() => Promise.resolve()),
  };
  const node = { id: 'mako-1', isUp: true, use: (task: (c: unknown) => unknown) => task(client) };
  return { blobId: 'blob', node: node as Copy['node'], client };
}

/** Resolves to the `commitBy` of the work, or to its error. */
async function stage(work: (staging: Staging) => Promise<void> | void) {
  const staging = new Staging({ requestId: 'test', contacts: [] });
  const outcome = staging
    .runOrUndo(async () => {
      await work(staging);
      return [];
    })
    .then(
      ({ commitBy }) => commitBy,
      (error: unknown) => error,
    );
  await vi.runAllTimersAsync();
  return outcome;
}

test('the oldest copy sets the deadline', async () => {
  const commitBy = await stage(async (staging) => {
    await pause(100);
    staging.add(copyOnNode(), storedAt(10));
    staging.add(copyOnNode(), storedAt(100));
  });
  expect(commitBy).toBe(10 + WINDOW_MS);
});

test('a node whose clock is ahead does not extend the deadline', async () => {
  expect(await stage((staging) => staging.add(copyOnNode(), storedAt(60_000)))).toBe(WINDOW_MS);
});

test('a finished copy is kept young while a slow one is made', async () => {
  const commitBy = await stage(async (staging) => {
    staging.add(copyOnNode(), storedAt(0));
    await pause(10 * WINDOW_MS);
  });
  expect(commitBy).toBeGreaterThan(10 * WINDOW_MS);
});

test('a copy whose renewal has not come in time fails the work, and is deleted', async () => {
  const copy = copyOnNode({ renewalTakesMs: 2 * WINDOW_MS });
  const error = await stage(async (staging) => {
    staging.add(copy, storedAt(0));
    await pause(1.5 * WINDOW_MS);
  });
  expect(error).toMatchObject({ code: 'StorageUnavailable' });
  expect(copy.client.delete).toHaveBeenCalledOnce();
});

test('a failed attempt is cleaned up only if the whole work fails, since repair may reuse its node', async () => {
  const [afterSuccess, afterFailure] = [copyOnNode(), copyOnNode()];
  await stage((staging) => staging.doubt(afterSuccess));
  await stage((staging) => {
    staging.doubt(afterFailure);
    throw new Error('no node is left');
  });
  expect(afterSuccess.client.delete).not.toHaveBeenCalled();
  expect(afterFailure.client.delete).toHaveBeenCalledOnce();
});
