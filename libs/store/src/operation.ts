/** One attempt to reach a storage node. */
export interface NodeContact {
  node: string;
  result: 'ok' | 'fail';
  startedAtMs: number;
  durationMs: number;
}

/** What the store needs to know about the request that it is serving. */
export interface Operation {
  readonly requestId: string;
  /** The store notes here each node that it tries, for the audit log. */
  readonly contacts: NodeContact[];
}
