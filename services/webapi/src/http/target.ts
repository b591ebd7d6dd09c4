const AUTHORITY = /^https?:\/\/[^/?]*/i;
/** A raw `#` would start a fragment. In a header, Node gives each byte above ASCII as a character. */
const NEEDS_ESCAPE = /[#\\\x80-\xff]/g;

/** Puts a request target into plain, percent-encoded form. It is never resolved as a URL. */
export function escapeTarget(target: string): string {
  return target
    .replace(AUTHORITY, '')
    .replace(NEEDS_ESCAPE, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function splitTarget(target: string): { path: string; query: string } {
  const mark = target.indexOf('?');
  if (mark < 0) return { path: target, query: '' };
  return { path: target.slice(0, mark), query: target.slice(mark + 1) };
}

/** Encodes a decoded path for a header, such as `Location`. */
export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
