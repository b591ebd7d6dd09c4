import type { Content } from '../blobs/content.ts';
import { StoreError } from '../errors.ts';
import { type Row, Table } from '../metadata/table.ts';
import type {
  Attributes,
  ChecksumAlgorithm,
  ObjectAttributes,
  ObjectName,
  Owner,
  StoredObject,
} from '../objects/object.ts';

export const MAX_PARTS = 10_000;
/** For every part but the last. */
export const MIN_PART_BYTES = 5 * 1024 * 1024;

/** What the client says about the object when it begins an upload. */
export interface UploadPlan {
  copies: number;
  attributes: Attributes & Partial<ObjectAttributes>;
  size?: number;
  md5?: string;
  checksum?: { algorithm: ChecksumAlgorithm; ofParts: boolean };
  /** The client's own wording of all this, which it may ask to see again. */
  asRequested?: Record<string, unknown>;
}

export interface Outcome {
  /** The numbers of the parts that became the object. */
  taken: number[];
  /** Stands for the list of parts, so that a repeated commit can be told from another. */
  partsSummary: string;
  contentMD5?: string;
}

export interface MultipartUpload extends UploadPlan {
  id: string;
  /** The object's path after the login, or its name in the bucket. */
  target: string;
  state: 'open' | 'committed' | 'aborted';
  /** Raised by each change to a part, so that a commit notices one made behind its back. */
  revision: number;
  /** Epoch milliseconds. */
  createdAt: number;
  outcome?: Outcome;
}

export interface Part extends StoredObject {
  number: number;
}

/** Keyed by `<id>/<number>/<vnode>`. */
export const PARTS = new Table<Part>('manta_multipart_parts', 'vnode');

/**
 * Names an upload, which need not exist. It and its parts live in the vnode of the object to come,
 * so that one commit can turn them into the object.
 */
export interface UploadName {
  readonly owner: Owner;
  readonly id: string;
  readonly vnode: number;
  readonly row: Row<MultipartUpload>;
  target(upload: MultipartUpload): ObjectName;
}

export function newUpload(id: string, target: string, plan: UploadPlan): MultipartUpload {
  return { ...plan, id, target, state: 'open', revision: 0, createdAt: Date.now() };
}

export function partRow({ id, vnode }: UploadName, number: number): Row<Part> {
  return PARTS.row(`${id}/${String(number).padStart(5, '0')}/${vnode}`);
}

/** Lists the parts' blobs as one object's content. Nothing is copied. */
export function joinParts(parts: Part[]): Content {
  const size = parts.reduce((sum, part) => sum + part.contentLength, 0);
  return { layout: 'replicated', size, extents: parts.flatMap((part) => part.content.extents) };
}

export function noSuchUpload(id: string): StoreError {
  return new StoreError('NoSuchUpload', `upload ${id} was not found`);
}

export function uploadFinished({ id, state }: MultipartUpload): StoreError {
  return new StoreError('UploadFinished', `upload ${id} is already ${state}`);
}
