import { NamedError } from '@mobula/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Filter, MAX_FILTER_DEPTH, MAX_FILTER_TERMS, parseFilter } from './parse.ts';

const SEEDED = { seed: 4515, numRuns: 500 };

const attribute = fc.constantFrom('a', '_key', 'Name_2', 'x.y-z');
const unit = fc.constantFrom(...Array.from('ab0 f()*\\=&|!:é€😀\n'));
const value = fc.string({ unit, maxLength: 6 });
const pieces = fc.array(value, { minLength: 2, maxLength: 4 }).filter((all) => all.join('') !== '');
const kind = fc.constant;

const { filter } = fc.letrec<{ filter: Filter }>((tie) => ({
  filter: fc.oneof(
    { maxDepth: 4 },
    fc.record({ kind: kind('present'), attribute }),
    fc.record({
      kind: kind('compare'),
      attribute,
      operator: fc.constantFrom('=', '>=', '<='),
      value,
    }),
    fc.record({ kind: kind('pattern'), attribute, pieces, ignoresCase: fc.boolean() }),
    fc.record({
      kind: kind('relation'),
      attribute,
      relation: fc.constantFrom('within', 'contains', 'overlaps'),
      value,
    }),
    fc.record({ kind: kind('not'), filter: tie('filter') }),
    fc.record({
      kind: fc.constantFrom('and', 'or'),
      filters: fc.array(tie('filter'), { minLength: 1, maxLength: 3 }),
    }),
  ),
}));

function escape(text: string) {
  const hex = (character: string) => Buffer.from(character).toString('hex').replace(/../g, '\\$&');
  return text.replace(/[()*\\€]/g, hex);
}

function print(tree: Filter): string {
  switch (tree.kind) {
    case 'and':
    case 'or':
      return `(${tree.kind === 'and' ? '&' : '|'}${tree.filters.map(print).join('')})`;
    case 'not':
      return `(!${print(tree.filter)})`;
    case 'present':
      return `(${tree.attribute}=*)`;
    case 'compare':
      return `(${tree.attribute}${tree.operator}${escape(tree.value)})`;
    case 'relation':
      return `(${tree.attribute}:${tree.relation}:=${escape(tree.value)})`;
    case 'pattern': {
      const operator = tree.ignoresCase ? ':caseIgnoreSubstringsMatch:=' : '=';
      return `(${tree.attribute}${operator}${tree.pieces.map(escape).join('*')})`;
    }
  }
}

test('reads back any filter, with or without its outer parentheses', () => {
  const readsBack = fc.property(filter, (tree) => {
    expect(parseFilter(print(tree))).toEqual(tree);
    expect(parseFilter(print(tree).slice(1, -1))).toEqual(tree);
  });
  fc.assert(readsBack, SEEDED);
});

test('either reads a damaged filter or refuses it by name', () => {
  const survives = fc.property(filter, fc.nat(), fc.nat(3), value, (tree, at, cut, inserted) => {
    const characters = Array.from(print(tree));
    characters.splice(at % characters.length, cut, inserted);
    try {
      parseFilter(characters.join(''));
    } catch (error) {
      expect(error).toBeInstanceOf(NamedError);
    }
  });
  fc.assert(survives, SEEDED);
});

test.each([
  '()',
  '(a)',
  '(=1)',
  '(a=1',
  '(a=1))',
  '(a=1)(b=2)',
  '(&)',
  '(!)',
  '(a=(b)',
  '(a=\\00)',
])('refuses %s', (text) => {
  expect(() => parseFilter(text)).toThrow(expect.objectContaining({ name: 'InvalidQueryError' }));
});

test('takes a filter at each limit, and refuses one past it', () => {
  const nested = (depth: number) => `${'(!'.repeat(depth - 1)}(a=1)${')'.repeat(depth - 1)}`;
  expect(parseFilter(nested(MAX_FILTER_DEPTH)).kind).toBe('not');
  expect(() => parseFilter(nested(MAX_FILTER_DEPTH + 1))).toThrow('nested over');

  const wide = (terms: number) => `(|${'(a=1)'.repeat(terms)})`;
  expect(parseFilter(wide(MAX_FILTER_TERMS)).kind).toBe('or');
  expect(() => parseFilter(wide(MAX_FILTER_TERMS + 1))).toThrow('terms');
});
