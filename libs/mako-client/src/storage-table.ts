/** The Moray bucket in which every storage node reports its capacity. Keyed by storage id. */
export const STORAGE_BUCKET = 'manta_storage';

export const STORAGE_BUCKET_CONFIG = {
  index: {
    manta_storage_id: { type: 'string' },
    datacenter: { type: 'string' },
    availableMB: { type: 'number' },
    percentUsed: { type: 'number' },
    timestamp: { type: 'number' },
  },
  // The table is small and always read whole, so one shard serves it.
  options: { version: 1, routing: 'whole' },
} as const;

/** The unit of `availableMB`. */
export const MEBIBYTE = 1024 * 1024;

/** Only a writable node takes new blobs. A draining one is having its copies moved away. */
export type NodeMode = 'writable' | 'readonly' | 'draining' | 'drained';

/** What operators have decided about a node. Its own reports leave these fields alone. */
export interface StorageOrders {
  mode?: NodeMode;
  /** Epoch milliseconds. Blobs suspected before this may be swept, however many they are. */
  sweepApprovedAt?: number;
  /** Epoch milliseconds. When `mobula restore` brought this row back. */
  restoredAt?: number;
}

export type StorageRecord = StorageReport & StorageOrders;

/** A node's last report. The field names are Manta's, where it has them. */
export interface StorageReport {
  manta_storage_id: string;
  datacenter: string;
  availableMB: number;
  percentUsed: number;
  /** Epoch milliseconds. */
  timestamp: number;
  labels: Record<string, string>;
  blobs: number;
  /** New whenever the node starts with an empty index. */
  diskId: string;
  /** False once the node has heard that it is not writable, and refuses new blobs. */
  acceptsBlobs: boolean;
  /** Counts the node's reports. A restore sets it to 0. */
  beat: number;
  /**
   * When the node last found this row older than it had left it, as it is after a restore, and when
   * the commit windows of all that it held then had closed.
   */
  rewound?: { at: number; until: number };
}
