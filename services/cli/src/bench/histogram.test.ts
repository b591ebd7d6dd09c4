import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Histogram } from './histogram.ts';

test('a percentile is within 1% above the true one', () => {
  const latencies = fc.array(fc.double({ min: 0.001, max: 1e6, noNaN: true }), { minLength: 1 });
  const property = fc.property(latencies, fc.nat(100), (values, percent) => {
    const histogram = new Histogram();
    for (const value of values) histogram.record(value);
    const rank = Math.max(1, Math.ceil((values.length * percent) / 100));
    const ratio = histogram.percentile(percent) / values.sort((a, b) => a - b)[rank - 1]!;
    expect(ratio).toBeGreaterThan(0.999999);
    expect(ratio).toBeLessThan(1.010001);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
