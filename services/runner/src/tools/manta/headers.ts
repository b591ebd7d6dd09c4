// The request headers that tools take from their command lines.
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { asUsage, parseInteger } from '../arguments.ts';
import { UsageError } from '../tool.ts';

/** Names are in lower case, and values hold one character for each byte. */
export type Headers = Record<string, string>;

export const HEADER_FLAG = { header: { type: 'string', short: 'H', multiple: true } } as const;
export const COPIES_FLAG = { copies: { type: 'string', short: 'c' } } as const;
export const ROLE_TAG_FLAG = { 'role-tag': { type: 'string', multiple: true } } as const;

/** These tools draw no progress bar, but scripts written for node-manta's still mention it. */
export const PROGRESS_FLAGS = {
  quiet: { type: 'boolean', short: 'q' },
  progress: { type: 'boolean' },
} as const;

interface Flags {
  header?: string[];
  copies?: string;
  'role-tag'?: string[];
}

export function headersFrom({ header = [], copies, 'role-tag': roleTags }: Flags): Headers {
  const lines = [...header];
  if (copies !== undefined) lines.push(`durability-level: ${parseInteger('-c', copies, 1)}`);
  if (roleTags) lines.push(`role-tag: ${roleTags.join(',')}`);
  return Object.fromEntries(lines.map(parseHeader));
}

function parseHeader(line: string): [string, string] {
  const colon = line.indexOf(':');
  if (colon < 0) throw new UsageError(`the header "${line}" must have the form "name: value"`);
  const name = line.slice(0, colon).trim().toLowerCase();
  const value = Buffer.from(line.slice(colon + 1).trim()).toString('latin1');
  asUsage(() => {
    validateHeaderName(name);
    validateHeaderValue(name, value);
  });
  return [name, value];
}
