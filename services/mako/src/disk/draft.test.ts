import { checksumOf } from '@mobula/mako-client';
import fc from 'fast-check';
import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { DirectWriter, PIECE_BYTES } from './direct-writer.ts';
import { Draft } from './draft.ts';

const BYTES = randomBytes(18 * PIECE_BYTES);
const directory = await mkdtemp(join(tmpdir(), 'draft-'));

afterEach(() => vi.restoreAllMocks());
afterAll(() => rm(directory, { recursive: true }));

/** Writes chunks of these sizes over and over, and checks the file. */
async function expectWritten(bytes: Buffer, chunkSizes: number[]) {
  const [draft, path] = [await Draft.create(directory), join(directory, randomUUID())];
  try {
    for (let [at, n] = [0, 0]; at < bytes.length; n++) {
      await draft.append(bytes.subarray(at, (at += chunkSizes[n % chunkSizes.length]!)));
    }
    expect(await draft.finish()).toMatchObject({ size: bytes.length, checksum: checksumOf(bytes) });
    await draft.moveTo(path);
  } finally {
    await draft.dispose();
  }
  expect((await readFile(path)).equals(bytes)).toBe(true);
  expect((await stat(path)).mode & 0o222).toBe(0);
  await rm(path);
}

test('the file is the same however its bytes are split', async () => {
  const sizes = fc
    .tuple(fc.constantFrom(1, 8, 9, 10, 16, 17), fc.constantFrom(-1, 0, 1, 4096, 500_001))
    .map(([pieces, more]) => pieces * PIECE_BYTES + more);
  const chunkSizes = fc.array(fc.constantFrom(0, 1, 4096, 65_536, PIECE_BYTES, 3_000_001));
  await fc.assert(
    fc.asyncProperty(sizes, chunkSizes, (size, some) =>
      expectWritten(BYTES.subarray(0, size), [...some, 2999]),
    ),
    { seed: 1, numRuns: 20 },
  );
});

test('drafts that outnumber the direct writes get their own bytes', async () => {
  const stretches = Array.from({ length: 12 }, (_, n) => BYTES.subarray(n, n + 12 * PIECE_BYTES));
  await Promise.all(stretches.map((bytes) => expectWritten(bytes, [65_536])));
});

test('a piece that cannot go directly goes through the cache', async () => {
  vi.spyOn(DirectWriter.prototype, 'write').mockResolvedValueOnce(false);
  await expectWritten(BYTES, [65_536]);
});

test('a failed direct write fails the draft', async () => {
  const failing = { write: () => Promise.reject(new Error('EIO')), close: () => undefined };
  vi.spyOn(DirectWriter, 'open').mockResolvedValue(failing as never);
  await expect(expectWritten(BYTES, [65_536])).rejects.toThrow('EIO');
});
