/** From a table's rows to the records that callers see. */
import type { Fields, MorayRecord } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Row } from '../postgres/connection.ts';
import { quoteText } from '../postgres/sql-text.ts';
import type { Bucket } from './bucket.ts';

const OWN_COLUMNS = 6;

/** The select list that the functions below read. A statement may add columns after it. */
export function recordColumns({ id, settled }: Bucket): string {
  const own = ['_key', '_value', '_etag', `${id.column}::bigint`, '_mtime', '_txn_snap'];
  return [...own, ...settled.map(({ column }) => column)].join(', ');
}

export function keyOf(row: Row): string {
  return String(row[0]);
}

export function etagOf(row: Row): string {
  return String(row[2]);
}

/**
 * The stored JSON, overridden by the columns, which `updateObjects` may have changed since. As in
 * Moray, an array under a scalar index stays as it was put.
 */
export function valueOf({ settled }: Bucket, row: Row): Fields {
  const value = JSON.parse(String(row[1])) as Fields;
  settled.forEach((field, i) => {
    const text = row[OWN_COLUMNS + i] ?? null;
    const stored = value[field.name];
    if (text === null) {
      if (stored !== null) Reflect.deleteProperty(value, field.name);
    } else if (field.isArray || !Array.isArray(stored)) {
      value[field.name] = field.decode(text);
    }
  });
  return value;
}

/** `valueOf` as JSON. Without indexes that is the stored text, which then need not be parsed. */
export function jsonOf(bucket: Bucket, row: Row): string {
  return bucket.settled.length === 0 ? String(row[1]) : JSON.stringify(valueOf(bucket, row));
}

/** Throws for a row whose `_id` was set, by hand, past what a JSON number can hold. */
export function idOf(row: Row): number {
  const id = Number(row[3]);
  if (Number.isSafeInteger(id)) return id;
  const message = `the _id of ${quoteText(keyOf(row))} is out of range: ${String(row[3])}`;
  throw new NamedError('InternalError', message);
}

export function recordOf(bucket: Bucket, row: Row): MorayRecord {
  const [, , , , mtime, snap = null] = row;
  return {
    bucket: bucket.name,
    key: keyOf(row),
    value: valueOf(bucket, row),
    _id: idOf(row),
    _etag: etagOf(row),
    _mtime: Number(mtime),
    _txn_snap: snap === null ? null : Number(snap),
  };
}

/** Only the top-level fields that the caller asked for. */
export function project(value: Fields, fields: string[] | undefined): Fields {
  if (!fields) return value;
  const kept: Fields = Object.create(null) as Fields;
  for (const name of fields) if (Object.hasOwn(value, name)) kept[name] = value[name];
  return kept;
}

export function objectNotFound(bucket: string, key: string): NamedError {
  return new NamedError('ObjectNotFoundError', `${bucket}::${key} does not exist`, { bucket, key });
}
