import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatenateCrcs, finishHasher, startHasher } from './checksums.ts';

test.each([
  ['CRC32', 'cbf43926'],
  ['CRC32C', 'e3069283'],
  ['CRC64NVME', 'ae8b14860a799888'],
] as const)('%s has its check value, and joins as its bytes do', async (algorithm, check) => {
  const of = (data: Uint8Array | string) => {
    const hasher = startHasher(algorithm);
    hasher.update(Buffer.from(data));
    return finishHasher(hasher);
  };
  expect(Buffer.from(await of('123456789'), 'base64').toString('hex')).toBe(check);

  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.uint8Array({ maxLength: 300 }), { maxLength: 4 }),
      async (pieces) => {
        const parts = await Promise.all(
          pieces.map(async (piece) => ({ size: piece.length, checksum: await of(piece) })),
        );
        expect(concatenateCrcs(algorithm, parts)).toBe(await of(Buffer.concat(pieces)));
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});
