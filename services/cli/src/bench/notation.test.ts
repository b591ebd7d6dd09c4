import { InvalidArgumentError } from 'commander';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooser, OPERATIONS, parseDuration, parseMix, parseSize, parseSizes } from './notation.ts';

const SEEDED = { seed: 7 };
const weight = fc.integer({ min: 1, max: 20 });
const size = fc
  .tuple(fc.nat(4096), fc.constantFrom('', 'k', 'M', 'gb', 'KiB'))
  .map((p) => p.join(''));
const operation = fc.constantFrom(...OPERATIONS.flatMap((name) => [name, name[0]!]));

test('reads sizes, mixes and times', () => {
  expect(parseSizes('128k:8,512k,1.5m')).toEqual([
    { value: 131072, weight: 8 },
    { value: 524288, weight: 1 },
    { value: 1572864, weight: 1 },
  ]);
  expect(parseMix('r:8,list')).toEqual([
    { value: 'read', weight: 8 },
    { value: 'list', weight: 1 },
  ]);
  expect(['250ms', '1.5', '2m', '1h'].map((text) => parseDuration(text))).toEqual([
    250, 1500, 120_000, 3_600_000,
  ]);
  expect(parseDuration('5', 'ms')).toBe(5);
});

test.each(['', '4k,', '4x', '-1', '4k:0', '4k:', '4k:1:2', '1e3', '99999999t'])(
  'refuses the sizes "%s"',
  (text) => {
    expect(() => parseSizes(text)).toThrow(InvalidArgumentError);
  },
);

test.each([
  ['sizes', size, parseSizes],
  ['operations', operation, parseMix],
])('the short and the long form of a list of %s agree', (_what, item, parse) => {
  const property = fc.property(fc.array(fc.tuple(item, weight), { minLength: 1 }), (items) => {
    const short = items.map((pair) => pair.join(':')).join();
    const long = items.flatMap(([name, times]) => Array<string>(times).fill(name)).join();
    expect(parse(short)).toEqual(parse(long));
  });
  fc.assert(property, SEEDED);
});

test('any text is either refused as usage or gives usable numbers', () => {
  const unit = fc.constantFrom('0', '1', '9999', '.', ':', ',', 'k', 'm', 's', 'h', 'r', '-', ' ');
  const parsers = [
    (text: string) => [parseSize(text)],
    (text: string) => [parseDuration(text)],
    (text: string) => parseSizes(text).flatMap(({ value, weight }) => [value, weight - 1]),
    (text: string) => parseMix(text).map(({ weight }) => weight - 1),
  ];
  const property = fc.property(fc.string({ unit }), fc.constantFrom(...parsers), (text, parse) => {
    try {
      return parse(text).every((number) => number >= 0 && number <= Number.MAX_SAFE_INTEGER);
    } catch (error) {
      return error instanceof InvalidArgumentError;
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});

test('each value is chosen in proportion to its weight', () => {
  const property = fc.property(fc.array(weight, { minLength: 1 }), (weights) => {
    const choose = chooser(weights.map((weight, value) => ({ value, weight })));
    const expected = weights.flatMap((times, value) => Array<number>(times).fill(value));
    expect(expected.map((_, i) => choose((i + 0.5) / expected.length))).toEqual(expected);
  });
  fc.assert(property, SEEDED);
});
