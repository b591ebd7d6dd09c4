/**
 * Replaces what a shard holds.
 *
 *   1. `begin` drops every bucket, creates the backup's, and closes the shard, in one transaction;
 *   2. `load` adds rows;
 *   3. `seal` counts them;
 *   4. `finish` opens the shard again, once every shard is sealed.
 *
 * A shard is closed while it has the table `moray_internal.restore`: see buckets/catalog.ts. So a
 * crash between 1 and 4 leaves it refusing every call, until a restore is carried through.
 */
import {
  type BucketChange,
  type BucketRow,
  type DumpedBucket,
  OWN_COLUMNS,
  type RestoreStart,
  type ShardContents,
} from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import pg from 'pg';
import { Bucket, qualify } from '../buckets/bucket.ts';
import { BUCKET_ROW, bucketNotFound, checkIdentity, IS_CLOSED } from '../buckets/catalog.ts';
import { checkBucketName, parseBucketConfig } from '../buckets/config.ts';
import { createTable } from '../buckets/ddl.ts';
import type { Connection, Row } from '../postgres/connection.ts';
import { type Statement, textArray } from '../postgres/sql-text.ts';
import { lockRing } from '../writes/locks.ts';

const OWN_TYPES = ['text', 'text', 'text', 'bigint', 'bigint', 'bigint', 'integer', 'integer'];

export class Restoration {
  constructor(
    private readonly connection: Connection,
    private readonly shard: string,
  ) {}

  async inspect(): Promise<ShardContents> {
    const { connection } = this;
    const [[format, name, ring, isClosed] = []] = await connection.rows({
      text: `SELECT format, name, ring, ${IS_CLOSED} FROM moray_internal.shard`,
    });
    checkIdentity(this.shard, format, name);

    const contents: ShardContents = {
      ring: JSON.parse(ring ?? 'null') as ShardContents['ring'],
      buckets: [],
      restore: null,
    };
    if (isClosed === 't') {
      const text = 'SELECT run, backup, is_sealed FROM moray_internal.restore';
      const [[run, backup, isSealed] = []] = await connection.rows({ text });
      contents.restore = { run: String(run), backup: String(backup), isSealed: isSealed === 't' };
    }
    for (const bucket of await this.bucketNames()) {
      const rows = await connection.rows({ text: `SELECT FROM ${tableOf(bucket)} LIMIT 1` });
      contents.buckets.push({ name: bucket, hasRows: rows.length > 0 });
    }
    return contents;
  }

  async begin({ run, backup, ring, buckets }: RestoreStart): Promise<void> {
    const creation = buckets.flatMap((bucket) => create(bucket, run));
    const identity = { text: 'SELECT format, name FROM moray_internal.shard' };
    const [, [[format, name] = []] = []] = await this.connection.begin([lockRing(), identity]);
    checkIdentity(this.shard, format, name);

    const old = await this.bucketNames();
    await this.connection.commit([
      {
        text: `DROP TABLE IF EXISTS moray_internal.restore;
               CREATE TABLE moray_internal.restore (run text, backup text, is_sealed boolean)`,
      },
      { text: 'INSERT INTO moray_internal.restore VALUES ($1, $2, false)', values: [run, backup] },
      ...old.map((bucket) => ({ text: `DROP TABLE IF EXISTS ${tableOf(bucket)} CASCADE` })),
      { text: 'DELETE FROM public.buckets_config; DELETE FROM moray_internal.bucket_changes' },
      { text: 'DELETE FROM moray_internal.moved_keys' },
      ...creation,
      {
        text: 'UPDATE moray_internal.shard SET ring = $1, move = NULL, stamp = DEFAULT',
        values: [JSON.stringify(ring)],
      },
    ]);
  }

  /** Each row has `OWN_COLUMNS`, and then the columns of `fields`. */
  async load(run: string, name: string, fields: string[], rows: Row[]): Promise<void> {
    const bucket = await this.enter(run).then(() => this.bucket(name));
    const columns = [
      ...OWN_COLUMNS.map((column, i) => ({ column, sqlType: OWN_TYPES[i] })),
      ...fields.map((wanted) => {
        const field = bucket.fields.find((each) => each.name === wanted);
        if (field) return field;
        throw new NamedError('RestoreError', `bucket ${name} has no index ${wanted}`);
      }),
    ];
    const list = (item: (i: number) => string) => columns.map((_, i) => item(i)).join(', ');
    await this.connection.commit([
      {
        text: `INSERT INTO ${bucket.table} (${columns.map(({ column }) => column).join(', ')})
               SELECT ${list((i) => `c${i}::${String(columns[i]?.sqlType)}`)}
               FROM unnest(${list((i) => `$${i + 1}::text[]`)}) given(${list((i) => `c${i}`)})`,
        values: columns.map((_, i) => textArray(rows.map((row) => row[i] ?? null))),
        bucket: name,
      },
    ]);
  }

