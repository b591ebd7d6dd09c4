import { randomUUID } from 'node:crypto';

/** An object may have thousands of extents; its line in the audit log must stay a line. */
const MAX_NOTED_ATTEMPTS = 64;

/** Something that the store asked of another service. Times are by `performance.now()`. */
export interface Attempt {
  startedAtMs: number;
  /** Absent while there is no answer. */
  endedAtMs: number | undefined;
  error: Error | undefined;
}

export interface NodeContact extends Attempt {
  node: string;
  /** For a download, which goes on from there. */
  firstByteAtMs: number | undefined;
}

export interface MetadataCall extends Attempt {
  method: 'lookup' | 'scan' | 'findObjects' | 'deleteMany' | 'batch';
  table: string;
  /** Only a lookup has these. */
  key: string | undefined;
  shard: string | undefined;
}

/** What the store needs to know about the request that it is serving. */
export interface Operation {
  readonly requestId: string;
  /** The store notes here each node that it tries, for the audit log. */
  readonly contacts: NodeContact[];
  /** And here each call for metadata, if anyone wants to know. */
  readonly metadataCalls?: MetadataCall[];
  /** The key of the object that it writes, to tell that from one that it copies. */
  writtenKey?: string;
  /** Operators may fill the storage nodes further than others. */
  readonly isOperator?: boolean;
  /** Reads that were begun before they were needed. Each serves once. */
  readsAhead?: { bucket: string; key: string; found: Promise<unknown> }[];
}

/** For work that no client asked for. */
export function backgroundOperation(): Operation {
  return { requestId: randomUUID(), contacts: [], isOperator: true };
}

export function noteContact(
  { contacts }: Operation,
  node: string,
  startedAtMs: number,
): NodeContact {
  const contact = {
    node,
    startedAtMs,
    endedAtMs: undefined,
    error: undefined,
    firstByteAtMs: undefined,
  };
  if (contacts.length < MAX_NOTED_ATTEMPTS) contacts.push(contact);
  return contact;
}

export function noteCall(
  { metadataCalls: calls }: Operation,
  method: MetadataCall['method'],
  table: string,
  key?: string,
): MetadataCall {
  const startedAtMs = performance.now();
  const call = {
    method,
    table,
    key,
    shard: undefined,
    startedAtMs,
    endedAtMs: undefined,
    error: undefined,
  };
  if (calls && calls.length < MAX_NOTED_ATTEMPTS) calls.push(call);
  return call;
}

export function conclude(attempt: Attempt, error?: Error): void {
  attempt.endedAtMs = performance.now();
  attempt.error = error;
}
