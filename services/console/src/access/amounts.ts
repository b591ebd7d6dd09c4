// Quotas as people type them. Blank is null, which is no limit.

const PREFIXES = ['', 'K', 'M', 'G', 'T', 'P'];
const SIZE = /^(\d+(?:\.\d+)?) *(?:([KMGTP])i?)?B?$/i;

/** As on the command line, `G`, `GB` and `GiB` are all powers of 1,024. */
export function parseSize(text: string): number | null {
  if (text === '') return null;
  const [, amount, prefix = ''] = SIZE.exec(text) ?? [];
  const bytes = Math.round(Number(amount) * 1024 ** PREFIXES.indexOf(prefix.toUpperCase()));
  if (Number.isSafeInteger(bytes)) return bytes;
  throw new Error(`the quota "${text}" is not a size such as 500 GiB`);
}

/** Exactly, in the largest unit that allows it. */
export function spellSize(bytes: number): string {
  const power = PREFIXES.findLastIndex((_, index) => bytes > 0 && bytes % 1024 ** index === 0);
  return power > 0 ? `${bytes / 1024 ** power} ${PREFIXES[power] ?? ''}iB` : `${bytes} B`;
}

export function parseCount(text: string): number | null {
  if (text === '') return null;
  if (/^(\d{1,15}|\d{1,3}(,\d{3}){1,4})$/.test(text)) return Number(text.replaceAll(',', ''));
  throw new Error(`the quota "${text}" is not a whole number`);
}
