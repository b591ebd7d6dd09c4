/**
 * A run of keys in order. With a delimiter, the index is walked one descent at a time, and each
 * descent starts past the group that the last one found: a group costs the same at any size.
 */
import type { ScanRange, ScanRow } from '@mobula/moray-client';
import { compareUtf8, NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import { etagOf, keyOf, recordColumns, valueOf } from '../buckets/records.ts';
import type { Row } from '../postgres/connection.ts';
import { checkStorable, Parameters, type Statement } from '../postgres/sql-text.ts';

/** No key holds NUL, so a key followed by this is the least text after it. */
const LEAST_CHARACTER = '\x01';

export function scanStatement(view: View, bucket: Bucket, range: ScanRange): Statement {
  const { prefix, after, delimiter, childrenFrom, limit } = range;
  for (const text of [prefix, after, delimiter, childrenFrom])
    checkStorable('the range', text ?? '');
  if (childrenFrom !== undefined) return childrenStatement(view, bucket, range, childrenFrom);

  const parameters = new Parameters();
  const text = (value: string) => parameters.add(value, 'text');
  const past = (value: string) => `(SELECT moray_internal.past(${text(value)}))`;

  const seenGroup = after === undefined ? undefined : groupOf(after, range);
  const isAhead = after !== undefined && compareUtf8(after, prefix) >= 0;
  const start = seenGroup ? past(seenGroup) : text(isAhead ? after + LEAST_CHARACTER : prefix);
  const within = [
    /[^\u{10ffff}]/u.test(prefix) ? `_key < ${past(prefix)}` : 'TRUE',
    view.isOwned(bucket, parameters),
  ].join(' AND ');
  const isCurrent = view.isCurrent(parameters);
  const count = parameters.add(String(limit), 'bigint');
  const { values } = parameters;

  if (delimiter === undefined) {
    const sql = `SELECT ${recordColumns(bucket)} FROM ${bucket.table}
      WHERE _key >= ${start} AND ${within} AND ${isCurrent} ORDER BY _key LIMIT ${count}`;
    return { text: sql, values, reusable: true };
  }

  const [skipped, mark] = [`length(${text(prefix)})`, text(delimiter)];
  const position = `strpos(substr(_key, ${skipped} + 1), ${mark})`;
  // No column's name ends in an underscore, so `row_` is the whole row.
  const firstFrom = (from: string) => `
    SELECT row_ AS found, CASE ${position} WHEN 0 THEN _key || chr(1)
      ELSE moray_internal.past(left(_key, ${skipped} + ${position} + length(${mark}) - 1)) END AS next
    FROM ${bucket.table} row_ WHERE _key >= ${from} AND ${within} ORDER BY _key LIMIT 1`;
  // A recursive query yields its rows in the order in which it finds them.
  const sql = `
    WITH RECURSIVE walk(found, next, steps) AS (
      SELECT first.*, 1 FROM (${firstFrom(start)}) first
      UNION ALL
      SELECT later.*, walk.steps + 1 FROM walk, LATERAL (${firstFrom('walk.next')}) later
      WHERE walk.steps < ${count}
    )
    SELECT ${recordColumns(bucket)} FROM (SELECT (found).* FROM walk) t WHERE ${isCurrent}`;
  return { text: sql, values, reusable: true };
}

/** In the order of keys, a child is followed by all that lies beneath it. This index skips that. */
function childrenStatement(view: View, bucket: Bucket, range: ScanRange, from: string): Statement {
  const { prefix, after, delimiter, limit } = range;
  const [dirname, name] = ['dirname', 'name'].map((field) => bucket.filterable.get(field)?.column);
  if (!dirname || !name || !prefix.endsWith('/') || delimiter !== undefined) {
    const needs = 'a prefix that ends in a slash, no delimiter, and indexes on dirname and name';
    throw new NamedError('InvalidQueryError', `childrenFrom needs ${needs}`);
  }

  const parameters = new Parameters();
  const conditions = [
    `${dirname} = ${parameters.add(prefix.slice(0, -1), 'text')}`,
    `${name} >= ${parameters.add(from, 'text')}`,
    after === undefined ? 'TRUE' : `_key > ${parameters.add(after, 'text')}`,
    view.isOwned(bucket, parameters),
    view.isCurrent(parameters),
  ];
  const sql = `SELECT ${recordColumns(bucket)} FROM ${bucket.table} WHERE ${conditions.join(' AND ')}
    ORDER BY ${name} LIMIT ${parameters.add(String(limit), 'bigint')}`;
  return { text: sql, values: parameters.values, reusable: true };
}

export function scanRow(bucket: Bucket, range: ScanRange, row: Row): ScanRow {
  const { prefix, fields } = range;
  const key = keyOf(row);
  const group = groupOf(key, range);
  if (group !== undefined) return [group.slice(prefix.length)];
  const value = valueOf(bucket, row);
  const picked = fields?.map((field) => (Object.hasOwn(value, field) ? value[field] : null));
  return [key.slice(prefix.length), etagOf(row), picked ?? value];
}

function groupOf(key: string, { prefix, delimiter }: ScanRange): string | undefined {
  if (delimiter === undefined || !key.startsWith(prefix)) return undefined;
  const position = key.indexOf(delimiter, prefix.length);
  return position < 0 ? undefined : key.slice(0, position + delimiter.length);
}
