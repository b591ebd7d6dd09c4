import { expect, test } from 'vitest';
import { visible } from './format.ts';

test.each([
  ['a b.txt', 'a b.txt'],
  [' a', '\\u0020a'],
  ['a ', 'a\\u0020'],
  ['stor/a /', 'stor/a\\u0020/'],
  ['a\u200b', 'a\\u200b'],
  ['a\u202etxt.exe', 'a\\u202etxt.exe'],
])('tells %j from a name that looks like it', (name, shown) => {
  expect(visible(name)).toBe(shown);
});
