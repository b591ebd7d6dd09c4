/** Names that have broken other stores. None holds a slash. */
export const HARD_NAMES = [
  'a b',
  ' edge ',
  'a+b',
  '100%',
  '%41',
  'what?',
  '#tag',
  'a&b=c',
  '<b>',
  "it's (a) *",
  'back\\slash',
  'cr\rlf\n',
  'über',
  '日本語',
  '😀',
  '__proto__',
];

/** In the order of their UTF-8 bytes, which is not JavaScript's. */
export const ORDERED_NAMES = ['Z', 'o+', 'o1', 'ü', '\ue000', '\u{10000}'];

export function inByteOrder(names: string[]) {
  return names.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}
