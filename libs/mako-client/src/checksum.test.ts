import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLOCK_BYTES, Checksummer, checksumOf } from './checksum.ts';

const bytes = Buffer.alloc(3 * BLOCK_BYTES + 5, 'mobula!');

test('the stored checksum never changes', () => {
  expect(checksumOf(Buffer.alloc(0))).toBe(0);
  expect(checksumOf(bytes)).toBe(0xb49b16f3);
});

test('the sums do not depend on how the bytes were cut into chunks', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
      let blocks = 0;
      const summer = new Checksummer(() => blocks++);
      const edges = [0, ...cuts.toSorted((a, b) => a - b)];
      edges.forEach((edge, i) => summer.update(bytes.subarray(edge, edges[i + 1])));
      expect([summer.finish(), blocks]).toEqual([checksumOf(bytes), 4]);
    }),
    { seed: 1 },
  );
});
