import { expect, test } from 'vitest';
import { ratesBetween } from './rates.ts';

function webapi(name: string, startedAt: number, counts: number[], count: number, errors = 0) {
  const latency = { boundsMs: [10, 100], counts, count, sumMs: 0 };
  const traffic = { requests: count, errors, bytesIn: 0, bytesOut: 0, inFlight: 0, latency };
  return { name, service: 'webapi', metricsUrl: null, health: 'up' as const, startedAt, traffic };
}

test('sums what each instance did between the samples', () => {
  const before = [webapi('a', 1, [1000, 1000], 1000), webapi('b', 1, [0, 0], 0)];
  const after = [webapi('a', 1, [1050, 1050], 1050), webapi('b', 1, [0, 50], 50, 4)];
  const rates = { requestsPerSecond: 50, errorsPerSecond: 2, p50Ms: 10, p99Ms: 98.2 };
  expect(ratesBetween(before, after, 2000)).toEqual(rates);
});

test('leaves out an instance that has restarted', () => {
  const rates = ratesBetween([webapi('a', 1, [9, 9], 9)], [webapi('a', 2, [1, 1], 1)], 1000);
  expect(rates).toEqual({ requestsPerSecond: 0, errorsPerSecond: 0 });
});

test('gives the last bound for requests that took longer', () => {
  const rates = ratesBetween([webapi('a', 1, [0, 0], 0)], [webapi('a', 1, [0, 0], 3)], 1000);
  expect(rates.p99Ms).toBe(100);
});
