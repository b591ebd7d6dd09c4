import type { IndexType } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import pg from 'pg';
import { quoteText } from '../postgres/sql-text.ts';
import { ip, isStrictlyWithin, subnet } from './networks.ts';
import { daterange, numrange, type RangeType } from './ranges.ts';
import { boolean, date, mac, number, string, uuid } from './scalars.ts';
import type { Relation, RelationName, ValueType } from './value-type.ts';

const LISTABLE = { string, number, boolean, date, ip, subnet, mac };
const VALUE_TYPES = { ...LISTABLE, uuid, numrange, daterange };

export const INDEX_TYPES = [
  ...Object.keys(VALUE_TYPES),
  ...Object.keys(LISTABLE).map((name) => `[${name}]`),
];

const within = (range: RangeType): Relation => ({
  operand: range,
  operator: '<@',
  holds: (point, operand) => range.contains(operand, point),
});

const rangeRelations = (range: RangeType, point: ValueType) => ({
  contains: { operand: point, operator: '@>', holds: range.contains },
  overlaps: { operand: range, operator: '&&', holds: range.overlaps },
});

const RELATIONS = new Map<ValueType, Partial<Record<RelationName, Relation>>>([
  [number, { within: within(numrange) }],
  [date, { within: within(daterange) }],
  [numrange, rangeRelations(numrange, number)],
  [daterange, rangeRelations(daterange, date)],
  [ip, { within: { operand: subnet, operator: '<<', holds: isStrictlyWithin } }],
  [subnet, { contains: { operand: ip, operator: '>>', holds: (a, b) => isStrictlyWithin(b, a) } }],
]);

const TEXT_ARRAY_OID = 1009;
/** pg's declarations know only the scalar types. */
const parserFor = pg.types.getTypeParser as (oid: number) => (text: string) => (string | null)[];
const parseArray = parserFor(TEXT_ARRAY_OID);

/** Something that filters and sorts can name: an indexed field, or one of the row's own columns. */
export class Field {
  readonly valueType: ValueType;
  readonly isArray: boolean;
  readonly sqlType: string;
  /** The SQL that reads it. */
  readonly column: string;

  constructor(
    readonly name: string,
    readonly type: IndexType,
    { column, sqlType }: { column?: string; sqlType?: string } = {},
  ) {
    this.isArray = type.startsWith('[');
    const element = this.isArray ? type.slice(1, -1) : type;
    this.valueType = VALUE_TYPES[element as keyof typeof VALUE_TYPES];
    this.sqlType = sqlType ?? `${this.valueType.sqlType}${this.isArray ? '[]' : ''}`;
    this.column = column ?? pg.escapeIdentifier(name.toLowerCase());
  }

  relation(name: RelationName): Relation | undefined {
    return RELATIONS.get(this.valueType)?.[name];
  }

  /** The column text for a value of this field. */
  encode(value: unknown): string | null {
    if (value === undefined || value === null) return null;
    if (!this.isArray) return this.encodeOne(value);
    const quoted = this.encodeEach(value).map((text) =>
      text === null ? 'NULL' : `"${text.replace(/["\\]/g, '\\$&')}"`,
    );
    return `{${quoted.join(',')}}`;
  }

  /** The column text of each element that a filter could match. */
  encodeEach(value: unknown): (string | null)[] {
    const elements: unknown[] = this.isArray && Array.isArray(value) ? value : [value];
    return elements.map((element) => (element === null ? null : this.encodeOne(element)));
  }

  decode(text: string): unknown {
    if (!this.isArray) return this.valueType.decode(text);
    return parseArray(text).map((item) => (item === null ? null : this.valueType.decode(item)));
  }

  private encodeOne(value: unknown): string {
    const input = textOf(value);
    const text = this.valueType.encode(input);
    if (text !== undefined) return text;
    throw new NamedError(
      'InvalidIndexTypeError',
      `index(${this.name}) is of type ${this.type}, and takes ${this.valueType.expected}, ` +
        `not ${quoteText(input)}`,
    );
  }
}

/** What `String` gives for JSON, without trusting an object's own `toString` property. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => textOf(item ?? '')).join(',');
  if (typeof value === 'object') return Object.prototype.toString.call(value);
  return typeof value === 'string' ? value : JSON.stringify(value);
}