  /** Appends to a value that is too long for one call. */
  async extend(run: string, name: string, key: string, more: string): Promise<void> {
    const { table } = await this.enter(run).then(() => this.bucket(name));
    const text = `UPDATE ${table} SET _value = _value || $2 WHERE _key = $1`;
    await this.connection.commit([{ text, values: [key, more] }]);
  }

  async seal(run: string, expected: Record<string, number>): Promise<void> {
    const { connection, shard } = this;
    await this.enter(run);
    for (const [name, rows] of Object.entries(expected)) {
      const [[count] = []] = await connection.rows({
        text: `SELECT count(*) FROM ${tableOf(name)}`,
      });
      if (Number(count) !== rows) {
        const message = `${shard} was sent ${rows} rows of ${name}, but holds ${String(count)}`;
        throw new NamedError('RestoreError', message);
      }
      await connection.rows({ text: `ANALYZE ${tableOf(name)}` });
    }
    await connection.commit([{ text: 'UPDATE moray_internal.restore SET is_sealed = true' }]);
  }

  async finish(run: string): Promise<void> {
    if (!(await this.enter(run)).isSealed) {
      throw new NamedError('RestoreError', `${this.shard} has not been given all its rows`);
    }
    await this.connection.commit([
      { text: 'DROP TABLE moray_internal.restore' },
      { text: 'UPDATE moray_internal.shard SET stamp = DEFAULT' },
    ]);
  }

  /** Begins a transaction, unless another restore has taken the shard over. */
  private async enter(run: string): Promise<{ isSealed: boolean }> {
    const { connection } = this;
    const isClosed = { text: `SELECT ${IS_CLOSED}` };
    const [, [[closed] = []] = []] = await connection.begin([lockRing(), isClosed]);
    const text = 'SELECT is_sealed FROM moray_internal.restore WHERE run = $1';
    const [ours] = closed === 't' ? await connection.rows({ text, values: [run] }) : [];
    if (ours) return { isSealed: ours[0] === 't' };
    throw new NamedError('RestoreError', `another restore has taken ${this.shard} over`);
  }

  private async bucket(name: string): Promise<Bucket> {
    const [[row] = []] = await this.connection.rows({
      text: `SELECT ${BUCKET_ROW} FROM public.buckets_config b WHERE name = $1`,
      values: [name],
    });
    if (!row) throw bucketNotFound(name);
    return new Bucket(JSON.parse(row) as BucketRow);
  }

  private async bucketNames(): Promise<string[]> {
    const text = 'SELECT name FROM public.buckets_config ORDER BY name';
    return (await this.connection.rows({ text })).map(([name]) => String(name));
  }
}

function tableOf(bucket: string): string {
  return qualify(bucket.toLowerCase());
}

function create({ definition, lastId, lastOrder }: DumpedBucket, run: string): Statement[] {
  const { name, index, pre, post, options, mtime, reindex_active: reindexing } = definition;
  const bucket = new Bucket(definition);
  checkBucketName(name);
  parseBucketConfig(bucket.definition);

  const statements: Statement[] = [
    ...createTable(bucket).map((text) => ({ text })),
    { text: `SELECT setval(${pg.escapeLiteral(bucket.sequence)}, $1)`, values: [lastId] },
    {
      text: `INSERT INTO public.buckets_config (name, index, pre, post, options, mtime, reindex_active)
             VALUES ($1, $2, $3, $4, $5, $6, $7)`,
      values: [name, index, pre, post, options, mtime, reindexing ?? null],
    },
  ];
  if (lastOrder !== null) {
    const text = 'INSERT INTO moray_internal.put_counters VALUES ($1, $2)';
    statements.push({ text, values: [name, lastOrder] });
  }
  if (bucket.routing) {
    const settled: BucketChange = { action: 'settle', revision: 1, id: run };
    const text = 'INSERT INTO moray_internal.bucket_changes VALUES ($1, $2)';
    statements.push({ text, values: [name, JSON.stringify(settled)] });
  }
  return statements;
}
