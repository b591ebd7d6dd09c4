import type { ByteRange } from '@mobula/store';

const BYTE_RANGE = /^bytes=\s*(\d*)-(\d*)$/i;

/**
 * Interprets a `Range` header for an object of `size` bytes. Undefined stands for the whole object:
 * RFC 9110 has a server ignore a header that it does not understand.
 */
export function parseRange(
  header: string | undefined,
  size: number,
): ByteRange | 'several' | 'unsatisfiable' | undefined {
  if (header === undefined) return undefined;
  if (/^bytes=.*,/i.test(header)) return 'several';

  const [, first = '', last = ''] = BYTE_RANGE.exec(header) ?? [];
  if (first === '' && last === '') return undefined;

  const start = first === '' ? Math.max(0, size - Number(last)) : Number(first);
  const end = first === '' || last === '' ? size : Math.min(size, Number(last) + 1);
  return start < end ? { start, end } : 'unsatisfiable';
}

export function contentRange({ start, end }: ByteRange, size: number): string {
  return `bytes ${start}-${end - 1}/${size}`;
}
