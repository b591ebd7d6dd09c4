import { NamedError } from '@mobula/runtime';

/** PostgreSQL silently cuts a longer name short. */
export const MAX_IDENTIFIER_BYTES = 63;

const TEXT_TYPE_OID = 25;
const ARRAY_HEADER_BYTES = 20;
const MAX_QUOTED_LENGTH = 200;

/** PostgreSQL refuses NUL, and a lone surrogate would reach it as U+FFFD: as some other text. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export interface Statement {
  text: string;
  values?: unknown[];
  /** The text recurs, and one plan suits all values, so it is worth preparing. */
  reusable?: boolean;
  /** The bucket to blame if the statement fails. */
  bucket?: string;
}

/** Collects a statement's parameters while its text is being built. */
export class Parameters {
  readonly values: unknown[] = [];

  /** Returns the SQL that stands for `value`. */
  add(value: string | Buffer, sqlType: string): string {
    return `$${this.values.push(value)}::${sqlType}`;
  }
}

export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

export function checkStorable(
  what: string,
  text: string,
  errorName = 'InvalidArgumentError',
): void {
  if (isStorable(text)) return;
  const message = `${what} ${quoteText(text)} holds a NUL or a lone surrogate, which cannot be stored`;
  throw new NamedError(errorName, message);
}

/** A caller's text, fit for an error message. */
export function quoteText(text: string): string {
  const isLong = text.length > MAX_QUOTED_LENGTH;
  return JSON.stringify(isLong ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}

/** A `text[]` parameter in binary form, which spares both ends the escaping of JSON's quotes. */
export function textArray(items: readonly (string | null)[]): Buffer {
  let size = ARRAY_HEADER_BYTES;
  for (const item of items) size += 4 + (item === null ? 0 : Buffer.byteLength(item));

  const buffer = Buffer.allocUnsafe(size);
  const header = { dimensions: 1, hasNulls: 1, type: TEXT_TYPE_OID, size: items.length, first: 1 };
  let offset = 0;
  for (const word of Object.values(header)) offset = buffer.writeInt32BE(word, offset);
  for (const item of items) {
    const length = item === null ? -1 : buffer.write(item, offset + 4);
    offset = buffer.writeInt32BE(length, offset) + Math.max(length, 0);
  }
  return buffer;
}
