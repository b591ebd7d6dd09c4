import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRange } from './range.ts';

test.each([
  ['bytes=0-0', { start: 0, end: 1 }],
  ['bytes=5-15', { start: 5, end: 10 }],
  ['bytes=7-', { start: 7, end: 10 }],
  ['bytes=-3', { start: 7, end: 10 }],
  ['bytes=-20', { start: 0, end: 10 }],
  ['bytes=10-', 'unsatisfiable'],
  ['bytes=-0', 'unsatisfiable'],
  ['bytes=6-2', 'unsatisfiable'],
  ['bytes=0-1,4-5', 'several'],
  ['bytes=-', undefined],
  ['lines=1-2', undefined],
])('%s of ten bytes', (header, expected) => {
  expect(parseRange(header, 10)).toEqual(expected);
});

test('a range is never empty and never leaves the object', () => {
  const bound = fc.oneof(fc.constant(''), fc.nat(40).map(String), fc.stringMatching(/^\d{1,400}$/));
  fc.assert(
    fc.property(bound, bound, fc.nat(30), (first, last, size) => {
      const range = parseRange(`bytes=${first}-${last}`, size);
      return (
        typeof range !== 'object' ||
        (0 <= range.start && range.start < range.end && range.end <= size)
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});
