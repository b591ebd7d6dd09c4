/** `updateObjects` and `deleteMany`. They have no second stage, so every field must be indexed. */
import { randomBytes } from 'node:crypto';
import type { BatchRequest, Fields, WireOptions } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import type { Connection } from '../postgres/connection.ts';
import { Parameters, quoteText } from '../postgres/sql-text.ts';
import { select } from '../reads/selection.ts';
import type { Outcome } from './steps.ts';

export async function writeByFilter(
  connection: Connection,
  view: View,
  request: Extract<BatchRequest, { filter: string }>,
  batchOptions: WireOptions,
  nowMs: number,
): Promise<Outcome> {
  const { filter } = request;
  const options = { ...request.options, ...batchOptions, indexedOnly: true };
  const bucket = view.bucket(request.bucket, options);
  const parameters = new Parameters();

  let etag: string | undefined;
  let action = `DELETE FROM ${bucket.table}`;
  if (request.operation === 'update') {
    etag = options.newEtag ?? `u${randomBytes(4).toString('hex').slice(1)}`;
    const stamps = `_etag = ${parameters.add(etag, 'text')}, _mtime = ${nowMs}`;
    action = `UPDATE ${bucket.table} SET ${assignments(bucket, request.fields, parameters)}, ${stamps}`;
  }

  // Locking in the inner query checks the filter again on any row that changed meanwhile.
  const { sql } = select(view, bucket, filter, options, parameters);
  const [[count] = []] = await connection.rows({
    text: `WITH changed AS (${action} WHERE _key = ANY(ARRAY(SELECT _key ${sql} FOR UPDATE)) RETURNING 1)
           SELECT count(*) FROM changed`,
    values: parameters.values,
    bucket: bucket.name,
  });
  return { bucket: bucket.name, filter, count: Number(count), etag };
}

function assignments(bucket: Bucket, fields: Fields, parameters: Parameters): string {
  const entries = Object.entries(fields);
  if (entries.length === 0)
    throw new NamedError('FieldUpdateError', 'name at least one field to update');
  return entries
    .map(([name, value]) => {
      const field = bucket.settled.find((candidate) => candidate.name === name);
      if (!field) {
        const message = `${bucket.name} does not have indexes that support updating ${quoteText(name)}`;
        throw new NamedError('NotIndexedError', message);
      }
      const text = field.encode(value);
      if (text === null)
        throw new NamedError('NotNullableError', `${name} cannot be updated to null`);
      return `${field.column} = ${parameters.add(text, field.sqlType)}`;
    })
    .join(', ');
}
