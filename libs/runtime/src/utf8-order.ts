const SURROGATES_START = 0xd800;
const SURROGATES_END = 0xe000;

/**
 * Orders strings by their UTF-8 bytes, as PostgreSQL's "C" collation does. JavaScript's `<`
 * compares UTF-16 code units, which puts U+10000 before U+E000.
 */
export function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left !== right) return rank(left) - rank(right);
  }
  return a.length - b.length;
}

/** A surrogate stands for a code point above every other code unit. */
function rank(unit: number): number {
  return unit >= SURROGATES_START && unit < SURROGATES_END ? unit + 0x10000 : unit;
}
