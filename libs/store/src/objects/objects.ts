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
import type { Readable } from 'node:stream';
import type { Blobs } from '../blobs/blobs.ts';
import type { ByteRange } from '../blobs/content.ts';
import { isStoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Operation } from '../operation.ts';
import type { DamageReports } from './damage-reports.ts';
import {
  type Checksum,
  newPayload,
  type ObjectAttributes,
  type ObjectName,
  type Payload,
  type Slot,
  type StoredObject,
} from './object.ts';
import { type Accounting, overQuota } from './usage.ts';

/** After a longer upload, the bucket's settings and the parent's tags are read again too. */
const JUDGEMENT_LIFETIME_MS = 1000;

/**
 * Judges a write against the object that it would replace: throws to refuse it, or returns the new
 * object's attributes. It runs again whenever that object changes before the commit.
 */
export type Admit = (
  current: StoredObject | undefined,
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
  /** Asked for once the body has ended. */
  checksum?: () => Checksum | undefined;
}

/** Blobs that are durable but not yet named by any record. */
interface Staged {
  payload: Payload;
  commitBy: number | undefined;
}

export class Objects {
  constructor(
    private readonly metadata: Metadata,
    private readonly blobs: Blobs,
    private readonly accounting: Accounting,
    private readonly damage: DamageReports,
  ) {}

  read(object: Payload, range: ByteRange, operation: Operation): Promise<Buffer | Readable> {
    return this.blobs.read(object.content, range, operation, (extent) =>
      this.damage.mention(extent, operation),
    );
  }

  put(name: ObjectName, upload: Upload, admit: Admit, operation: Operation): Promise<StoredObject> {
    const { size, copies, md5: declared } = upload;
    return this.write(name, size ?? 0, admit, operation, async (quotaRoom) => {
      if (size !== 0) await this.blobs.checkRoom(copies, size, operation);
      const maxSize = Math.min(upload.maxSize, quotaRoom);
      const { content, md5, commitBy } = await this.blobs
        .write(
          { owner: name.blobOwner, body: upload.body(), size, maxSize, copies, md5: declared },
          operation,
        )
        .catch((error: unknown) => {
          const byQuota = isStoreError(error, 'TooLarge') && maxSize === quotaRoom;
          throw byQuota ? overQuota(name.owner, `${name.owner.quota?.bytes ?? 0} bytes`) : error;
        });
      const payload = newPayload(content, md5, copies);
      payload.checksum = upload.checksum?.();
      return { payload, commitBy };
    });
  }

  /** Makes `name` hold the bytes of `source`, under blob ids of its own. */
  link(
    name: ObjectName,
    source: Payload,
    admit: Admit,
    operation: Operation,
  ): Promise<StoredObject> {
    const { etag, contentLength, contentMD5, multipartEtag, parts, checksum, durability } = source;
    const kept = { etag, contentLength, contentMD5, multipartEtag, parts, checksum, durability };
    return this.write(name, contentLength, admit, operation, async () => {
      const { content, commitBy } = await this.blobs.clone(
        source.content,
        name.blobOwner,
        operation,
      );
      return { payload: { ...kept, content }, commitBy };
    });
  }

  private async write(
    name: ObjectName,
    knownSize: number,
    admit: Admit,
    operation: Operation,
    stage: (quotaRoom: number) => Promise<Staged>,
  ): Promise<StoredObject> {
    async function judge(isFirstLook = false): Promise<[Slot, ObjectAttributes]> {
      const slot = await name.inspect(operation, isFirstLook);
      return [slot, await admit(slot.current)];
    }

    operation.writtenKey = name.row.key;
    const judged = await judge(true);
    const judgedAt = performance.now();
    const room = await this.accounting.checkQuota(
      name.owner,
      judged[0].displaced,
      knownSize,
      operation,
    );
    const { payload, commitBy } = await stage(room);
    try {
      return await this.metadata.change(name.row, operation, async (stale) => {
        const isOld = stale || performance.now() - judgedAt > JUDGEMENT_LIFETIME_MS;
        const [slot, attributes] = isOld ? await judge() : judged;
        const { steps, result } = await slot.fill(
          Object.assign({}, attributes, payload, { mtime: Date.now() }),
        );
        return { steps, result, commitBy };
      });
    } catch (error) {
      if (!isStoreError(error, 'OutcomeUnknown'))
        void this.blobs.discard(payload.content, operation);
      throw error;
    }
  }
}
