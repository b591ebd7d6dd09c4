/** What `GET /_admin/cluster` answers. Times are epoch milliseconds. */

export interface ClusterState {
  sampledAt: number;
  /** From the front door inwards. */
  tiers: { service: string; instances: InstanceState[] }[];
  shards: ShardState[];
  storage: StorageState[];
  /** The background work that is under way. */
  activities: Activity[];
  /** What could not be read, and why. Those parts are as they were last seen, or empty. */
  gaps: string[];
}

/**
 * - `unready`: it answers, and says that it cannot work
 * - `frozen`: its port is open or filtered, and nothing answers
 * - `down`: it died
 * - `stopped`: it was shut down in good order
 */
export type Health = 'up' | 'unready' | 'frozen' | 'down' | 'stopped';

export interface InstanceState {
  name: string;
  service: string;
  shard?: string;
  metricsUrl: string | null;
  health: Health;
  /** Why it is not up. */
  problem?: string;
  /** This and the rest are absent unless it answered. */
  startedAt?: number;
  cpuSeconds?: number;
  memoryBytes?: number;
  /** Absent too for a service that takes no requests. */
  traffic?: Traffic;
}

/** Counts since the instance's `startedAt`. Rates are the differences between two samples. */
export interface Traffic {
  requests: number;
  /** Those that failed through the cluster's fault: a 5xx, or an RPC's like of one. */
  errors: number;
  /** Body bytes, for the services that speak HTTP. */
  bytesIn: number;
  bytesOut: number;
  /** Not a count: the requests under way now. */
  inFlight: number;
  latency: Latency;
}

/** `counts[i]` requests took at most `boundsMs[i]`, as in a Prometheus histogram. */
export interface Latency {
  boundsMs: number[];
  counts: number[];
  count: number;
  sumMs: number;
}

export interface ShardState {
  name: string;
  /** Null if no router can tell. */
  vnodes: number | null;
  isUp: boolean;
  problem?: string;
}

/** A storage node's last report, and the health of its mako. */
export interface StorageState {
  name: string;
  datacenter: string;
  mode: 'writable' | 'readonly' | 'draining' | 'drained';
  health: Health;
  percentUsed: number;
  availableBytes: number;
  /** The size of its file system. Null if the mako did not answer. */
  totalBytes: number | null;
  blobs: number;
  /** Too full for new blobs. */
  isFull: boolean;
  reportedAt: number;
}

export interface Activity {
  kind: 'repair' | 'drain' | 'rebalance' | 'reshard' | 'scrub';
  /** The node that is drained or rebuilt, or the shards that a resharding ends with. */
  subject?: string;
  startedAt?: number;
  done: number;
  /** Null while it is not known. */
  total: number | null;
  unit: 'copies' | 'bytes' | 'vnodes';
  /** What holds it up. */
  problem?: string;
}
