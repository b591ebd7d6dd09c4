/** Creates, changes and deletes one bucket, inside a transaction that holds its lock. */
import type { BucketChange, BucketConfig, BucketRow, BucketState } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Connection } from '../postgres/connection.ts';
import { CODES, isRefusal } from '../postgres/errors.ts';
import type { Statement } from '../postgres/sql-text.ts';
import { holdRing, lockBucket } from '../writes/locks.ts';
import { Bucket } from './bucket.ts';
import { BUCKET_ROW, bucketNotFound } from './catalog.ts';
import { type FullConfig, parseBucketConfig } from './config.ts';
import { alterTable, createTable } from './ddl.ts';

export function readState(name: string): Statement {
  return {
    text: `SELECT json_build_object(
             'bucket', (SELECT ${BUCKET_ROW} FROM public.buckets_config b WHERE name = $1),
             'change', (SELECT change::json FROM moray_internal.bucket_changes WHERE name = $1))`,
    values: [name],
  };
}

export class Definition {
  private constructor(
    private readonly connection: Connection,
    private readonly name: string,
    readonly state: BucketState,
  ) {}

  /**
   * Begins a transaction, once the writes under way on the bucket have ended. If the change is for a
   * `version` of the ring, the shard keeps that version until the transaction ends.
   */
  static async lock(connection: Connection, name: string, version?: number): Promise<Definition> {
    const [, , [[state] = []] = [], [[held] = []] = []] = await connection.begin([
      holdRing(),
      lockBucket(name),
      readState(name),
      { text: `SELECT ring::json ->> 'version' FROM moray_internal.shard` },
    ]);
    if (version !== undefined && Number(held) !== version) {
      throw new NamedError(
        'WrongShardError',
        `the ring changed from version ${version} during the call`,
      );
    }
    return new Definition(connection, name, JSON.parse(String(state)) as BucketState);
  }

  get current(): Bucket | undefined {
    return this.state.bucket ? new Bucket(this.state.bucket) : undefined;
  }

  async create(config: BucketConfig): Promise<void> {
    const { name } = this;
    const row = rowOf(name, parseBucketConfig(config), null);
    if (this.current) throw new NamedError('BucketConflictError', `${name} already exists`);
    await this.store(row, createTable(new Bucket(row))).catch((error: unknown) => {
      if (!isRefusal(error, CODES.duplicateTable)) throw error;
      const message = `${name} is not a valid bucket name here, where case is ignored: ${error.message}`;
      throw new NamedError('InvalidBucketNameError', message);
    });
  }

  async update(config: BucketConfig, noReindex = false): Promise<void> {
    const { name, current } = this;
    const next = parseBucketConfig(config);
    if (!current) throw bucketNotFound(name);
    const version = next.options.version ?? 0;
    if (current.version !== 0 && version <= current.version) {
      const message = `${name} has version ${current.version}; an update needs a higher one than ${version}`;
      throw new NamedError('BucketVersionError', message);
    }
    if (next.options.routing !== current.routing) {
      throw new NamedError('InvalidBucketConfigError', `the routing of ${name} cannot change`);
    }

    const reindexing = reindexingAfter(current, next, noReindex);
    const row = rowOf(name, next, reindexing ? JSON.stringify(reindexing) : null);
    await this.store(row, alterTable(current, new Bucket(row)));
  }

  async delete(): Promise<void> {
    const { name, current } = this;
    if (!current) throw bucketNotFound(name);
    await this.connection.pipeline([
      { text: `DROP TABLE IF EXISTS ${current.table}` },
      { text: 'DELETE FROM public.buckets_config WHERE name = $1', values: [name] },
    ]);
  }

  /** Carries out a router's change, unless this shard has already seen it or a later one. */
  async apply(change: BucketChange): Promise<void> {
    if (change.revision <= (this.state.change?.revision ?? 0)) return;
    if (change.action === 'create') await this.create(change.config);
    else if (change.action === 'update') await this.update(change.config, change.no_reindex);
    else if (change.action === 'delete' && this.current?.routing) await this.delete();
    await this.remember(change);
  }

  /** Takes on another shard's state of the bucket. Only for a shard that owns none of its rows. */
  async become({ bucket, change }: BucketState): Promise<void> {
    if (change?.id === this.state.change?.id) return;
    if (this.current?.routing) await this.delete();
    if (bucket) await this.store(bucket, createTable(new Bucket(bucket)));
    await this.remember(change);
  }

  private async remember(change: BucketChange | null): Promise<void> {
    await this.connection.rows({
      text: `INSERT INTO moray_internal.bucket_changes VALUES ($1, $2)
             ON CONFLICT (name) DO UPDATE SET change = excluded.change`,
      values: [this.name, JSON.stringify(change)],
    });
  }

  /** The row goes last: writing it renews the stamp, and other changes then wait for our commit. */
  private async store(row: BucketRow, ddl: string[]): Promise<void> {
    const { name, index, pre, post, options, reindex_active } = row;
    await this.connection.pipeline([
      ...ddl.map((text) => ({ text })),
      {
        text: `INSERT INTO public.buckets_config (name, index, pre, post, options, reindex_active)
               VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (name) DO UPDATE
               SET index = $2, pre = $3, post = $4, options = $5, reindex_active = $6`,
        values: [name, index, pre, post, options, reindex_active],
      },
    ]);
  }
}

/** The fields that old rows still lack, under the version that added each. */
function reindexingAfter(current: Bucket, next: FullConfig, noReindex: boolean) {
  const { index, reindex_active: active } = current.definition;
  const { version = 0 } = next.options;
  const added = Object.keys(next.index).filter((field) => !Object.hasOwn(index, field));
  const isTracked = version !== 0 && !noReindex && added.length > 0;
  if (!active && !isTracked) return undefined;

  const entries = Object.entries<string[]>({
    ...active,
    ...(isTracked ? { [version]: added } : {}),
  })
    .map(([since, fields]) => [since, fields.filter((f) => Object.hasOwn(next.index, f))] as const)
    .filter(([, fields]) => fields.length > 0);
  return Object.fromEntries(entries);
}

function rowOf(name: string, config: FullConfig, reindexing: string | null): BucketRow {
  return {
    name,
    index: JSON.stringify(config.index),
    pre: JSON.stringify(config.pre),
    post: JSON.stringify(config.post),
    options: JSON.stringify(config.options),
    mtime: new Date().toISOString(),
    reindex_active: reindexing,
  };
}
