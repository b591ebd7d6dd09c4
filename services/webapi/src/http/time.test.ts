import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoTime } from './time.ts';

test('agrees with Date, for times near each other and far apart', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e13, max: 1e13 }), fc.nat(70_000), (time, step) => {
      for (const ms of [time, time + step]) expect(isoTime(ms)).toBe(new Date(ms).toISOString());
    }),
    { seed: 1 },
  );
});
