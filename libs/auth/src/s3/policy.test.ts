import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchesWildcard } from './policy-conditions.ts';
import { checkDenials, parsePolicy } from './policy.ts';

const ALLOW = {
  Effect: 'Allow',
  Principal: '*',
  Action: 's3:GetObject',
  Resource: 'arn:aws:s3:::b/*',
};
const parse = (change: object) =>
  parsePolicy(JSON.stringify({ Statement: { ...ALLOW, ...change } }))[0]!;

test('wildcards match as the same regular expression does', () => {
  const of = (letters: string) =>
    fc.string({ unit: fc.constantFrom(...Array.from(letters)), maxLength: 8 });
  fc.assert(
    fc.property(of('ab*?'), of('ab*'), (pattern, text) => {
      const regex = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      return matchesWildcard(pattern, text) === regex.test(text);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['StringEquals', 'a', 'a', true],
  ['StringEquals', 'a', undefined, false],
  ['StringEqualsIfExists', 'a', undefined, true],
  ['StringNotEquals', ['a', 'b'], 'b', false],
  ['StringNotLike', 'a*', undefined, true],
  ['ForAllValues:StringEquals', ['a', 'b'], ['a', 'c'], false],
  ['ForAnyValue:StringEquals', ['a', 'b'], ['a', 'c'], true],
  ['NumericLessThanEquals', 10, '9', true],
  ['DateGreaterThan', '2030-01-01T00:00:00Z', '2029-01-01T00:00:00Z', false],
  ['IpAddress', '10.0.0.0/8', '::ffff:10.1.2.3', true],
  ['NotIpAddress', '10.0.0.0/8', '::1', true],
  ['Null', true, undefined, true],
])('%s %j of %j is %s', (operator, wanted, actual, holds) => {
  const statement = parse({ Condition: { [operator]: { 's3:prefix': wanted } } });
  const question = {
    caller: {},
    action: 's3:getobject',
    arn: 'arn:aws:s3:::b/k',
    context: () => actual,
  };
  expect(statement.appliesTo(question)).toBe(holds);
});

test.each([
  { Effect: 'allow' },
  { Principal: undefined },
  { Principal: { Service: 'logging.s3.amazonaws.com' } },
  { NotAction: 's3:PutObject' },
  { Resource: 'arn:aws:s3:::b/${aws:username}/*' },
  { Condition: { StringEquals: { 'aws:SourceVpc': 'x' } } },
  { Condition: { Resembles: { 's3:prefix': 'x' } } },
  { Condition: { IpAddress: { 'aws:SourceIp': 'home' } } },
])('what it could not enforce is refused: %j', (change) => {
  expect(() => parse(change)).toThrow(expect.objectContaining({ code: 'MalformedPolicy' }));
});

test('a policy in a legacy encoding is refused, since its Deny would miss', () => {
  const Statement = { ...ALLOW, Effect: 'Deny', Resource: 'arn:aws:s3:::b/café/*' };
  const check = (encoding: BufferEncoding) => () =>
    checkDenials(Buffer.from(JSON.stringify({ Statement }), encoding).toString(), 'b');
  expect(check('latin1')).toThrow('not UTF-8');
  expect(check('utf8')).not.toThrow();
});
