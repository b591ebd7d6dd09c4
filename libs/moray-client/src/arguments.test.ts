import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArguments } from './arguments.ts';
import { pageOf } from './options.ts';

test.each([
  ['ping', [], 'ping expects 1 argument'],
  ['getObject', ['b', '', {}], '"key" (args[1]) to be a nonempty string'],
  ['putObject', ['b', 'k', [], {}], '"value" (args[2]) to be an object'],
  ['putObject', ['b', 'k', { hasOwnProperty: 1 }, {}], "property 'hasOwnProperty'"],
  ['findObjects', ['b', 'f', { limit: '1e3' }], 'options.limit should be integer'],
  ['findObjects', ['b', 'f', { sort: [{}] }], 'options.sort[0] should have required property'],
  ['batch', [[{ bucket: 'b', operation: 'add', key: 'k' }], {}], "property 'amounts'"],
  ['scan', ['b', { prefix: '', limit: 10_001 }, {}], 'range.limit should be <= 10000'],
] as const)('%s refuses %j', (method, args, message) => {
  expect(() => parseArguments(method, args)).toThrow(message);
});

test('any JSON is either accepted or refused by name', () => {
  const field = fc.constantFrom('bucket', 'operation', 'key', 'options', 'sort', 'route', 'match');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, '', 'b', 'put', 'constructor'),
      fc.array(tie('json'), { maxLength: 2 }),
      fc.dictionary(field, tie('json')),
    ),
  }));
  fc.assert(
    fc.property(json, json, (request, options) => {
      try {
        parseArguments('batch', [[request], options]);
      } catch (error) {
        expect(error).toMatchObject({ name: 'InvocationError' });
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  [{}, 1000],
  [{ limit: 0 }, 1000],
  [{ limit: '0' }, 0],
  [{ noLimit: true }, Infinity],
  [{ noLimit: true, limit: 5 }, 5],
])('the limit of %j is %d', (options, limit) => {
  expect(pageOf(options).limit).toBe(limit);
});
