import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ABSENT, type Call, isAnswered } from './history.ts';
import { findUnexplained } from './linearizability.ts';

/** Tries every order of the calls, and every subset of the unanswered ones. */
function byBruteForce(calls: Call[], state = ABSENT): boolean {
  if (!calls.some(isAnswered)) return true;
  return calls.some((call) => {
    const rest = calls.filter((other) => other !== call);
    if (rest.some(({ end }) => end < call.start)) return false;
    if (call.kind === 'read') return call.value === state && byBruteForce(rest, state);
    if (call.kind === 'mismatch') return call.value !== state && byBruteForce(rest, state);
    if ((call.expected !== undefined && call.expected !== state) || call.unless === state)
      return false;
    return call.values.some((value) => byBruteForce(rest, value));
  });
}

const value = fc.nat(3);
const maybe = fc.option(value, { nil: undefined, freq: 2 });
const observation = fc.record({ kind: fc.constantFrom('read', 'mismatch'), value });
const write = fc.record({
  kind: fc.constant('write'),
  values: fc.array(value, { minLength: 1, maxLength: 2 }),
  expected: maybe,
  unless: maybe,
});
const call = fc
  .tuple(fc.oneof(observation, write), fc.nat(12), fc.nat(6))
  .map(([effect, start, length]) => {
    const end = effect.kind === 'write' && length > 3 ? Infinity : start + length;
    return { ...effect, start, end };
  });

test('the search agrees with trying every order', () => {
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(fc.array(call, { minLength: 2, maxLength: 7 }), (calls) => {
      const isLinearizable = byBruteForce(calls);
      verdicts[`${isLinearizable}`]++;
      expect(findUnexplained(calls) === undefined).toBe(isLinearizable);
    }),
    { seed: 1, numRuns: 10_000 },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});
