/** Fills in the columns of rows that were written before an index was added. */
import type { Fields, WireOptions } from '@mobula/moray-client';
import { asError, NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import type { Connection } from '../postgres/connection.ts';
import { Busy } from '../postgres/patience.ts';
import { quoteText, type Statement, textArray } from '../postgres/sql-text.ts';
import { holdsAll, locksFor, parseTaken, takeLocks } from './locks.ts';

/** A call that asks for more does this many, and its caller repeats it anyway. */
const MAX_ROWS_PER_CALL = 10_000;

export async function reindex(
  connection: Connection,
  view: View,
  name: string,
  count: number,
  options: WireOptions,
): Promise<{ processed: number; remaining?: number }> {
  const bucket = view.bucket(name, options);
  const isActive = bucket.settled.length < bucket.fields.length;
  const outdated = `FROM ${bucket.table} WHERE _rver IS NULL OR _rver < ${bucket.version}`;
  const locks = locksFor([{ bucket: name }]);

  const [taken, rows = []] = await connection.begin([
    takeLocks(view.stamp, [locks]),
    {
      text: `SELECT _key, _value ${outdated} LIMIT ${Math.min(count, MAX_ROWS_PER_CALL)} FOR UPDATE`,
    },
  ]);
  if (!holdsAll(locks, parseTaken(taken))) throw new Busy();
  if (rows.length > 0) await connection.rows(fillColumns(bucket, rows as [string, string][]));

  const isCounted = isActive && !options.no_count;
  const [[remaining] = []] = isCounted
    ? await connection.rows({ text: `SELECT count(*) ${outdated}` })
    : [];
  // Every put since the index was added has filled its column, so no outdated row can appear now.
  await connection.commit(isActive && rows.length === 0 ? [finish(bucket)] : []);
  return { processed: rows.length, ...(isCounted && { remaining: Number(remaining) }) };
}

/** A column that has a value keeps it: `updateObjects` may have put it there. */
function fillColumns(
  { name, table, fields, version }: Bucket,
  rows: [string, string][],
): Statement {
  const values = rows.map(([key, json]) => {
    const value = JSON.parse(json) as Fields;
    try {
      return fields.map((field) =>
        field.encode(Object.hasOwn(value, field.name) ? value[field.name] : null),
      );
    } catch (error) {
      const message = `cannot reindex ${quoteText(key)}: ${asError(error).message}; put it again`;
      throw new NamedError('InvalidIndexTypeError', message);
    }
  });
  const arrays = [
    rows.map(([key]) => key),
    ...fields.map((_, i) => values.map((row) => row[i] ?? null)),
  ];
  const fills = fields.map(
    ({ column, sqlType }, i) =>
      `${column} = COALESCE(stored.${column}, given.c${i + 1}::${sqlType})`,
  );
  const text = `UPDATE ${table} stored SET ${[...fills, `_rver = ${version}`].join(', ')}
    FROM unnest(${arrays.map((_, i) => `$${i + 1}::text[]`).join(', ')})
      AS given(${arrays.map((_, i) => `c${i}`).join(', ')})
    WHERE stored._key = given.c0`;
  return { text, values: arrays.map(textArray), bucket: name };
}

function finish({ name }: Bucket): Statement {
  return {
    text: `UPDATE public.buckets_config SET reindex_active = '{}' WHERE name = $1`,
    values: [name],
  };
}
