type ScalarIndexType = 'string' | 'number' | 'boolean' | 'date' | 'ip' | 'subnet' | 'mac';

export type IndexType =
  ScalarIndexType | `[${ScalarIndexType}]` | 'uuid' | 'numrange' | 'daterange';

/**
 * How a bucket's keys spread over the shards.
 *
 * - `key`: by the whole key.
 * - `parent`: by the key up to its last slash, so `a/b` shares a vnode with `a` under `key`.
 * - `vnode`: the key ends in `/<n>`, and lives in vnode n.
 * - `shard`: each shard has rows of its own, which no vnode owns and resharding does not move. A
 *   call reaches the shard of its `hashkey`, or of the other keys in its batch.
 * - `whole`: every key lives in one vnode, chosen by the bucket's name.
 */
export type Routing = 'key' | 'parent' | 'vnode' | 'shard' | 'whole';

export interface BucketOptions {
  version?: number;
  guaranteeOrder?: boolean;
  /** Fixed when the bucket is created. */
  routing?: Routing;
  /**
   * The only database indexes to build beside the key's, each a list of fields. By default every
   * indexed field gets its own, which serves any filter but slows every write.
   */
  sqlIndexes?: string[][];
}

export interface BucketConfig {
  index?: Record<string, { type: IndexType; unique?: boolean }>;
  pre?: string[];
  post?: string[];
  options?: BucketOptions;
}
