import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareUtf8 } from './utf8-order.ts';

test('agrees with comparing the encoded bytes', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '/', 'ü', '\ue000', '\uffff', '😀', '𐀀') });
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(Math.sign(compareUtf8(a, b))).toBe(Buffer.compare(Buffer.from(a), Buffer.from(b)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
