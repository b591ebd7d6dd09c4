import type { Found } from '@mobula/moray-client';
import { vnodeOf } from '@mobula/ring';
import { StoreError } from '../errors.ts';
import { type Guard, OPEN, openGuard } from '../metadata/guard.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Row, Step } from '../metadata/table.ts';
import { blobOwnerOf, type ObjectName, type Owner, type StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { BUCKET_GUARDS, BUCKET_OBJECTS, type BucketName, BUCKETS, noSuchBucket } from './bucket.ts';
import { checkObjectName } from './names.ts';

/** A name in a bucket, as a place for an object. */
export class BucketObjectName implements ObjectName {
  readonly owner: Owner;
  readonly row: Row<StoredObject>;
  readonly blobOwner: string;
  private readonly guardRow: Row<Guard>;

  constructor(
    private readonly metadata: Metadata,
    private readonly bucket: BucketName,
    private readonly name: string,
  ) {
    checkObjectName(name);
    this.owner = bucket.owner;
    this.row = BUCKET_OBJECTS.row(`${bucket.key}/${name}`);
    this.blobOwner = blobOwnerOf(this.row);
    this.guardRow = BUCKET_GUARDS.row(bucket.key, this.row.key);
  }

  get vnode(): number {
    return vnodeOf(this.row.key);
  }

  async require(operation: Operation): Promise<Found<StoredObject>> {
    const found = await this.metadata.read(this.row, operation);
    if (found) return found;
    await this.requireBucket(operation);
    throw new StoreError(
      'NoSuchObject',
      `${this.name} was not found in bucket ${this.bucket.name}`,
    );
  }

  async inspect(operation: Operation): Promise<Found<StoredObject> | undefined> {
    const [found, guard] = await Promise.all([
      this.metadata.read(this.row, operation),
      this.metadata.read(this.guardRow, operation),
    ]);
    if (found || guard?.value.state === 'open') return found;

    await this.requireBucket(operation);
    const touch = BUCKETS.row(this.bucket.key).add({ touches: 1 });
    if (await openGuard(this.metadata, this.guardRow, touch, operation)) return undefined;
    throw noSuchBucket(this.bucket);
  }

  record(object: StoredObject): StoredObject {
    return object;
  }

  guard(change: number): Step[] {
    return change > 0 ? [this.guardRow.require(OPEN)] : [];
  }

  private async requireBucket(operation: Operation): Promise<void> {
    const bucket = await this.metadata.read(BUCKETS.row(this.bucket.key), operation);
    if (!bucket) throw noSuchBucket(this.bucket);
  }
}
