/**
 * The buckets and the ring, as this process last read them.
 *
 * Another moray may change either at any time, so the database keeps a stamp that every such change
 * renews. Each statement that relies on the catalog carries the stamp that it was planned under, and
 * fails if that is no longer current. The work is then planned again. So the cache costs no round
 * trip, and is never wrong.
 */
import {
  type BucketRow,
  checkRoute,
  checkRouting,
  ownedVnode,
  type WireOptions,
} from '@mobula/moray-client';
import { maskOf, Ring } from '@mobula/ring';
import { Batcher, checkFormat, isNamed, NamedError } from '@mobula/runtime';
import type { Row } from '../postgres/connection.ts';
import { BrokenConnection, CODES, DatabaseRefusal, isRefusal } from '../postgres/errors.ts';
import type { Pool } from '../postgres/pool.ts';
import { SCHEMA_FORMAT } from '../postgres/schema.ts';
import type { Parameters } from '../postgres/sql-text.ts';
import { Bucket } from './bucket.ts';

/** Each lost attempt means that the catalog changed again, or that a connection broke. */
const MAX_ATTEMPTS = 20;
const MAX_WAITING_FOR_RELOAD = 100_000;

/** The errors that can follow from a stale catalog before any statement has checked its stamp. */
const JUDGED_BY_CATALOG = [
  'BucketNotFoundError',
  'FieldUpdateError',
  'InvalidIndexTypeError',
  'InvalidQueryError',
  'NotIndexedError',
  'ShardIdentityError',
  'WrongShardError',
];

/** A bucket's `BucketRow`, given `buckets_config` as `b`. */
export const BUCKET_ROW = `json_build_object('name', b.name, 'index', b.index, 'pre', b.pre,
  'post', b.post, 'options', b.options, 'reindex_active', b.reindex_active,
  'mtime', to_char(b.mtime, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))`;

/** Whether a restore has closed the shard. Unlike `to_regclass`, this reads in the snapshot. */
export const IS_CLOSED = `EXISTS (SELECT FROM pg_class
  WHERE relname = 'restore' AND relnamespace = 'moray_internal'::regnamespace)`;

const READ_CATALOG = `
  SELECT format, name, stamp, ring,
    (SELECT json_agg(${BUCKET_ROW} ORDER BY b.name) FROM public.buckets_config b),
    (SELECT json_agg(b.name) FROM public.buckets_config b JOIN pg_attribute
       ON attrelid = to_regclass('public.' || quote_ident(lower(b.name))) AND attname = '_idx'),
    ${IS_CLOSED}
  FROM moray_internal.shard`;

/** The catalog at one stamp. */
export class View {
  readonly stamp: string;
  readonly ring: Ring | undefined;
  readonly rows: ReadonlyMap<string, BucketRow>;
  private readonly withIdx: string[];
  private readonly buckets = new Map<string, Bucket>();
  private readonly owned: Buffer;

  constructor(
    readonly shard: string,
    [format, name, stamp, ring, rows, withIdx, isClosed]: Row,
  ) {
    checkIdentity(shard, format, name);
    if (isClosed === 't') {
      const message = `a restore of ${shard} is not finished; if it was interrupted, repeat "mobula restore"`;
      throw new NamedError('NoDatabasePeersError', message, { shard });
    }
    this.stamp = String(stamp);
    this.ring = ring ? Ring.parse(JSON.parse(ring)) : undefined;
    this.rows = new Map((JSON.parse(rows ?? '[]') as BucketRow[]).map((row) => [row.name, row]));
    this.withIdx = JSON.parse(withIdx ?? '[]') as string[];
    this.owned = maskOf(this.ring?.version ? this.ring.vnodesOf(shard) : []);
  }

  /** Refuses a call that a router sent on the strength of something that is no longer so. */
  checkRoute({ route }: WireOptions): void {
    if (route) checkRoute(route, this.shard, this.ring);
  }

  /** The bucket that a call on objects names. */
  bucket(name: string, options: WireOptions): Bucket {
    this.checkRoute(options);
    let bucket = this.buckets.get(name);
    if (!bucket) {
      const row = this.rows.get(name);
      if (!row) throw bucketNotFound(name);
      this.buckets.set(name, (bucket = new Bucket(row, this.withIdx.includes(name))));
    }
    if (options.route) checkRouting(options.route, name, bucket.routing);
    return bucket;
  }

  /** The vnode to store with a key. Refuses a key that lives on another shard. */
  vnodeOf({ name, routing }: Bucket, key: string): number | null {
    return routing === undefined ? null : ownedVnode(this.ring, this.shard, routing, name, key);
  }

  /** The condition that fails a statement whose plan is out of date. */
  isCurrent(parameters: Parameters): string {
    return `moray_internal.expect_stamp(${parameters.add(this.stamp, 'uuid')})`;
  }

  /** The condition that hides the rows of vnodes which this shard does not own. */
  isOwned({ routing }: Bucket, parameters: Parameters): string {
    if (routing === undefined || routing === 'shard') return 'TRUE';
    return `get_bit(${parameters.add(this.owned, 'bytea')}, _vnode) = 1`;
  }
}

export class Catalog {
  private view: View | undefined;
  /** Callers share a reload, but never one that began before they asked. */
  private readonly reloads: Batcher<undefined, View>;

  constructor(pool: Pool, shard: string) {
    this.reloads = new Batcher({
      name: "the queue for the shard's catalog",
      maxBatchSize: MAX_WAITING_FOR_RELOAD,
      maxBatchesInFlight: 1,
      maxQueued: MAX_WAITING_FOR_RELOAD,
      run: async (waiters) => {
        const [row = []] = await pool.rows({ text: READ_CATALOG });
        const view = (this.view = new View(shard, row));
        for (const waiter of waiters) waiter.resolve(view);
      },
    });
  }

  /** The catalog as it is now. */
  current(): Promise<View> {
    return this.run((view) => Promise.resolve(view), true);
  }

  /** Runs `work` until it has succeeded or failed under a catalog that was current. */
  async run<Result>(work: (view: View) => Promise<Result>, fresh = false): Promise<Result> {
    let view = fresh ? undefined : this.view;
    for (let attempt = 1; ; attempt++) {
      try {
        return await work((view ??= await this.reload()));
      } catch (error) {
        if (attempt === MAX_ATTEMPTS) throw error;
        if (error instanceof BrokenConnection) continue;
        if (!view || !mayBeStale(error)) throw error;
        const { stamp } = view;
        view = await this.reload();
        if (view.stamp === stamp) throw error;
      }
    }
  }

  private reload(): Promise<View> {
    return this.reloads.submit(undefined);
  }
}

export function checkIdentity(shard: string, format: unknown, name: unknown): void {
  checkFormat(`the database of ${shard}`, Number(format), SCHEMA_FORMAT);
  if (name === shard) return;
  const message = `the database given to ${shard} belongs to ${String(name)}; check its URL`;
  throw new NamedError('ShardIdentityError', message, { shard });
}

export function bucketNotFound(name: string): NamedError {
  return new NamedError('BucketNotFoundError', `${name} does not exist`);
}

function mayBeStale(error: unknown): boolean {
  if (isRefusal(error, CODES.lockTimeout, CODES.timeout, CODES.uniqueViolation)) return false;
  return error instanceof DatabaseRefusal || isNamed(error, ...JUDGED_BY_CATALOG);
}
