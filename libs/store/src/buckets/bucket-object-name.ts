import type { Found } from '@mobula/moray-client';
import { vnodeOf } from '@mobula/ring';
import { type Guard, OPEN, openGuard } from '../metadata/guard.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Row, Step } from '../metadata/table.ts';
import { blobOwnerOf, type ObjectName, type Owner, type StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { BUCKET_GUARDS, BUCKET_OBJECTS, type BucketName, BUCKETS, noSuchBucket } from './bucket.ts';
import { rowsOf } from './named-rows.ts';
import { checkObjectName } from './names.ts';
import { VersionStack } from './version-stack.ts';
import {
  HISTORIES,
  type History,
  NULL_VERSION,
  rankOf,
  sequenceIn,
  type Version,
  VERSIONS,
} from './version.ts';

/** A name in a bucket, as a place for an object and its versions. */
export class BucketObjectName implements ObjectName {
  readonly owner: Owner;
  readonly row: Row<StoredObject>;
  readonly historyRow: Row<History>;
  readonly blobOwner: string;
  private readonly guardRow: Row<Guard>;

  constructor(
    private readonly metadata: Metadata,
    readonly bucket: BucketName,
    readonly name: string,
  ) {
    checkObjectName(name);
    const key = `${bucket.key}/${name}`;
    this.owner = bucket.owner;
    this.row = BUCKET_OBJECTS.row(key);
    this.historyRow = HISTORIES.row(key);
    this.blobOwner = blobOwnerOf(this.row);
    this.guardRow = BUCKET_GUARDS.row(bucket.key, key);
  }

  get vnode(): number {
    return vnodeOf(this.row.key);
  }

  /** Begins the reads that follow a look at the bucket's record, to have them in the same round trip. */
  readAhead(purpose: 'read' | 'write', operation: Operation): void {
    const rows = purpose === 'write' ? [this.row, BUCKETS.row(this.bucket.key)] : [this.row];
    this.metadata.readAhead(rows, operation);
  }

  /** The commit requires both the history and the guard, so what is assumed of them here is safe. */
  async inspect(operation: Operation, isFirstLook = false): Promise<VersionStack> {
    const { metadata } = this;
    const bucketRow = BUCKETS.row(this.bucket.key);
    const [bucket, current, guard] = await Promise.all([
      metadata.read(bucketRow, operation),
      metadata.read(this.row, operation),
      isFirstLook ? { value: OPEN } : metadata.read(this.guardRow, operation),
    ]);
    if (!bucket) throw noSuchBucket(this.bucket);
    this.bucket.review?.(bucket.value);
    if (guard?.value.state !== 'open') {
      const isOpen = await openGuard(
        metadata,
        this.guardRow,
        bucketRow.add({ touches: 1 }),
        operation,
      );
      if (!isOpen) throw noSuchBucket(this.bucket);
    }
    const history = bucket.value.versioning && (await metadata.read(this.historyRow, operation));
    return new VersionStack(this, bucket.value, current, history, operation);
  }

  /** The step that requires the bucket to exist. It holds once `inspect` has run. */
  guard(): Step {
    return this.guardRow.require(OPEN);
  }

  versionRow(sequence: number): Row<Version> {
    return VERSIONS.row(`${rowsOf(this.bucket, this.name)}${rankOf(sequence)}/${this.vnode}`);
  }

  /** A version that is not the current object. */
  async readArchived(
    id: string,
    history: History | undefined,
    operation: Operation,
  ): Promise<Found<Version> | undefined> {
    const sequence = id === NULL_VERSION ? history?.nullSequence : sequenceIn(id);
    if (sequence === undefined || !history?.count) return undefined;
    const found = await this.metadata.read(this.versionRow(sequence), operation);
    return (found?.value.versionId ?? NULL_VERSION) === id ? found : undefined;
  }

  async readNewestArchived(limit: number, operation: Operation): Promise<Found<Version>[]> {
    const range = { prefix: rowsOf(this.bucket, this.name), limit, hashkey: this.row.key };
    return (await this.metadata.scan(VERSIONS, range, operation)).filter((row) => 'key' in row);
  }
}
