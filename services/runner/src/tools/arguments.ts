import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, UsageError } from './tool.ts';

export class HelpWanted extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;

/** Takes from `fewest` to `most` operands. Every tool has `--help`, and `-h` unless it is taken. */
export function parseArguments<const T extends Options>(
  args: string[],
  options: T,
  [fewest, most]: [number, number],
) {
  const all: T = { ...options, help: { type: 'boolean', short: 'h' } };
  const { values, positionals } = asUsage(() =>
    parseArgs({ args, options: all, allowPositionals: true }),
  );
  if ('help' in values) throw new HelpWanted();
  if (positionals.length < fewest) throw new UsageError('a path is missing');
  if (positionals.length > most)
    throw new UsageError(`unexpected argument "${String(positionals[most])}"`);
  return { flags: values, operands: positionals };
}

/** Blames the command line for whatever `parse` throws. */
export function asUsage<T>(parse: () => T, subject?: string): T {
  try {
    return parse();
  } catch (error) {
    throw new UsageError(subject ? `${subject}: ${messageOf(error)}` : messageOf(error));
  }
}

export function parseInteger(what: string, text: string, least: number, most = Infinity): number {
  const value = /^\s*\d{1,15}\s*$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw new UsageError(`${what} must be a whole number, ${range}, not "${text}"`);
}
