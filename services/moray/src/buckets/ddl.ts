/** The statements that make a bucket's table match its definition. */
import pg from 'pg';
import type { Field } from '../indexes/field.ts';
import { type Bucket, qualify, type SqlIndex } from './bucket.ts';

export function createTable(bucket: Bucket): string[] {
  const { table, sequence } = bucket;
  const columns = [
    `_id bigint DEFAULT nextval(${pg.escapeLiteral(sequence)})`,
    '_txn_snap bigint',
    '_key text COLLATE "C"',
    '_value text NOT NULL',
    '_etag text COLLATE "C" NOT NULL',
    '_mtime bigint NOT NULL',
    '_vnode integer',
    '_rver integer',
    ...bucket.fields.map((field) => `${field.column} ${typeOf(field)}`),
    `CONSTRAINT ${pg.escapeIdentifier(bucket.relationName('key'))} PRIMARY KEY (_key)`,
  ];
  return [
    // Callers get `_id` as a JSON number.
    `CREATE SEQUENCE ${sequence} MAXVALUE ${Number.MAX_SAFE_INTEGER}`,
    `CREATE TABLE ${table} (${columns.join(', ')})`,
    `ALTER SEQUENCE ${sequence} OWNED BY ${table}._id`,
    ...bucket.sqlIndexes.map((index) => createIndex(bucket, index)),
  ];
}

/** A column whose type changes is converted; a value that cannot be fails the whole change. */
export function alterTable(before: Bucket, after: Bucket): string[] {
  const alter = `ALTER TABLE ${after.table}`;
  const counterpart = (field: Field, { fields }: Bucket) =>
    fields.find(({ name }) => name === field.name);
  const missingFrom = (others: SqlIndex[]) => (index: SqlIndex) =>
    !others.some(({ name }) => name === index.name);

  const dropped = before.fields.filter((field) => !counterpart(field, after));
  const changes = after.fields.flatMap((field) => {
    const old = counterpart(field, before);
    const { column, sqlType } = field;
    if (!old) return `${alter} ADD COLUMN ${column} ${typeOf(field)}`;
    if (old.sqlType === sqlType) return [];
    const wrapped = `CASE WHEN ${column} IS NOT NULL THEN ARRAY[${column}] END`;
    const value = field.isArray && !old.isArray ? wrapped : column;
    return `${alter} ALTER COLUMN ${column} TYPE ${typeOf(field)} USING (${value})::text::${sqlType}`;
  });
  return [
    ...before.sqlIndexes
      .filter(missingFrom(after.sqlIndexes))
      .map(({ name }) => `DROP INDEX IF EXISTS ${qualify(name)}`),
    ...dropped.map(({ column }) => `${alter} DROP COLUMN ${column}`),
    ...changes,
    ...after.sqlIndexes.filter(missingFrom(before.sqlIndexes)).map((i) => createIndex(after, i)),
  ];
}

function createIndex({ table }: Bucket, { name, definition, uniqueField }: SqlIndex): string {
  const kind = uniqueField === undefined ? 'INDEX' : 'UNIQUE INDEX';
  return `CREATE ${kind} ${pg.escapeIdentifier(name)} ON ${table} ${definition}`;
}

function typeOf({ sqlType }: Field): string {
  return sqlType.startsWith('text') ? `${sqlType} COLLATE "C"` : sqlType;
}
