export type Fields = Record<string, unknown>;

/** What `getObject` and `findObjects` return. */
export interface MorayRecord<Value = Fields> {
  bucket: string;
  key: string;
  value: Value;
  _id: number;
  _etag: string;
  _mtime: number;
  _txn_snap: number | null;
  _count?: number | null;
  /** Added by the router to `getObject`, for a bucket that spreads over the shards. */
  _node?: Placement;
}

export interface Placement {
  /** The shard's token. */
  pnode: string;
  vnode: number;
  /** Electric-Moray's mark for a writable vnode. */
  data: 1;
}

/** What `lookup` returns: a value, and the etag with which to replace it. */
export interface Found<Value = Fields> {
  value: Value;
  etag: string;
}

export interface CallOptions {
  /** Follows the call through every tier's log. */
  req_id?: string;
  timeout?: number;
  /** For the router: the routing key that picks the shard, where the call has none of its own. */
  hashkey?: string;
  /** As `hashkey`, which it overrides, but names the shard: one of `getTokens`. */
  token?: string;
}

export interface WriteOptions {
  /** The etag that the key must have; null if it must not exist. Absent, the write always applies. */
  etag?: string | null;
}

export interface SortKey {
  attribute: string;
  order?: 'ASC' | 'DESC';
}

export interface FindOptions extends CallOptions {
  sort?: SortKey | SortKey[];
  limit?: number;
  offset?: number;
  noLimit?: boolean;
  no_count?: boolean;
  /** Refuse a filter that names an unindexed field. */
  requireIndexes?: boolean;
  /** Return only these top-level fields of each value. */
  fields?: string[];
}

/** A run of keys in UTF-8 order. */
export interface ScanRange {
  prefix: string;
  /** Only keys and groups that sort after this. A group that holds it counts as already seen. */
  after?: string;
  /** Keys that hold this after the prefix fold into one group, which costs about as much as a key. */
  delimiter?: string;
  /**
   * Only the keys directly under a prefix that ends in a slash, from this name on, itself included.
   * The bucket must index each key's two halves as `dirname` and `name`. It takes no delimiter.
   */
  childrenFrom?: string;
  /** Counts keys and groups alike. Fewer results than this means that the range has ended. */
  limit: number;
  /** Return only these top-level fields of each value, and none that is null. */
  fields?: string[];
}

/** A group is the text that its keys share, up to and including the delimiter. */
export type ScanResult<Value = Fields> = (Found<Value> & { key: string }) | { group: string };

/** Fields that a value must hold, each compared with `===`. */
export type Match = Record<string, string | number | boolean>;

interface OnKey {
  bucket: string;
  key: string;
}

interface OnFilter {
  bucket: string;
  filter: string;
}

/** One step of an atomic batch. Later steps see what earlier ones did. */
export type BatchRequest =
  | (OnKey & { operation?: 'put'; value: object; options?: WriteOptions })
  | (OnKey & { operation: 'delete'; options?: WriteOptions })
  | (OnFilter & { operation: 'update'; fields: Fields; options?: FindOptions })
  | (OnFilter & { operation: 'deleteMany'; options?: FindOptions })
  /**
   * Changes nothing, but holds the key as it is until the batch commits. Fails with
   * `EtagConflictError` on its etag, and with `ConditionFailedError` if `match` is given and the
   * key is missing or differs.
   */
  | (OnKey & { operation: 'check'; match?: Match; options?: WriteOptions })
  /**
   * Adds to numeric fields, which start from 0. A missing key takes the value `initial` first;
   * without that, or if the value does not `match`, the step fails with `ConditionFailedError`.
   */
  | (OnKey & {
      operation: 'add';
      amounts: Record<string, number>;
      match?: Match;
      initial?: object;
    });

export interface BatchOptions extends CallOptions {
  /**
   * Epoch milliseconds. If the database's clock is past this once the batch holds its keys, it
   * fails with `ExpiredError`: a batch delayed on the way cannot commit arbitrarily late.
   */
  notAfter?: number;
}

export interface BatchResult {
  /** One entry per step. Steps that write a value give its new etag. */
  etags: { bucket: string; key?: string; filter?: string; count?: number; etag?: string }[];
}

export interface PutResult {
  etag: string;
  _node?: Placement;
}

export interface UpdateResult {
  count: number;
  etag: string;
}

export interface ReindexResult {
  processed: number;
  remaining?: number;
}

export interface Notification {
  channel: string;
  payload: string;
}
