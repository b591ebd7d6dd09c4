import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRange } from './range.ts';

test.each([
  ['bytes=0-0', { start: 0, end: 1 }],
  ['bytes=5-15', { start: 5, end: 10 }],
  ['bytes=3-', { start: 3, end: 10 }],
  ['bytes=-3', { start: 7, end: 10 }],
  ['bytes=-20', { start: 0, end: 10 }],
  ['bytes=5-4', undefined],
  ['bytes=-', undefined],
  ['bytes=0-1,3-4', undefined],
  ['lines=0-1', undefined],
])('%s of ten bytes', (header, range) => {
  expect(parseRange(header, 10)).toEqual(range);
});

test.each(['bytes=10-', 'bytes=-0', `bytes=${'9'.repeat(400)}-`])(
  '%s selects nothing',
  (header) => {
    expect(parseRange(header, 10)).toBe('unsatisfiable');
  },
);

test('a range that is accepted lies inside the blob', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^bytes=\d{0,3}-\d{0,3}$/), fc.nat(500), (header, size) => {
      const range = parseRange(header, size);
      return (
        typeof range !== 'object' ||
        (0 <= range.start && range.start < range.end && range.end <= size)
      );
    }),
    { seed: 1 },
  );
});
