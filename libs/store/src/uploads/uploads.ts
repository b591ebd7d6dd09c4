/*
 * Multipart uploads, to a path or into a bucket.
 *
 * An upload is open until one commit finishes it; for a commit proper, that same commit writes the
 * object. The parts' records are cleared afterwards. If a crash comes between, they stay until the
 * request is repeated, and they no longer own the blobs that the object took.
 */
import type { Found } from '@mobula/moray-client';
import { isStoreError, StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { queueBlobs } from '../objects/garbage.ts';
import type { Payload, StoredObject } from '../objects/object.ts';
import type { Admit } from '../objects/objects.ts';
import { removeObject } from '../objects/replace.ts';
import { countUsage } from '../objects/usage.ts';
import type { Operation } from '../operation.ts';
import { PartName } from './part-name.ts';
import {
  type MultipartUpload,
  noSuchUpload,
  type Outcome,
  type Part,
  PARTS,
  uploadFinished,
  type UploadName,
} from './upload.ts';

const PARTS_CLEARED_PER_COMMIT = 200;

/** A protocol's own rules for finishing an upload. Each may throw to refuse. */
export interface Completion {
  partsSummary: string;
  /** Picks the object's parts, in order, from those that were uploaded. */
  choose(upload: MultipartUpload, uploaded: Part[]): Part[];
  admit: Admit;
  assemble(upload: MultipartUpload, parts: Part[]): Promise<Payload> | Payload;
}

type Committed = Outcome & { object?: StoredObject };

export class Uploads {
  constructor(private readonly metadata: Metadata) {}

  async require(name: UploadName, operation: Operation): Promise<MultipartUpload> {
    return (await this.read(name, operation)).value;
  }

  /** The part as a place for an object. */
  part(name: UploadName, upload: MultipartUpload, number: number): PartName {
    return new PartName(this.metadata, name, number, name.target(upload));
  }

  async parts({ id }: UploadName, operation: Operation): Promise<Part[]> {
    return (await this.metadata.readAll(PARTS, `${id}/`, operation)).map(({ value }) => value);
  }

  deletePart(part: PartName, operation: Operation): Promise<void> {
    return this.metadata.change(part.row, operation, async () => ({
      steps: removeObject(part, await part.require(operation)),
      result: undefined,
    }));
  }

  /** Makes the object from some of the parts. Repeating it changes nothing, and gives no `object`. */
  async commit(name: UploadName, completion: Completion, operation: Operation): Promise<Committed> {
    const { partsSummary } = completion;
    const committed = await this.metadata.change<Committed>(name.row, operation, async () => {
      const { value: upload, etag } = await this.read(name, operation);
      if (upload.outcome?.partsSummary === partsSummary)
        return { steps: [], result: upload.outcome };
      if (upload.state !== 'open') throw uploadFinished(upload);

      const parts = completion.choose(upload, await this.parts(name, operation));
      const slot = await name.target(upload).inspect(operation);
      const attributes = await completion.admit(slot.current);
      const payload = await completion.assemble(upload, parts);
      const { steps, result: object } = await slot.fill({
        ...attributes,
        ...payload,
        mtime: Date.now(),
      });

      const taken = parts.map(({ number }) => number);
      const outcome = { taken, partsSummary, contentMD5: payload.contentMD5 };
      const finish = name.row.put({ ...upload, state: 'committed', outcome }, etag);
      return { steps: [finish, ...steps], result: { ...outcome, object } };
    });
    await this.clearParts(name, operation);
    return committed;
  }

  async abort(name: UploadName, operation: Operation): Promise<void> {
    await this.metadata.change(name.row, operation, async () => {
      const { value: upload, etag } = await this.read(name, operation);
      if (upload.state === 'committed') throw uploadFinished(upload);
      return { steps: [name.row.put({ ...upload, state: 'aborted' }, etag)], result: undefined };
    });
    await this.clearParts(name, operation);
  }

  /** Aborts an upload unless it is finished already, and removes every trace of it. */
  async forget(name: UploadName, operation: Operation): Promise<void> {
    try {
      await this.abort(name, operation).catch(async (error: unknown) => {
        if (!isStoreError(error, 'UploadFinished')) throw error;
        await this.clearParts(name, operation);
      });
      await this.delete(name, operation);
    } catch (error) {
      if (!isStoreError(error, 'NoSuchUpload')) throw error;
    }
  }

  /** Removes the record of an upload that has no parts. */
  delete(name: UploadName, operation: Operation): Promise<void> {
    return this.metadata.change(name.row, operation, async () => {
      const { etag } = await this.read(name, operation);
      if ((await this.parts(name, operation)).length > 0) {
        throw new StoreError('DirectoryNotEmpty', `upload ${name.id} still has parts`);
      }
      return { steps: [name.row.delete(etag)], result: undefined };
    });
  }

  /** Drops a finished upload's parts, and queues the blobs that its object did not take. */
  async clearParts(name: UploadName, operation: Operation): Promise<void> {
    const upload = (await this.metadata.read(name.row, operation))?.value;
    if (!upload || upload.state === 'open') return;
    const taken = new Set(upload.outcome?.taken);
    const range = { prefix: `${name.id}/`, limit: PARTS_CLEARED_PER_COMMIT };
    let cleared: number;
    do {
      cleared = await this.metadata.change(name.row, operation, async () => {
        const page = await this.metadata.scan(PARTS, range, operation);
        const steps = page.flatMap((found) => {
          if ('group' in found) return [];
          const { value, etag } = found;
          const part = this.part(name, upload, value.number);
          const garbage = taken.has(value.number) ? [] : queueBlobs(part, value.content);
          return [part.row.delete(etag), ...garbage, ...countUsage(part, value)];
        });
        return { steps, result: page.length };
      });
    } while (cleared === PARTS_CLEARED_PER_COMMIT);
  }

  private async read(name: UploadName, operation: Operation): Promise<Found<MultipartUpload>> {
    const found = await this.metadata.read(name.row, operation);
    if (!found) throw noSuchUpload(name.id);
    return found;
  }
}
