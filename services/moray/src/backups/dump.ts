/**
 * Reads all of a shard's buckets in one snapshot.
 *
 * A table that is altered or dropped would vanish from under the snapshot, so every table is locked
 * before it is taken. A change to a bucket waits for that lock, and the bucket's callers wait behind
 * the change. So the smallest is read first, and each is let go once it has been read.
 */
import { type DumpedBucket, type DumpHead, type DumpText, OWN_COLUMNS } from '@mobula/moray-client';
import type { Call } from '@mobula/rpc';
import { asError, NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import type { Connection, Row } from '../postgres/connection.ts';
import { Parameters, textArray } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';

const MAX_TEXT_CHARS = 256 * 1024;

type Send = (result: DumpHead | DumpText) => Promise<void>;

export function dump({ catalog, database }: Shard, call: Call): Promise<void> {
  let hasBegun = false;
  const send: Send = (result) => {
    hasBegun = true;
    return call.send(result);
  };
  const attempt = (view: View) =>
    database.general
      .use((connection) => sendSnapshot(connection, view, send))
      .catch((error: unknown) => {
        if (!hasBegun) throw error;
        // The caller has seen this snapshot, so the catalog must not start again on another.
        throw new NamedError('BackupError', `the dump broke off: ${asError(error).message}`);
      });
  return catalog.run(attempt, true);
}

async function sendSnapshot(connection: Connection, view: View, send: Send): Promise<void> {
  const buckets = await smallestFirst(connection, view);
  const parameters = new Parameters();
  await connection.begin([
    { text: 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ' },
    ...buckets.toReversed().map(({ table }) => ({
      text: `SAVEPOINT bucket; LOCK TABLE ${table} IN ACCESS SHARE MODE`,
    })),
    // The first query takes the snapshot.
    { text: `SELECT ${view.isCurrent(parameters)}`, values: parameters.values },
  ]);

  const head: DumpHead = { shard: view.shard, ring: view.ring?.toJSON() ?? null, buckets: [] };
  for (const bucket of buckets) head.buckets.push(await describe(connection, bucket));
  await send(head);

  for (const bucket of buckets) {
    await sendRows(connection, view, bucket, send);
    await connection.rows({ text: 'ROLLBACK TO bucket; RELEASE bucket' });
  }
  await connection.commit();
}

async function smallestFirst(connection: Connection, view: View): Promise<Bucket[]> {
  const buckets = [...view.rows.keys()].map((name) => view.bucket(name, {}));
  const rows = await connection.rows({
    text: `SELECT place - 1 FROM unnest($1::text[]) WITH ORDINALITY t(name, place)
           ORDER BY pg_table_size(to_regclass(name)), place`,
    values: [textArray(buckets.map(({ table }) => table))],
  });
  return rows.flatMap(([place]) => buckets[Number(place)] ?? []);
}

async function describe(connection: Connection, bucket: Bucket): Promise<DumpedBucket> {
  const [[lastId, lastOrder] = []] = await connection.rows({
    text: `SELECT last_value, (SELECT last FROM moray_internal.put_counters WHERE name = $1)
           FROM ${bucket.sequence}`,
    values: [bucket.name],
  });
  return {
    definition: bucket.row,
    lastId: Number(lastId),
    lastOrder: lastOrder ? Number(lastOrder) : null,
  };
}

async function sendRows(connection: Connection, view: View, bucket: Bucket, send: Send) {
  const columns = [
    ...OWN_COLUMNS.map((name) => (name === '_id' ? `${bucket.id.column}::bigint` : name)),
    ...bucket.fields.map(({ column }) => column),
  ];
  const parameters = new Parameters();
  const text = `SELECT ${columns.join(', ')} FROM ${bucket.table}
                WHERE ${view.isOwned(bucket, parameters)}`;

  async function sendLines(rows: Row[]): Promise<void> {
    const lines = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
    for (let at = 0; at < lines.length; at += MAX_TEXT_CHARS) {
      await send({ bucket: bucket.name, text: lines.slice(at, at + MAX_TEXT_CHARS) });
    }
  }
  await sendLines(await connection.stream({ text, values: parameters.values }, sendLines));
}
