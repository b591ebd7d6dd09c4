/*
 * Writes objects, under any kind of name.
 *
 *   1. Inspect the name and let the caller judge the write. A refusal here costs no upload.
 *   2. Store the blobs. A failure or a crash leaves only blobs that nothing names.
 *   3. Commit the record, judging the write again if the name has changed meanwhile.
 *
 * Blobs are removed on the spot only when it is certain that no commit names them. Otherwise the
 * orphan sweep decides.
 */
import type { Found } from '@mobula/moray-client';
import type { Readable } from 'node:stream';
import type { Blobs } from '../blobs/blobs.ts';
import type { ByteRange } from '../blobs/content.ts';
import { isStoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Operation } from '../operation.ts';
import {
  newPayload,
  type ObjectAttributes,
  type ObjectName,
  type Payload,
  type StoredObject,
} from './object.ts';
import { removeObject, replaceObject } from './replace.ts';
import { type Accounting, overQuota } from './usage.ts';

/**
 * Judges a write against the object that it would replace: throws to refuse it, or returns the new
 * object's attributes. It runs again whenever that object changes before the commit.
 */
export type Admit<Current = StoredObject | undefined> = (
  current: Current,
) => Promise<ObjectAttributes> | ObjectAttributes;

export interface Upload {
  /** Called only once the write has been admitted and there is room for it. */
  body: () => AsyncIterable<Buffer>;
  size: number | undefined;
  /** Bounds a body of unknown size. */
  maxSize: number;
  copies: number;
  /** Base64, if the client declared it. */
  md5: string | undefined;
}

/** Blobs that are durable but not yet named by any record. */
interface Staged {
  payload: Payload;
  commitBy: number;
}

export class Objects {
  constructor(
    private readonly metadata: Metadata,
    private readonly blobs: Blobs,
    private readonly accounting: Accounting,
  ) {}

  read(object: Payload, range: ByteRange, operation: Operation): Promise<Buffer | Readable> {
    return this.blobs.read(object.content, range, operation);
  }

  put(name: ObjectName, upload: Upload, admit: Admit, operation: Operation): Promise<StoredObject> {
    const { size, copies } = upload;
    return this.write(name, size ?? 0, admit, operation, async (quotaRoom) => {
      if (size !== 0) await this.blobs.checkRoom(copies, size);
      const maxSize = Math.min(upload.maxSize, quotaRoom);
      const { content, md5, commitBy } = await this.blobs
        .write({ ...upload, owner: name.blobOwner, body: upload.body(), maxSize }, operation)
        .catch((error: unknown) => {
          const byQuota = isStoreError(error, 'TooLarge') && maxSize === quotaRoom;
          throw byQuota ? overQuota(name.owner, `${name.owner.quota?.bytes ?? 0} bytes`) : error;
        });
      return { payload: newPayload(content, md5, copies), commitBy };
    });
  }

  /** Makes `name` hold the bytes of `source`, under blob ids of its own. */
  link(
    name: ObjectName,
    source: Payload,
    admit: Admit,
    operation: Operation,
  ): Promise<StoredObject> {
    const { etag, contentLength, contentMD5, durability } = source;
    return this.write(name, contentLength, admit, operation, async () => {
      const { content, commitBy } = await this.blobs.clone(
        source.content,
        name.blobOwner,
        operation,
      );
      return { payload: { etag, contentLength, contentMD5, durability, content }, commitBy };
    });
  }

  /** Replaces an object's attributes, and keeps its bytes and etag. */
  update(
    name: ObjectName,
    admit: Admit<StoredObject>,
    operation: Operation,
  ): Promise<StoredObject> {
    return this.metadata.change(name.row, operation, async () => {
      const { value, etag } = await name.require(operation);
      const updated = { ...value, ...(await admit(value)), mtime: Date.now() };
      return { steps: [name.row.put(updated, etag), ...name.guard(0)], result: updated };
    });
  }

  /** `admit` throws to refuse. */
  delete(
    name: ObjectName,
    admit: (current: StoredObject) => void,
    operation: Operation,
  ): Promise<void> {
    return this.metadata.change(name.row, operation, async () => {
      const current = await name.require(operation);
      admit(current.value);
      return { steps: removeObject(name, current), result: undefined };
    });
  }

  private async write(
    name: ObjectName,
    knownSize: number,
    admit: Admit,
    operation: Operation,
    stage: (quotaRoom: number) => Promise<Staged>,
  ): Promise<StoredObject> {
    async function judge(): Promise<[Found<StoredObject> | undefined, ObjectAttributes]> {
      const current = await name.inspect(operation);
      return [current, await admit(current?.value)];
    }

    const judged = await judge();
    const room = await this.accounting.checkQuota(
      name.owner,
      judged[0]?.value,
      knownSize,
      operation,
    );
    const { payload, commitBy } = await stage(room);
    try {
      return await this.metadata.change(name.row, operation, async (stale) => {
        const [current, attributes] = stale ? await judge() : judged;
        const object = { ...attributes, ...payload, mtime: Date.now() };
        return { steps: replaceObject(name, current, object), result: object, commitBy };
      });
    } catch (error) {
      if (!isStoreError(error, 'OutcomeUnknown'))
        void this.blobs.discard(payload.content, operation);
      throw error;
    }
  }
}
