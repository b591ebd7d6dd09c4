import { InvalidArgumentError } from 'commander';

const MAX_REASON_CHARS = 500;

/** Parses a `--reason`, which other operators will read. */
export function parseReason(text: string): string {
  if (text.trim() !== '' && text.length <= MAX_REASON_CHARS) return text;
  throw new InvalidArgumentError(`Say why, in up to ${MAX_REASON_CHARS} characters.`);
}
