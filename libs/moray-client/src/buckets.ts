import type { Routing } from '@mobula/ring';

export type { Routing };

type ScalarIndexType = 'string' | 'number' | 'boolean' | 'date' | 'ip' | 'subnet' | 'mac';

export type IndexType =
  ScalarIndexType | `[${ScalarIndexType}]` | 'uuid' | 'numrange' | 'daterange';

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

/** A bucket as `getBucket` and `listBuckets` send it. All but `name` and `mtime` are JSON text. */
export interface BucketRow {
  name: string;
  index: string;
  pre: string;
  post: string;
  options: string;
  mtime: string;
  reindex_active?: string | null;
}

export interface Bucket extends Required<BucketConfig> {
  name: string;
  mtime: string;
  /** The fields that are still being indexed, under the bucket version that added them. */
  reindex_active?: Record<string, string[]>;
}

export function parseBucketRow(row: BucketRow): Bucket {
  const { name, mtime, reindex_active: reindexing } = row;
  return {
    name,
    index: JSON.parse(row.index) as Bucket['index'],
    pre: JSON.parse(row.pre) as string[],
    post: JSON.parse(row.post) as string[],
    options: JSON.parse(row.options) as BucketOptions,
    mtime,
    ...(reindexing && { reindex_active: JSON.parse(reindexing) as Record<string, string[]> }),
  };
}
