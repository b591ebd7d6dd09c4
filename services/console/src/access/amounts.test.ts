import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCount, parseSize, spellSize } from './amounts.ts';

test('a quota that is shown and saved again is the same quota', () => {
  const round = fc.tuple(fc.nat(4000), fc.nat(4)).map(([amount, power]) => amount * 1024 ** power);
  const property = fc.property(fc.oneof(fc.maxSafeNat(), round), (bytes) => {
    expect(parseSize(spellSize(bytes))).toBe(bytes);
  });
  fc.assert(property, { seed: 1 });
});

test('reads sizes and counts as people write them', () => {
  const sizes = ['', '0', '12', '1.5 KiB', '2kb', '1G'].map(parseSize);
  expect(sizes).toEqual([null, 0, 12, 1536, 2048, 2 ** 30]);
  expect(['', '7', '1,000,000'].map(parseCount)).toEqual([null, 7, 1_000_000]);
});

test.each(['-1', '1e3', 'GiB', '1,5', '99999 PiB'])('refuses %s', (text) => {
  expect(() => parseSize(text)).toThrow(text);
  expect(() => parseCount(text)).toThrow(text);
});
