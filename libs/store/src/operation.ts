import { randomUUID } from 'node:crypto';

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
  /** Operators may fill the storage nodes further than others. */
  readonly isOperator?: boolean;
  /** Reads that were begun before they were needed. Each serves once. */
  readsAhead?: { bucket: string; key: string; found: Promise<unknown> }[];
}

/** For work that no client asked for. */
export function backgroundOperation(): Operation {
  return { requestId: randomUUID(), contacts: [], isOperator: true };
}
