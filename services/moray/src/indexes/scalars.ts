import { compareUtf8 } from '@mobula/runtime';
import { isStorable } from '../postgres/sql-text.ts';
import type { ValueType } from './value-type.ts';

/** What a number index holds for a value that is no number. It reads as null, and matches nothing. */
export const NOT_A_NUMBER = 'NaN';

const ISO_DATE = /^(?!0000)(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?Z$/;
const MAC = /^[\da-f]{1,2}(:[\da-f]{1,2}){5}$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const BOOLEANS = new Map([
  ['true', 't'],
  ['false', 'f'],
]);

export const string: ValueType = {
  sqlType: 'text',
  expected: 'text without a NUL or a lone surrogate',
  encode: (input) => (isStorable(input) ? input : undefined),
  decode: (text) => text,
  compare: compareUtf8,
};

export const number: ValueType = {
  sqlType: 'numeric',
  expected: 'a number',
  encode(input) {
    const value = Number.parseFloat(input);
    return Number.isFinite(value) ? String(value) : NOT_A_NUMBER;
  },
  decode: (text) => (text === NOT_A_NUMBER ? null : Number(text)),
  compare: (a, b) => Number(a) - Number(b),
};

export const boolean: ValueType = {
  sqlType: 'boolean',
  expected: 'true or false',
  encode: (input) => BOOLEANS.get(input.toLowerCase()),
  decode: (text) => text === 't',
  compare: compareUtf8,
};

export const date: ValueType = {
  sqlType: 'timestamptz',
  expected: 'a time such as 2020-01-31T12:00:00.000Z',
  encode(input) {
    const day = ISO_DATE.exec(input)?.[1];
    if (day === undefined) return undefined;
    const text = new Date(input).toJSON() as string | null;
    // JavaScript reads 30 February as a day in March.
    return text?.startsWith(day) ? text : undefined;
  },
  decode: (text) => new Date(epochMsOf(text)).toJSON(),
  compare: (a, b) => epochMsOf(a) - epochMsOf(b),
};

export const mac: ValueType = {
  ...string,
  sqlType: 'macaddr',
  expected: 'a MAC address such as 0a:1b:2c:3d:4e:5f',
  encode: (input) => (MAC.test(input) ? input.toLowerCase().replace(/\b\w\b/g, '0$&') : undefined),
};

export const uuid: ValueType = {
  ...string,
  sqlType: 'uuid',
  expected: 'a UUID in lower case, with hyphens',
  encode: (input) => (UUID.test(input) ? input : undefined),
};

/** Reads ISO 8601, and PostgreSQL's `2020-01-31 12:00:00+00`. */
export function epochMsOf(text: string): number {
  return Date.parse(text.replace(' ', 'T').replace('+00', 'Z'));
}
