/** What mako and its clients agree on. docs/storage.md describes the routes. */
import { randomUUID } from 'node:crypto';
import { isNamed, NamedError } from '@mobula/runtime';
import * as z from 'zod';

/** A blob up to this size is packed into the index, and travels in batches. */
export const MAX_PACKED_BYTES = 64 * 1024;
export const MAX_OWNER_BYTES = 4096;
/** What `GET /batches` upgrades its connection to. */
export const BATCH_PROTOCOL = 'mako-batches/1';
export const MAX_BATCH_CALLS = 64;
/** The most that one call has a node read back and check. */
export const MAX_VERIFY_BYTES = 8 * 1024 * 1024;
export const INVENTORY_PAGE_SIZE = 256;
/** A pull needs one whole copy, so it is never given more nodes to try than this. */
export const MAX_SOURCES = 32;
/** Covers the largest payload, and an owner of which JSON escapes every byte. */
export const MAX_BATCH_BYTES = MAX_BATCH_CALLS * (MAX_PACKED_BYTES + 8 * MAX_OWNER_BYTES);

export const HEADERS = {
  /** The node that the caller means, since another may have taken over its address. */
  storageId: 'x-storage-id',
  requestId: 'x-request-id',
  /** Percent-encoded. */
  owner: 'x-blob-owner',
  checksum: 'x-blob-checksum',
  storedAt: 'x-blob-stored-at',
  /** Percent-encoded, and absent for a packed blob. */
  file: 'x-blob-file',
  /** The name of the error, which a reply to HEAD has no body for. */
  error: 'x-error',
} as const;

export const blobIdSchema = z
  .string()
  .regex(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/, 'a blob id is a lower-case UUID');

export const ownerSchema = z
  .string()
  .min(1)
  .refine((owner) => Buffer.byteLength(owner) <= MAX_OWNER_BYTES, {
    error: `an owner has at most ${MAX_OWNER_BYTES} bytes`,
  });

/** A version 7 UUID. Ids that rise with time land on few index pages, which keeps commits small. */
export function newBlobId(): string {
  const time = Date.now().toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}

const id = blobIdSchema;
const owner = ownerSchema;
const count = z.int().min(0);
const traced = z.object({ requestId: z.string().optional() });

/** One call in a batch. The bytes of a `put`, and of the answer to a `get`, travel as its payload. */
export const callSchema = z.discriminatedUnion('op', [
  traced.extend({ op: z.literal('put'), id, owner, checksum: count }),
  traced.extend({ op: z.literal('get'), id, start: count, end: count }),
  traced.extend({ op: z.literal('room'), size: count }),
  traced.extend({ op: z.literal('renew'), id }),
  traced.extend({ op: z.literal('stat'), id }),
  traced.extend({ op: z.literal('verify'), id, start: count, end: count }),
  traced.extend({ op: z.literal('delete'), id }),
  traced.extend({ op: z.literal('suspect'), id }),
  traced.extend({ op: z.literal('reap'), id, judgedAt: count }),
  traced.extend({ op: z.literal('list'), of: z.enum(['blobs', 'suspects']), after: id.optional() }),
]);

export type Call = z.output<typeof callSchema>;

/** Where a node listens. */
export const nodeAddressSchema = z.object({
  storageId: z.string(),
  url: z.url({ protocol: /^http$/ }),
});

export type NodeAddress = z.output<typeof nodeAddressSchema>;

/** Asks a node to give its blob `from` a second id. */
export const linkSchema = z.object({ owner, from: id });

/** Asks a node to fetch the blob `from` off others, and keep it in place of any copy that it has. */
export const pullSchema = linkSchema.extend({
  size: count.min(1),
  sources: z.array(nodeAddressSchema).min(1).max(MAX_SOURCES),
});

export type Pull = Omit<z.output<typeof pullSchema>, 'owner'>;

/** A copy that is on disk. */
export interface Stored {
  size: number;
  checksum: number;
  /** Epoch milliseconds on the node's clock. The copy's age counts from here. */
  storedAt: number;
  /** The commit window: a commit may name the copy until it is this old, since no reaping can. */
  windowMs: number;
}

/** One line of a node's inventory. A blob whose entry is damaged has only its id. */
export type Listed = { id: string; suspectedAt?: number } & Partial<Omit<BlobInfo, 'file'>>;

export interface BlobInfo extends Stored {
  owner: string;
  /** Null for a packed blob. */
  file: string | null;
}

export interface Failure {
  error: { name: string; message: string };
}

export const STATUS_OF_ERROR = {
  BadRequestError: 400,
  ChecksumMismatchError: 400,
  UnauthorizedError: 401,
  BlobNotFoundError: 404,
  NoSuchRouteError: 404,
  BlobExistsError: 409,
  RangeNotSatisfiableError: 416,
  WrongNodeError: 421,
  /** An operator has closed the node to new blobs. */
  ReadOnlyError: 423,
  CorruptBlobError: 500,
  InternalError: 500,
  /** The nodes that were to be pulled from could not supply the blob. */
  SourceFailedError: 502,
  OverloadedError: 503,
  DiskFullError: 507,
} as const;

export type MakoErrorName = keyof typeof STATUS_OF_ERROR;

export function makoError(name: MakoErrorName, message: string, cause?: unknown): NamedError {
  return new NamedError(name, message, {}, { cause });
}

/** `isNamed`, with the names checked by the compiler. */
export function isMakoError(error: unknown, ...names: MakoErrorName[]): error is NamedError {
  return isNamed(error, ...names);
}
