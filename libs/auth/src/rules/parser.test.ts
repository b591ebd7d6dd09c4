import fc from 'fast-check';
import { runInThisContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { ACTIONS } from '../actions.ts';
import { ManagementError } from '../errors.ts';
import { parseRule } from './parser.ts';

const SEEDED = { seed: 4, numRuns: 1000 };

const FACTS = {
  nowMs: Date.parse('2030-01-31T09:30:00Z'), // a Thursday
  sourceIp: '10.1.2.3',
  method: 'PUT',
  activeRoles: ['ops'],
  userAgent: 'curl/8.5 (linux)',
  overwrite: false,
};

const holds = (condition: string, facts = {}) =>
  parseRule(`CAN getobject IF ${condition}`).holds({ ...FACTS, ...facts });

describe('actions', () => {
  test.each([
    ['can getobject', ['getobject']],
    ['CAN getobject, putobject', ['getobject', 'putobject']],
    ['Can getobject AND putobject', ['getobject', 'putobject']],
    ['CAN getobject,putobject, and putlink', ['getobject', 'putobject', 'putlink']],
    ['CAN *directory', ['getdirectory', 'putdirectory', 'deletedirectory']],
    ['CAN /^(get|put)object$/::regex', ['getobject', 'putobject']],
    ['CAN *', ACTIONS],
    ['CAN Everything', ACTIONS],
  ])('%s', (text, actions) => {
    const rule = parseRule(text);
    expect([...rule.actions]).toEqual(actions);
    expect(rule.covers).toBeUndefined();
  });
});

describe('resources', () => {
  test.each([
    ['/a/stor/x', '/a/stor/x', '/a/stor/xy'],
    ['/a/stor/*', '/a/stor/x/y', '/a/stor'],
    ['/a/stor/x and /a/stor/y', '/a/stor/y', '/a/stor/z'],
    ['*.jpg', '/a/stor/x.jpg', '/a/stor/x.JPG'],
    ['"/a/stor/my (1), ::/*"', '/a/stor/my (1), ::/x', '/a/stor/my'],
    ['"/a/stor/\\"über\\""', '/a/stor/"über"', '/a/stor/über'],
    ['/a/stor/09:00', '/a/stor/09:00', '/a/stor/09'],
    ['/\\/logs\\/(a|b c), [/]$/i::regexp', '/a/LOGS/b c, /', '/a/logs/c'],
    ['/a/x, /y$/::regex', '/a/y', '/a/xx'],
  ])('%s', (names, inside, outside) => {
    const { covers } = parseRule(`CAN getobject ${names} WHEN method = GET`);
    expect([covers!(inside), covers!(outside)]).toEqual([true, false]);
  });
});

describe('conditions', () => {
  test.each([
    ['sourceip = 10.0.0.0/8', 'sourceip = 10.1.2.4'],
    ['sourceip in (192.168.0.0/16, 10.1.2.3)', 'sourceip != 10.1.2.0/24'],
    ['sourceip::ip = 0.0.0.0/0', 'sourceip = "2001:db8::/32"'],
    ['date > 2030-01-31', 'date >= 2030-01-31T09:30:01'],
    ['date = 2030-01-31T10:30+01:00', 'date < 2030-01-31T09:30:00Z'],
    ['day in (Mon, THURSDAY)', 'day > 4'],
    ['date::day = th', 'date::time < 09:30:00'],
    ['time >= 9:00 and time < 17:00:00', 'time > 09:30:00'],
    ['user-agent like /^CURL\\/\\d.* \\(/i', 'user-agent LIKE /^CURL/'],
    ['(user-agent like "/curl/")', 'user-agent = curl'],
    ['method = PUT', 'method = put'],
    ['activeRoles contains ops', 'activeRoles contains op'],
    ['overwrite = false', 'fromjob = true'],
  ])('%s, but not %s', (yes, no) => {
    expect([holds(yes), holds(no)]).toEqual([true, false]);
  });

  test('an IPv4 client of a dual-stack listener is still an IPv4 client', () => {
    expect(holds('sourceip = 10.0.0.0/8', { sourceIp: '::ffff:10.1.2.3' })).toBe(true);
    expect(holds('sourceip = "2001:db8::/32"', { sourceIp: '2001:db8::7' })).toBe(true);
    expect(holds('sourceip = 0.0.0.0/0', { sourceIp: '2001:db8::7' })).toBe(false);
  });

  test('what is not known allows nothing, however the rule is turned', () => {
    expect(holds('region != east')).toBe(false);
    expect(holds('not region = east')).toBe(false);
    expect(holds('not sourceip = 10.0.0.0/8', { sourceIp: 'junk' })).toBe(false);
    expect(holds('region = east or method = PUT')).toBe(true);
  });

  test('any formula means what it does in JavaScript', () => {
    const { formula } = fc.letrec<{ formula: string[] }>((tie) => ({
      formula: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom(['method = PUT'], ['method = GET']),
        tie('formula').map((inner) => ['not', ...inner]),
        tie('formula').map((inner) => ['(', ...inner, ')']),
        fc
          .tuple(tie('formula'), fc.constantFrom(['and'], ['or']), tie('formula'))
          .map((parts) => parts.flat()),
      ),
    }));
    const inJavaScript = new Map(
      Object.entries({ not: '!', and: '&&', or: '||', 'method = PUT': '1', 'method = GET': '0' }),
    );
    fc.assert(
      fc.property(formula, (words) => {
        const script = words.map((word) => inJavaScript.get(word) ?? word).join(' ');
        expect(holds(words.join(' '))).toBe(Boolean(runInThisContext(script)));
      }),
      SEEDED,
    );
  });
});

