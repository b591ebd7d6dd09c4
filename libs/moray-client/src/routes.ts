/**
 * What the router and a shard say to each other beyond Moray's own calls.
 *
 * A router works from what it remembers: the ring, each bucket's routing, each shard's address. Any
 * of these can be stale, so every call states them in `opts.route`, and the shard compares them
 * with its database, in the snapshot or transaction that does the work. A refusal changes nothing.
 */
import { type Ring, type RingTable, type Routing, vnodeOfKey } from '@mobula/ring';
import { NamedError } from '@mobula/runtime';
import type { BucketConfig, BucketRow } from './buckets.ts';
import type { MorayRecord } from './objects.ts';

export interface Route {
  cluster: string;
  shard: string;
  /** The ring's version. Calls on keys leave it out: for them, owning the vnode is enough. */
  version?: number;
  /** The routing of each bucket that the call names. */
  routings?: Record<string, Routing>;
}

/** The result of `getRing` and of `putRing`: what the shard holds once the call is done. */
export interface StoredRing {
  shard: string;
  ring: RingTable | null;
}

export type BucketIntent =
  | { action: 'create' | 'update'; config: BucketConfig; no_reindex?: boolean }
  /** Does nothing to a bucket that is missing, or that is the shard's own. */
  | { action: 'delete' }
  /** Only records that every shard has applied the change before. */
  | { action: 'settle' };

/**
 * One numbered step in the history of a routed bucket's name. A shard remembers the last one that
 * it applied, also after a `delete`.
 */
export type BucketChange = BucketIntent & { revision: number; id: string };

/**
 * The result of `getBucketState` and of `changeBucket`. The latter applies and remembers a change
 * in one transaction if its revision is above the remembered one, and otherwise does nothing.
 */
export interface BucketState {
  bucket: BucketRow | null;
  change: BucketChange | null;
}

/**
 * A result of `findRows`, which is `findObjects` in a form that can be merged: one result for each
 * row that the indexed part of the filter selects, since those are what `offset` and `limit` count.
 */
export interface MergeRow {
  /** Null if the row fails the rest of the filter. */
  record: MorayRecord | null;
  /** What `_count` would be; null under `no_count`. */
  count: number | null;
  /** The columns sorted on, as `json_build_array` gives them. Text sorts in the "C" collation. */
  order: unknown[];
  /** The `pg_typeof` of each of those columns. */
  types: string[];
}

/**
 * Whether `putRing` replaces what a shard holds. An empty shard is only ever enrolled, with a ring
 * that gives it nothing; and a shard with vnodes to gain or lose must see every version.
 */
export function acceptsRing(shard: string, stored: Ring | undefined, offered: Ring): boolean {
  const isOutsider = (ring: Ring) => ring.vnodesOf(shard).length === 0;
  if (!stored)
    return (
      offered.version === 0 ||
      (!offered.shards.includes(shard) && offered.goal?.includes(shard) === true)
    );
  if (offered.cluster !== stored.cluster || offered.version <= stored.version) return false;
  return offered.version === stored.version + 1 || (isOutsider(stored) && isOutsider(offered));
}

/** Refuses a call that was meant for another shard, cluster or version of the ring. */
export function checkRoute(route: Route, shard: string, ring: Ring | undefined): void {
  if (route.shard !== shard) throw wrongShard(shard, `the call was meant for ${route.shard}`);
  if (ring?.cluster !== route.cluster) {
    const found = ring ? `belongs to cluster ${ring.cluster}` : 'is empty';
    throw new NamedError(
      'ShardIdentityError',
      `the database of ${shard} ${found}, but should hold part of cluster ${route.cluster}; ` +
        'restore it, or point the shard at the right database',
      { shard },
    );
  }
  if (ring.version === 0) throw wrongShard(shard, 'it owns no vnodes yet');
  if (route.version !== undefined && route.version !== ring.version) {
    throw wrongShard(shard, `it has ring version ${ring.version}, not ${route.version}`);
  }
}

/** Refuses a call that was routed by an earlier bucket of the same name. */
export function checkRouting(route: Route, bucket: string, routing: Routing | undefined): void {
  const assumed = route.routings?.[bucket];
  if (assumed === routing) return;
  throw wrongShard(route.shard, `bucket ${bucket} is not routed by ${assumed ?? 'anything'}`);
}

/** The vnode to store with a routed bucket's key. Refuses a key that lives on another shard. */
export function ownedVnode(
  ring: Ring | undefined,
  shard: string,
  routing: Routing,
  bucket: string,
  key: string,
): number | null {
  if (!ring || ring.version === 0) throw wrongShard(shard, 'it owns no vnodes yet');
  const vnode = vnodeOfKey(routing, bucket, key);
  if (vnode === null || ring.ownerOf(vnode) === shard) return vnode;
  const reason = `key ${JSON.stringify(key)} of bucket ${bucket} lives on ${ring.ownerOf(vnode)}`;
  throw wrongShard(shard, `${reason}; send the call through the router`);
}

function wrongShard(shard: string, reason: string): NamedError {
  return new NamedError('WrongShardError', `${shard} refused the call: ${reason}`, { shard });
}
