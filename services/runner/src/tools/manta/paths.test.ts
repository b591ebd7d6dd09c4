import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodePath, resolvePath } from './paths.ts';

const env = { MANTA_USER: 'bob' };
const name = fc.string({ unit: 'binary', minLength: 1 });

test.each([
  ['~~', '/bob'],
  ['~~/stor/~~/a', '/bob/stor/~~/a'],
  ['//ann/stor/a/./b/../c/', '/ann/stor/a/c'],
  ['~~/buckets/b/objects/../a//b/', '/bob/buckets/b/objects/../a//b/'],
])('%s is %s', (text, path) => {
  expect(resolvePath(text, env)).toBe(path);
});

test.each(['', 'stor/a', '~~a/b', '~/stor'])('"%s" is no path', (text) => {
  expect(() => resolvePath(text, env)).toThrow('must begin with / or ~~/');
});

test('a server decodes the names that were meant', () => {
  const segment = name.filter((text) => !text.includes('/') && !/^\.\.?$/.test(text));
  const received = (text: string) => {
    const target = encodePath(resolvePath(text, env));
    expect(target).toMatch(/^[\w/%.!~*'()-]+$/);
    return target.split('/').slice(2).map(decodeURIComponent);
  };
  fc.assert(
    fc.property(fc.array(segment, { minLength: 1 }), (names) => {
      expect(received(`~~/stor/${names.join('/')}`)).toEqual(['stor', ...names]);
      const key = names.join('/');
      expect(received(`~~/buckets/b/objects/${key}`)).toEqual(['buckets', 'b', 'objects', key]);
    }),
    { seed: 9, numRuns: 200 },
  );
});
