import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DirectWriter, PIECE_BYTES } from './direct-writer.ts';

test('without the address space for its memory, it leaves each piece to the cache', async (context) => {
  const directory = await mkdtemp(join(tmpdir(), 'direct-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const path = join(directory, 'draft');
  const draft = await open(path, 'w', 0o444);
  const writer = await DirectWriter.open(path, draft).finally(() => draft.close());
  if (!writer) return context.skip('this file system has no direct writes');
  onTestFinished(() => writer.close());

  vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
    throw new RangeError('WebAssembly.Memory(): could not allocate memory');
  });
  expect(await writer.write([Buffer.alloc(PIECE_BYTES)], 0)).toBe(false);
});
