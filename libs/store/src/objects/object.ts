import type { Acl } from '@mobula/auth';
import { randomUUID } from 'node:crypto';
import type { Content } from '../blobs/content.ts';
import type { Plan } from '../metadata/metadata.ts';
import type { Row, Step } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';

export interface Quota {
  bytes?: number;
  objects?: number;
}

/** The account in whose space a name lies. */
export interface Owner {
  uuid: string;
  login: string;
  /** Epoch milliseconds. */
  createdAt: number;
  quota?: Quota;
}

/** Background work needs only the uuid, so it does not look the account up. */
export function ownerByUuid(uuid: string): Owner {
  return { uuid, login: uuid, createdAt: 0 };
}

/** What a client may say about an entry, and change later. */
export interface Attributes {
  /** Returned with the entry, under these lower-case names. */
  headers: Record<string, string>;
  /** The uuids of the roles that the entry is tagged with. */
  roles: string[];
}

/** Keeps a version from being destroyed before a time. Only `GOVERNANCE` can be bypassed. */
export interface Retention {
  mode: 'GOVERNANCE' | 'COMPLIANCE';
  /** Epoch milliseconds. */
  until: number;
}

export type Tag = [key: string, value: string];

/** Only objects in buckets have the optional ones. */
export interface ObjectAttributes extends Attributes {
  contentType: string;
  tags?: Tag[];
  /** Absent, the object is private to the bucket's owner. */
  acl?: Acl;
  retention?: Retention;
  legalHold?: boolean;
}

export type ChecksumAlgorithm = 'CRC32' | 'CRC32C' | 'CRC64NVME' | 'SHA1' | 'SHA256';

export interface Checksum {
  algorithm: ChecksumAlgorithm;
  /** Base64. A checksum of the parts' checksums ends in `-<number of parts>`. */
  value: string;
}

/** An object's bytes, and what follows from them. */
export interface Payload {
  /** A UUID, new with each upload. */
  etag: string;
  contentLength: number;
  /** Base64. An object that S3 assembled from parts has `multipartEtag` instead. */
  contentMD5?: string;
  multipartEtag?: string;
  /** The S3 upload that made it. */
  uploadId?: string;
  parts?: { number: number; size: number; checksum?: string }[];
  checksum?: Checksum;
  /** The number of copies to keep of each extent. */
  durability: number;
  content: Content;
}

/** A place in the history of a name in a bucket. */
export interface Versioned {
  /** Epoch milliseconds. */
  mtime: number;
  /** Absent for the "null" version, of which a name has at most one. */
  versionId?: string;
  /** Higher is newer. Absent for what was written before versioning began. */
  sequence?: number;
}

export interface StoredObject extends ObjectAttributes, Payload, Versioned {}

/** A place that can hold an object: a path, a name in a bucket, or a part of an upload. */
export interface ObjectName {
  readonly owner: Owner;
  readonly row: Row<StoredObject>;
  readonly vnode: number;
  /** What the makos note beside the object's blobs, so that a collector can ask after them. */
  readonly blobOwner: string;
  /**
   * Reads what is here, ready for a write. Throws if the name cannot take an object. A first look may
   * assume what is nearly always so, and leave it to the commit to find out.
   */
  inspect(operation: Operation, isFirstLook?: boolean): Promise<Slot>;
}

/** A name as it stood at one moment. */
export interface Slot {
  current: StoredObject | undefined;
  /** The object whose space a write would give back. */
  displaced: StoredObject | undefined;
  /** The commit that puts an object here if nothing has changed, and the object as it is stored. */
  fill(object: StoredObject): Promise<Plan<StoredObject>> | Plan<StoredObject>;
}

/** A name that holds one object and keeps no history. */
export interface PlainName extends ObjectName {
  /** The record to store for an object under this name. */
  record(object: StoredObject): StoredObject;
  /** What else a commit must do when it changes the number of objects here by `change`. */
  guard(change: number): Step[];
}

export function blobOwnerOf({ bucket, key }: Row<object>): string {
  return `${bucket}:${key}`;
}

export function newPayload(
  content: Content,
  contentMD5: string | undefined,
  copies: number,
): Payload {
  const durability = content.size === 0 ? 0 : copies;
  return { etag: randomUUID(), contentLength: content.size, contentMD5, durability, content };
}
