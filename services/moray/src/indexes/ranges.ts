import { date, epochMsOf, NOT_A_NUMBER, number } from './scalars.ts';
import type { ValueType } from './value-type.ts';

const EMPTY = 'empty';
const RANGE = /^([[(])([^,]*),([^,]*)([\])])$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A place on the line. An open bound lies just beside its value, on the range's side. */
type Bound = [value: number, side: -1 | 0 | 1];
type Span = [lower: Bound, upper: Bound];

export interface RangeType extends ValueType {
  contains: (range: string, point: string) => boolean;
  overlaps: (a: string, b: string) => boolean;
}

const strictNumber: ValueType = {
  ...number,
  encode(input) {
    const text = DECIMAL.test(input) ? number.encode(input) : undefined;
    return text === NOT_A_NUMBER ? undefined : text;
  },
};

export const numrange = rangeOf('numrange', strictNumber, Number, '[1,10)');
export const daterange = rangeOf('tstzrange', date, epochMsOf, '[2020-01-31T12:00:00.000Z,)');

function rangeOf(
  sqlType: string,
  point: ValueType,
  positionOf: (text: string) => number,
  example: string,
): RangeType {
  /** Undefined for the empty range. */
  function spanOf(text: string): Span | undefined {
    if (text === EMPTY) return undefined;
    const { opening, low, high, closing } = split(text.replaceAll('"', ''));
    return [
      low ? [positionOf(low), opening === '[' ? 0 : 1] : [-Infinity, 0],
      high ? [positionOf(high), closing === ']' ? 0 : -1] : [Infinity, 0],
    ];
  }

  function meet(a: Span | undefined, b: Span | undefined): boolean {
    return !!a && !!b && compareBounds(a[0], b[1]) <= 0 && compareBounds(b[0], a[1]) <= 0;
  }

  return {
    sqlType,
    expected: `a range such as ${example}`,

    encode(input) {
      if (input === EMPTY) return EMPTY;
      const parts = split(input);
      const [low, high] = [parts.low, parts.high].map((bound) => bound && point.encode(bound));
      if (!parts.opening || low === undefined || high === undefined) return undefined;

      const text = `${low ? parts.opening : '('}${low},${high}${high ? parts.closing : ')'}`;
      const order = low && high ? point.compare(low, high) : -1;
      if (order > 0) return undefined;
      return order === 0 && parts.opening + parts.closing !== '[]' ? EMPTY : text;
    },

    decode(text) {
      if (text === EMPTY) return EMPTY;
      const { opening, low, high, closing } = split(text.replaceAll('"', ''));
      const bounds = [low, high].map((bound) => bound && String(point.decode(bound)));
      return `${opening}${bounds.join(',')}${closing}`;
    },

    compare(aText, bText) {
      const [a, b] = [spanOf(aText), spanOf(bText)];
      if (!a || !b) return Number(!!a) - Number(!!b);
      return compareBounds(a[0], b[0]) || compareBounds(a[1], b[1]);
    },

    contains: (range, at) => meet(spanOf(range), spanOf(`[${at},${at}]`)),
    overlaps: (a, b) => meet(spanOf(a), spanOf(b)),
  };
}

function split(range: string): Record<'opening' | 'low' | 'high' | 'closing', string> {
  const [, opening = '', low = '', high = '', closing = ''] = RANGE.exec(range) ?? [];
  return { opening, low: low.trim(), high: high.trim(), closing };
}

function compareBounds([a, aSide]: Bound, [b, bSide]: Bound): number {
  return a === b ? aSide - bSide : a - b;
}
