/** The `Condition` block of a bucket policy. What is not understood is refused, never skipped. */
import ipaddr from 'ipaddr.js';
import { S3AuthError } from '../errors.ts';

/** The request's values for a condition key, which is in lower case up to any slash. */
export type Context = (key: string) => string[] | string | undefined;

const KNOWN_KEY =
  /^(aws:(sourceip|referer|useragent|securetransport|currenttime|epochtime|username|principalaccount)|s3:(prefix|delimiter|max-keys|versionid|requestobjecttagkeys|x-amz-[a-z0-9-]+|(existing|request)objecttag\/.+))$/s;

const OPERATOR = /^(?:For(AllValues|AnyValue):)?(.+?)(IfExists)?$/;

/** Prepares a test for one of the policy's values. Undefined if that value is of the wrong form. */
type Comparison = (wanted: string) => ((actual: string) => boolean) | undefined;

function orderings(type: string, parse: (text: string) => number): [string, Comparison][] {
  const tests: Record<string, (difference: number) => boolean> = {
    Equals: (difference) => difference === 0,
    LessThan: (difference) => difference < 0,
    LessThanEquals: (difference) => difference <= 0,
    GreaterThan: (difference) => difference > 0,
    GreaterThanEquals: (difference) => difference >= 0,
  };
  return Object.entries(tests).map(([name, holds]) => [
    type + name,
    (wanted) =>
      Number.isNaN(parse(wanted)) ? undefined : (actual) => holds(parse(actual) - parse(wanted)),
  ]);
}

const ignoringCase: Comparison = (wanted) => (actual) =>
  actual.toLowerCase() === wanted.toLowerCase();

const COMPARISONS = new Map<string, Comparison>([
  ['StringEquals', (wanted) => (actual) => actual === wanted],
  ['StringEqualsIgnoreCase', ignoringCase],
  ['StringLike', (wanted) => (actual) => matchesWildcard(wanted, actual)],
  ['Bool', ignoringCase],
  ['IpAddress', inSubnet],
  ...orderings('Numeric', Number),
  ...orderings('Date', (text) => (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text))),
]);

export function compileCondition(
  operator: string,
  rawKey: string,
  values: string[],
): (context: Context) => boolean {
  const key = rawKey.replace(/^[^/]*/, (head) => head.toLowerCase());
  if (!KNOWN_KEY.test(key)) throw malformed(`the condition key ${rawKey} is not supported`);
  const valuesIn = (context: Context) => [context(key) ?? []].flat();
  if (/^Null$|Bool/.test(operator) && !values.every((value) => /^(true|false)$/i.test(value))) {
    throw malformed(`${operator} takes true or false`);
  }
  if (operator === 'Null') {
    const wanted = values.map((value) => value.toLowerCase());
    return (context) => wanted.includes(String(valuesIn(context).length === 0));
  }

  const [, quantifier, name = '', ifExists] = OPERATOR.exec(operator) ?? [];
  const comparison = COMPARISONS.get(name.replace('Not', ''));
  if (!comparison) throw malformed(`the condition operator ${operator} is not supported`);
  const tests = values.map((value) => {
    const test = comparison(value);
    if (!test) throw malformed(`${JSON.stringify(value)} does not suit ${operator}`);
    return test;
  });

  const isNegated = name.includes('Not');
  const passes = (actual: string) => tests.some((test) => test(actual)) !== isNegated;
  return (context) => {
    const actual = valuesIn(context);
    if (actual.length === 0 && ifExists) return true;
    const needsAll = quantifier ? quantifier === 'AllValues' : isNegated;
    return needsAll ? actual.every(passes) : actual.some(passes);
  };
}

/** `*` stands for any text and `?` for one character. It never backtracks past the last star. */
export function matchesWildcard(pattern: string, text: string): boolean {
  let [p, t, star, resumeAt] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === '*') [star, resumeAt] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resumeAt];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}

export function malformed(message: string): S3AuthError {
  return new S3AuthError('MalformedPolicy', message);
}

function inSubnet(wanted: string): ReturnType<Comparison> {
  const cidr = wanted.includes('/') ? wanted : `${wanted}/${wanted.includes(':') ? 128 : 32}`;
  if (!ipaddr.isValidCIDR(cidr)) return undefined;
  const [network, bits] = ipaddr.parseCIDR(cidr);
  return (actual) => {
    const address = ipaddr.isValid(actual) ? ipaddr.process(actual) : undefined;
    return address?.kind() === network.kind() && address.match(network, bits);
  };
}
