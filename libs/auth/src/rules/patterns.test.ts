import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { compileGlob, compileRegex, regexSize } from './patterns.ts';

const SEEDED = { seed: 4, numRuns: 2000 };
const made = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });

test('a glob matches what the equivalent regular expression does', () => {
  fc.assert(
    fc.property(made('a', 'b', '/', '*'), made('a', 'b', '/', '\n'), (glob, text) => {
      const model = new RegExp(`^${glob.replaceAll('*', '.*')}$`, 's');
      expect(compileGlob(glob)(text)).toBe(model.test(text));
    }),
    SEEDED,
  );
});

test('only the star is special in a glob, and a backslash tames it', () => {
  expect(['a.c', 'abc'].map(compileGlob('a.c'))).toEqual([true, false]);
  expect(['*x', 'ax'].map(compileGlob('\\*x'))).toEqual([true, false]);
  expect(['a\\b', 'ab'].map(compileGlob('a\\\\*'))).toEqual([true, false]);
});

test('patterns that would backtrack for years give their answer', () => {
  const text = 'a'.repeat(2000);
  expect(compileGlob(`${'*a'.repeat(200)}*b*`)(text)).toBe(false);
  expect(compileRegex('/^(a+)+$/')(`${text}!`)).toBe(false);
});

test('a regular expression has no answer for text past the limit', () => {
  expect(compileRegex('/a/')('a'.repeat(2048))).toBe(true);
  expect(compileRegex('/a/')('a'.repeat(2049))).toBeUndefined();
});

test.each(['/[B-\\x{1E942}]/i', '/(?i)[B-\uffff]/', '/(?si:[B-𞥂])/'])(
  '%s is refused before it is compiled',
  (literal) => expect(() => compileRegex(literal)).toThrow('a range may end'),
);

test('the size worked out from the text bounds the compiled program', () => {
  const pieces = ['a', '.', '[ab]', '(abcdefgh)', '(a|bc?)', '(x{9}y)', '\\Q\\E', '(?i)'];
  const counts = ['', '*', '?', '{0}', '{7}', '{30,}', '{0,30}'];
  const piece = fc.tuple(fc.constantFrom(...pieces), fc.constantFrom(...counts));
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), (parts) => {
      const source = `x${parts.flat().join('')}`;
      let program;
      try {
        program = RE2JS.compile(source);
      } catch {
        fc.pre(false);
      }
      expect(program.programSize()).toBeLessThanOrEqual(2 * regexSize(`/${source}/`));
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
