/** The shorthand in which a workload is written: `128k:8,512k,1m`, `r:8,w:2,d`, `30s`. */
import { InvalidArgumentError } from 'commander';

export const OPERATIONS = ['read', 'write', 'delete', 'head', 'list'] as const;
export type Operation = (typeof OPERATIONS)[number];

export type Weighted<Value> = { value: Value; weight: number }[];

const MAX_WEIGHT = 1_000_000;
/** Below the longest delay that a timer can hold. */
const MAX_DURATION_HOURS = 500;
const MS_PER_UNIT: Partial<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

export function parseSize(text: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?)(?:([kmgt])(?:i?b)?|b)?$/i.exec(text) ?? [];
  const power = unit === undefined ? 0 : 'kmgt'.indexOf(unit.toLowerCase()) + 1;
  const bytes = Math.round(Number(number) * 1024 ** power);
  if (Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError(`"${text}" is not a size such as 512, 4k, 1.5m or 2g.`);
}

/** In milliseconds. */
export function parseDuration(text: string, bareUnit: 's' | 'ms' = 's'): number {
  const [, number, unit = bareUnit] = /^(\d+(?:\.\d+)?)(ms|s|m|h)?$/.exec(text) ?? [];
  const ms = Number(number) * (MS_PER_UNIT[unit] ?? NaN);
  if (ms <= MAX_DURATION_HOURS * 3_600_000) return ms;
  throw new InvalidArgumentError(
    `"${text}" is not a time such as 250ms, 30s or 5m, of at most ${MAX_DURATION_HOURS}h.`,
  );
}

export function parseCount(text: string, least: number, most: number): number {
  const count = /^\d+$/.test(text) ? Number(text) : NaN;
  if (count >= least && count <= most) return count;
  throw new InvalidArgumentError(`"${text}" is not a whole number from ${least} to ${most}.`);
}

/** One of `names`, whole or by its first letter. */
export function parseName<Name extends string>(text: string, names: readonly Name[]): Name {
  const found = names.find((name) => text === name || text === name[0]);
  if (found) return found;
  throw new InvalidArgumentError(`"${text}" is not one of ${names.join(', ')}, or its initial.`);
}

export function parseSizes(text: string): Weighted<number> {
  return parseWeighted(text, parseSize);
}

export function parseMix(text: string): Weighted<Operation> {
  return parseWeighted(text, (name) => parseName(name, OPERATIONS));
}

/** Repeats are added up, so the long and the short form of a list give the same result. */
function parseWeighted<Value>(text: string, parseValue: (text: string) => Value): Weighted<Value> {
  const weights = new Map<Value, number>();
  for (const item of text.split(',')) {
    const [name = '', ...rest] = item.trim().split(':');
    const value = parseValue(name);
    const weight = rest.length === 0 ? 1 : parseCount(rest.join(':'), 1, MAX_WEIGHT);
    weights.set(value, (weights.get(value) ?? 0) + weight);
  }
  return Array.from(weights, ([value, weight]) => ({ value, weight }));
}

/** Returns a function from [0, 1) to the values, each of which gets its weight's share. */
export function chooser<Value>(choices: Weighted<Value>): (fraction: number) => Value {
  const total = choices.reduce((sum, { weight }) => sum + weight, 0);
  return (fraction) => {
    let left = Math.floor(fraction * total);
    for (const { value, weight } of choices) if ((left -= weight) < 0) return value;
    throw new RangeError(`${fraction} is not below 1`);
  };
}
