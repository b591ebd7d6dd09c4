import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimal } from './decimals.ts';

test('a time is printed as JSON would print it, to two places', () => {
  const times = fc.oneof(
    ...[2, 3000, 4e12].map((max) => fc.double({ min: 0, max, noNaN: true })),
    fc.nat().map((n) => n / 100),
  );
  const property = fc.property(times, (ms) => {
    expect(decimal(ms)).toBe(JSON.stringify(Math.round(ms * 100) / 100));
  });
  fc.assert(property, { seed: 10, numRuns: 1000 });
});
