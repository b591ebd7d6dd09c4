import type { Found } from '@mobula/moray-client';
import { randomUUID } from 'node:crypto';
import type { Content } from '../blobs/content.ts';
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

/** What a client may say about an entry, and change later. */
export interface Attributes {
  /** Returned with the entry, under these lower-case names. */
  headers: Record<string, string>;
  /** The uuids of the roles that the entry is tagged with. */
  roles: string[];
}

export interface ObjectAttributes extends Attributes {
  contentType: string;
}

/** An object's bytes, and what follows from them. */
export interface Payload {
  /** A UUID, new with each upload. */
  etag: string;
  contentLength: number;
  /** Base64. */
  contentMD5: string;
  /** The number of copies to keep of each extent. */
  durability: number;
  content: Content;
}

export interface StoredObject extends ObjectAttributes, Payload {
  /** Epoch milliseconds. */
  mtime: number;
}

/** A place that can hold an object: a path, a name in a bucket, or a part of an upload. */
export interface ObjectName {
  readonly owner: Owner;
  readonly row: Row<StoredObject>;
  readonly vnode: number;
  /** What the makos note beside the object's blobs, so that a collector can ask after them. */
  readonly blobOwner: string;

  /** Reads the object that must be here. */
  require(operation: Operation): Promise<Found<StoredObject>>;
  /** Reads what is here, ready for a write. Throws if the name cannot take an object. */
  inspect(operation: Operation): Promise<Found<StoredObject> | undefined>;
  /** The record to store for an object under this name. */
  record(object: StoredObject): StoredObject;
  /** What else a commit must do when it changes the number of objects here by `change`. */
  guard(change: number): Step[];
}

export function blobOwnerOf({ bucket, key }: Row<object>): string {
  return `${bucket}:${key}`;
}

export function newPayload(content: Content, contentMD5: string, copies: number): Payload {
  const durability = content.size === 0 ? 0 : copies;
  return { etag: randomUUID(), contentLength: content.size, contentMD5, durability, content };
}
