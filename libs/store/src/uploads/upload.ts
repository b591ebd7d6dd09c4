import { VNODE_COUNT } from '@mobula/ring';
import { randomUUID } from 'node:crypto';
import { StoreError } from '../errors.ts';
import { type Row, Table } from '../metadata/table.ts';
import type { Attributes, Owner, StoredObject } from '../objects/object.ts';

/** Manta lists an upload under the first digits of its id; the id's last digit says how many. */
const PREFIX_LENGTH = 3;
const UPLOAD_ID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{8}([0-9a-f]{3})3$/;

/** What the client says about the object when it begins an upload. */
export interface UploadPlan {
  copies: number;
  attributes: Attributes;
  contentType?: string;
  size?: number;
  md5?: string;
  /** The client's own wording of all this, which it may ask to see again. */
  asRequested: Record<string, unknown>;
}

export interface MultipartUpload extends UploadPlan {
  id: string;
  /** The object's path, after the login. */
  target: string;
  state: 'open' | 'committed' | 'aborted';
  /** Raised by each change to a part, so that a commit notices one made behind its back. */
  revision: number;
  /** Epoch milliseconds. */
  createdAt: number;
  /** Once committed: parts 0 to `partCount - 1` became the object. */
  outcome?: { partCount: number; partsSummary: string; contentMD5: string };
}

export interface Part extends StoredObject {
  number: number;
}

/** Keyed by `<owner>/<prefix>/<id>/<vnode>`. */
export const UPLOADS = new Table<MultipartUpload>('manta_multipart_uploads', 'vnode');

/** Keyed by `<id>/<number>/<vnode>`. */
export const PARTS = new Table<Part>('manta_multipart_parts', 'vnode');

/**
 * Names an upload, which need not exist. The id holds the vnode of the object to come. The upload
 * and its parts live there too, so that one commit can turn them into the object.
 */
export class UploadName {
  readonly vnode: number;
  readonly prefix: string;
  readonly row: Row<MultipartUpload>;

  constructor(
    readonly owner: Owner,
    readonly id: string,
  ) {
    this.vnode = parseInt(UPLOAD_ID.exec(id)?.[1] ?? '', 16);
    if (!(this.vnode < VNODE_COUNT)) throw noSuchUpload(id);
    this.prefix = id.slice(0, PREFIX_LENGTH);
    this.row = UPLOADS.row(`${owner.uuid}/${this.prefix}/${id}/${this.vnode}`);
  }

  static fresh(owner: Owner, vnode: number): UploadName {
    const ending = `${vnode.toString(16).padStart(3, '0')}${PREFIX_LENGTH}`;
    return new UploadName(owner, randomUUID().slice(0, -ending.length) + ending);
  }

  partRow(number: number): Row<Part> {
    return PARTS.row(`${this.id}/${String(number).padStart(5, '0')}/${this.vnode}`);
  }
}

export function noSuchUpload(id: string): StoreError {
  return new StoreError('NoSuchUpload', `upload ${id} was not found`);
}

export function uploadFinished({ id, state }: MultipartUpload): StoreError {
  return new StoreError('UploadFinished', `upload ${id} is already ${state}`);
}
