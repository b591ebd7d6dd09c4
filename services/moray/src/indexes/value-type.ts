/**
 * One kind of value that a column can hold. Values travel as *column text*: what we send to
 * PostgreSQL, or what it prints. `decode`, `compare` and `holds` take either.
 */
export interface ValueType {
  sqlType: string;
  /** Describes valid input, for error messages. */
  expected: string;
  /** The column text for a caller's value; undefined if it is not of this type. */
  encode(input: string): string | undefined;
  /** The JSON value that callers get back. */
  decode(text: string): unknown;
  /** Agrees with PostgreSQL's order for the type. */
  compare(a: string, b: string): number;
}

export type RelationName = 'within' | 'contains' | 'overlaps';

/** A filter extension that relates a field to a value of another type. */
export interface Relation {
  operand: ValueType;
  operator: string;
  holds(field: string, operand: string): boolean;
}
