import { expect, test } from 'vitest';
import { printable, printableJson } from './output.ts';

test.each([
  ['a\x1b[2Jb\x9b', 'a\\x1b[2Jb\\x9b'],
  ['invoice\u202efdp.exe', 'invoice\\u202efdp.exe'],
  ['\u2066a\u2069\u200f\u061c', '\\u2066a\\u2069\\u200f\\u061c'],
  ['שלום, café 👨‍💻', 'שלום, café 👨‍💻'],
])('%j is shown as %s', (text, shown) => {
  expect(printable(text)).toBe(shown);
});

test('JSON keeps its meaning and its layout, and has nothing that a terminal obeys', () => {
  const value = { 'a\u202e': '\x1b\x7f\x9b\\\u2067' };
  const json = printableJson(value, 2);
  expect(json).toBe('{\n  "a\\u202e": "\\u001b\\u007f\\u009b\\\\\\u2067"\n}');
  expect(JSON.parse(json)).toEqual(value);
});
