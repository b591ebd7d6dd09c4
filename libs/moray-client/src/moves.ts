/** What shards and routers say to each other while vnodes move. See docs/resharding.md. */
import type { BucketState } from './routes.ts';

/** A result of `beginExport`: one routed bucket, or what is remembered of a deleted one. */
export type ExportedBucket = BucketState & { name: string };

/** Asks for rows of the move that follows a version of the ring. */
export interface PageRequest {
  version: number;
  vnodes: number[];
  /** Where to go on copying. Without it, the page has rows that changed since the export began. */
  from?: { bucket: string; after: string };
  /** The entries of the change log that the caller has applied, and that may be forgotten. */
  applied: string[];
}

export interface RowPage {
  /** Null if no row has changed. */
  bucket: string | null;
  /** Each row is JSON with all its columns, or null if it is gone. */
  rows: [key: string, row: string | null][];
  entries: string[];
  /** What the bucket's ids and its guaranteed order have reached. */
  sequence: string | null;
  counter: string | null;
  reindexing: string | null;
  /** The source had given the vnodes up before it read this page. */
  isFrozen: boolean;
}

/** The result of `receiveRows`. */
export interface Receipt {
  rows: number;
  /** Everything is copied, and so few rows have changed since that the handover will be brief. */
  isCaughtUp: boolean;
}

/** The result of `reshardStep`. */
export interface ReshardProgress {
  /** Rows copied in this step. */
  rows: number;
  vnodesLeft: number;
  /** The move under way. Absent once the ring has reached its goal. */
  move?: { from: string; to: string };
  isDone: boolean;
}
