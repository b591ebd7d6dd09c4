/** What mako and its clients agree on. docs/storage.md describes the routes. */
import { randomUUID } from 'node:crypto';
import { isNamed, NamedError } from '@mobula/runtime';
import { z } from 'zod';

/** A blob up to this size is packed into the index, and travels in batches. */
export const MAX_PACKED_BYTES = 64 * 1024;
export const MAX_OWNER_BYTES = 4096;
export const MAX_BATCH_CALLS = 64;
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

/** Asks a node to fetch the blob `from` off another node, and keep it. */
export const pullSchema = linkSchema.extend({ source: nodeAddressSchema });

/** A copy that is on disk. */
export interface Stored {
  size: number;
  checksum: number;
  /** Epoch milliseconds on the node's clock. The copy's age counts from here. */
  storedAt: number;
}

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
  CorruptBlobError: 500,
  InternalError: 500,
  /** The node that was to be pulled from could not supply the blob. */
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
