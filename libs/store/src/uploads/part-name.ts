import type { Found } from '@mobula/moray-client';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Row, Step } from '../metadata/table.ts';
import type { ObjectName, Owner, PlainName, Slot, StoredObject } from '../objects/object.ts';
import { plainSlot } from '../objects/replace.ts';
import type { Operation } from '../operation.ts';
import { noSuchUpload, type Part, partRow, uploadFinished, type UploadName } from './upload.ts';

/** A part of an upload, as a place for an object. */
export class PartName implements PlainName {
  readonly owner: Owner;
  readonly row: Row<Part>;
  readonly vnode: number;
  /** The part names its blob until the upload is committed, and the target from then on. */
  readonly blobOwner: string;

  constructor(
    private readonly metadata: Metadata,
    readonly upload: UploadName,
    private readonly number: number,
    target: ObjectName,
  ) {
    this.owner = upload.owner;
    this.row = partRow(upload, number);
    this.vnode = upload.vnode;
    this.blobOwner = `${this.row.key}@${target.blobOwner}`;
  }

  async require(operation: Operation): Promise<Found<StoredObject>> {
    const part = await this.read(operation);
    if (part) return part;
    throw new StoreError('NoSuchPath', `upload ${this.upload.id} has no part ${this.number}`);
  }

  async inspect(operation: Operation): Promise<Slot> {
    return plainSlot(this, await this.read(operation));
  }

  record(object: StoredObject): Part {
    return { ...object, number: this.number };
  }

  guard(): Step[] {
    return [this.upload.row.add({ revision: 1 }, { match: { state: 'open' } })];
  }

  private async read(operation: Operation): Promise<Found<StoredObject> | undefined> {
    const [part, upload] = await Promise.all([
      this.metadata.read(this.row, operation),
      this.metadata.read(this.upload.row, operation),
    ]);
    if (!upload) throw noSuchUpload(this.upload.id);
    if (upload.value.state !== 'open') throw uploadFinished(upload.value);
    return part;
  }
}
