import fc from 'fast-check';
import { Histogram, Registry } from 'prom-client';
import { expect, test } from 'vitest';
import { Reporter, Tally, Timings } from './tallies.ts';

test("timings are reported exactly as prom-client's own histogram would", async () => {
  const buckets = [0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 30_000];
  const duration = fc.oneof(fc.constantFrom(0, ...buckets), fc.nat(60_000));
  const property = fc.asyncProperty(fc.array(duration, { minLength: 1 }), async (durations) => {
    const [ours, theirs] = [new Registry(), new Registry()];
    const timings = new Timings();
    new Reporter(ours).histogram('time_ms', 'Time', () => [[{ op: 'a"b' }, timings]]);
    const settings = { name: 'time_ms', help: 'Time', labelNames: ['op'], buckets };
    const histogram = new Histogram({ ...settings, registers: [theirs] });
    for (const ms of durations) {
      timings.record(ms);
      histogram.observe({ op: 'a"b' }, ms);
    }
    expect(await ours.metrics()).toBe(await theirs.metrics());
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a tally takes only so many keys, and loses no count', () => {
  const tally = new Tally(2);
  for (const key of ['a', 'b', 'c', 'a', 'd']) tally.add(key);
  expect(tally.by('error')).toEqual([
    [{ error: 'a' }, 2],
    [{ error: 'b' }, 1],
    [{ error: 'other' }, 2],
  ]);
});
