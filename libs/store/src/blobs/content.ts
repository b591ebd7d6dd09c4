/** One blob, and the storage nodes that hold its copies. */
export interface Extent {
  blobId: string;
  size: number;
  nodes: string[];
}

/** An object's bytes: its extents, end to end. An empty object has none. */
export interface Content {
  /** Every node of an extent holds all of it. */
  layout: 'replicated';
  size: number;
  extents: Extent[];
}

/** Bytes `start` up to, but not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}
