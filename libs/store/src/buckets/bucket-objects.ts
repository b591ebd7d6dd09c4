import type { Found } from '@mobula/moray-client';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Row } from '../metadata/table.ts';
import type { StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { BucketObjectName } from './bucket-object-name.ts';
import type { Bucket, BucketName } from './bucket.ts';
import { idOf, isMarker, type Version } from './version.ts';

/** A read starts over when the name's history changes under it. */
const MAX_READ_ATTEMPTS = 20;

/** How things stand when a deletion is judged. */
export interface Standing {
  bucket: Bucket;
  /** The target is the name's current object, or the marker that hides the name. */
  isNewest: boolean;
  versionCount: number;
}

export interface Deletion {
  /** Destroys this version. Without it, a bucket with versioning only gains a delete marker. */
  versionId?: string;
  bypassGovernance?: boolean;
  /** Sees the version to be destroyed, or else the current object. Throws to refuse. */
  admit?(target: Version | undefined, standing: Standing): Promise<void> | void;
}

/** Reads, changes and deletes what buckets hold. `Objects` writes it. */
export class BucketObjects {
  constructor(private readonly metadata: Metadata) {}

  name(bucket: BucketName, name: string): BucketObjectName {
    return new BucketObjectName(this.metadata, bucket, name);
  }

  async current(name: BucketObjectName, operation: Operation): Promise<StoredObject | undefined> {
    return (await this.metadata.read(name.row, operation))?.value;
  }

  /** One version, or without an id the newest, which may be a delete marker. */
  async find(
    name: BucketObjectName,
    id: string | undefined,
    operation: Operation,
  ): Promise<Version | undefined> {
    return (await this.locate(name, id, operation))?.value;
  }

  /** Changes a version in place. `change` throws to refuse, and so must for what is no object. */
  update(
    name: BucketObjectName,
    id: string | undefined,
    change: (version: Version | undefined) => StoredObject,
    operation: Operation,
  ): Promise<StoredObject> {
    return this.metadata.change(name.row, operation, async () => {
      const found = await this.locate(name, id, operation);
      const updated = change(found?.value);
      if (!found || isMarker(found.value)) throw noSuchObject(name);
      return { steps: [found.row.put(updated, found.etag)], result: updated };
    });
  }

  /** Resolves to the marker that was added or the version that was destroyed, if there was either. */
  delete(
    name: BucketObjectName,
    deletion: Deletion,
    operation: Operation,
  ): Promise<Version | undefined> {
    const { versionId, bypassGovernance = false } = deletion;
    return this.metadata.change(name.row, operation, async () => {
      const stack = await name.inspect(operation);
      const { bucket, current, versionCount } = stack;
      if (versionId === undefined) {
        await deletion.admit?.(current, { bucket, versionCount, isNewest: true });
        return stack.hide();
      }
      const plan = await stack.destroy(versionId, bypassGovernance);
      await deletion.admit?.(plan.result, { bucket, versionCount, isNewest: stack.lostNewest });
      return plan;
    });
  }

  private async locate(
    name: BucketObjectName,
    id: string | undefined,
    operation: Operation,
  ): Promise<(Found<Version> & { row: Row<Version> }) | undefined> {
    const { metadata } = this;
    const isWanted = (version: Version) => id === undefined || idOf(version) === id;
    const first = await metadata.read(name.row, operation);
    if (first && isWanted(first.value)) return { ...first, row: name.row };

    // A version moves between the two tables, so a miss counts only if the history stood still.
    let before = await metadata.read(name.historyRow, operation);
    for (let attempt = 0; attempt < MAX_READ_ATTEMPTS; attempt++) {
      const current = await metadata.read(name.row, operation);
      if (current && isWanted(current.value)) return { ...current, row: name.row };
      const [archived] =
        id !== undefined
          ? [await name.readArchived(id, before?.value, operation)]
          : before
            ? await name.readNewestArchived(1, operation)
            : [];
      const after = await metadata.read(name.historyRow, operation);
      if (after?.etag === before?.etag) {
        return archived && { ...archived, row: name.versionRow(archived.value.sequence ?? 0) };
      }
      before = after;
    }
    throw new StoreError('Contended', 'other writers kept changing this name; try again');
  }
}

export function noSuchObject({ name, bucket }: BucketObjectName): StoreError {
  return new StoreError('NoSuchObject', `${name} was not found in bucket ${bucket.name}`);
}
