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

/** A node's last report. The field names are Manta's. */
export interface StorageRecord {
  manta_storage_id: string;
  datacenter: string;
  availableMB: number;
  percentUsed: number;
  /** Epoch milliseconds. */
  timestamp: number;
  labels: Record<string, string>;
}
