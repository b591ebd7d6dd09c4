/**
 * What `mobula backup` and `mobula restore` say to a shard. All of it is served over gRPC only.
 *
 * | Method          | Arguments                   | Results                              |
 * | --------------- | --------------------------- | ------------------------------------ |
 * | `pauseWrites`   |                             | `{}` once paused; lasts till the end |
 * | `dumpShard`     |                             | A `DumpHead`, then `DumpText`s       |
 * | `inspectShard`  |                             | `ShardContents`                      |
 * | `beginRestore`  | `RestoreStart`              |                                      |
 * | `restoreRows`   | run, bucket, columns, rows  |                                      |
 * | `extendRow`     | run, bucket, key, text      |                                      |
 * | `sealRestore`   | run, the rows by bucket     |                                      |
 * | `finishRestore` | run                         |                                      |
 */
import type { RingTable } from '@mobula/ring';
import type { BucketRow } from './buckets.ts';

/** `pauseWrites` ends this long after it began, unless it is cancelled sooner. */
export const MAX_PAUSE_MS = 1000;

/** The columns of every bucket. In a dumped row, those of the indexed fields follow. */
export const OWN_COLUMNS = [
  ...['_key', '_value', '_etag', '_mtime'],
  ...['_id', '_txn_snap', '_vnode', '_rver'],
];

/** Each column as PostgreSQL prints it. */
export type DumpedRow = [key: string, value: string, etag: string, ...rest: (string | null)[]];

export interface DumpedBucket {
  definition: BucketRow;
  /** The last value that its sequence of ids gave. */
  lastId: number;
  /** The last `_txn_snap` that it gave, if it gives any. */
  lastOrder: number | null;
}

export interface DumpHead {
  shard: string;
  ring: RingTable | null;
  buckets: DumpedBucket[];
}

/** More of a bucket's rows, each a line of JSON. It may begin and end in mid-line. */
export interface DumpText {
  bucket: string;
  text: string;
}

export interface ShardContents {
  ring: RingTable | null;
  buckets: { name: string; hasRows: boolean }[];
  /** The restore that has closed the shard, if one has. */
  restore: { run: string; backup: string; isSealed: boolean } | null;
}

export interface RestoreStart {
  /** Made up for each attempt, so that a later one shuts an earlier one out. */
  run: string;
  backup: string;
  ring: RingTable;
  buckets: DumpedBucket[];
}