describe('bad rules', () => {
  test.each([
    ['', 'expected "CAN", but found the end'],
    ['bob CAN getobject', 'character 1: expected "CAN"'],
    ['CAN', 'expected an action'],
    ['CAN GetObject', 'character 5: "GetObject" names no action'],
    ['CAN getobject putobject', 'separate actions with commas'],
    ['CAN getobject,', 'expected an action'],
    ['CAN getobject /a/stor/my file', 'expected a comma or IF, but found "file"'],
    ['CAN getobject "/a/stor', 'never closed'],
    ['CAN getobject /a/stor/.*/::regex', 'escape the slashes'],
    ['CAN getobject /(a)\\1/::regex', "RE2's"],
    ['CAN getobject /a/x::regex', 'the flag x'],
    ['CAN getobject /(abcdefgh){1000}/::regex', 'may total 1000 characters'],
    ['CAN getobject IF', 'expected a condition'],
    ['CAN getobject IF constructor = 1', 'the condition cannot be "constructor"'],
    ['CAN getobject IF sourceip > 10.0.0.1', 'use one of: =, !='],
    ['CAN getobject IF sourceip::day = 1', 'the type cannot be "day"'],
    ['CAN getobject IF sourceip = 10.0.0.0/33', 'not an address'],
    ['CAN getobject IF sourceip = 10.1', 'not an address'],
    ['CAN getobject IF date < 01/02/2030', 'not a date'],
    ['CAN getobject IF date < 2030-02-30', 'not a date'],
    ['CAN getobject IF time < 24:00:00', 'not a time'],
    ['CAN getobject IF overwrite = no', 'not true or false'],
    ['CAN getobject IF (method = GET', 'expected ")"'],
    [`CAN getobject IF ${'('.repeat(500)}`, 'nest at most 16 deep'],
    [`CAN getobject /${'a'.repeat(1024)}`, 'at most 1024 characters'],
  ])('%#: the refusal says why', (text, reason) => {
    expect(() => parseRule(text)).toThrow(reason);
  });

  test('any jumble is either a rule that can be judged, or a clear refusal', () => {
    const words = String.raw`CAN getobject * /a/* IF and or not in ( ) , :: " \ / [ = < like
      /a(/ /a/::regex sourceip date day time method 10.0.0.1 2030-13-01 __proto__`.split(/\s+/);
    const jumble = fc.array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...words), weight: 9 },
        { arbitrary: fc.string(), weight: 1 },
      ),
    );
    const start = fc.constantFrom('', 'CAN ', 'CAN * IF ', 'CAN * IF date < ', 'CAN * IF method ');
    fc.assert(
      fc.property(start, jumble, fc.constantFrom(' ', ''), (prefix, parts, space) => {
        let rule;
        try {
          rule = parseRule(prefix + parts.join(space));
        } catch (error) {
          expect(error).toBeInstanceOf(ManagementError);
          return;
        }
        expect(rule.holds(FACTS)).toBeTypeOf('boolean');
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });
});
