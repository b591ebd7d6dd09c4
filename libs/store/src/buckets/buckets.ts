import { randomUUID } from 'node:crypto';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { ObjectName, Owner, StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { BucketObjectName } from './bucket-object-name.ts';
import {
  type Bucket,
  BUCKET_GUARDS,
  BUCKET_OBJECTS,
  type BucketName,
  BUCKETS,
  noSuchBucket,
} from './bucket.ts';
import { listNames, type NamePage, type NameQuery } from './listing.ts';

const LISTED_FIELDS = ['etag', 'contentLength', 'contentType', 'contentMD5', 'mtime'] as const;

export type ListedObject = Pick<StoredObject, (typeof LISTED_FIELDS)[number]>;

/** The accounts' buckets: flat spaces of opaque names. */
export class Buckets {
  constructor(private readonly metadata: Metadata) {}

  /** The name as a place for an object. */
  name(bucket: BucketName, name: string): ObjectName {
    return new BucketObjectName(this.metadata, bucket, name);
  }

  async require(bucket: BucketName, operation: Operation): Promise<Bucket> {
    const found = await this.metadata.read(BUCKETS.row(bucket.key), operation);
    if (!found) throw noSuchBucket(bucket);
    return found.value;
  }

  async create(bucket: BucketName, operation: Operation): Promise<void> {
    const create = BUCKETS.row(bucket.key).put({ id: randomUUID(), mtime: Date.now() }, null);
    if (await this.metadata.commit([create], operation)) return;
    throw new StoreError('BucketExists', `bucket ${bucket.name} already exists`);
  }

  /** Follows the removal in guard.ts. */
  delete(bucket: BucketName, operation: Operation): Promise<void> {
    const row = BUCKETS.row(bucket.key);
    return this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      if (!found) throw noSuchBucket(bucket);
      // The first look only spares the writers of a bucket in use from opening its guards again.
      await this.requireEmpty(bucket, operation);
      await this.metadata.deleteEverywhere(BUCKET_GUARDS, bucket.key, operation);
      await this.requireEmpty(bucket, operation);
      return { steps: [row.delete(found.etag)], result: undefined };
    });
  }

  list({ uuid }: Owner, query: NameQuery, operation: Operation): Promise<NamePage<Bucket>> {
    const fields = ['id', 'mtime'] as const;
    const source = { table: BUCKETS, scope: `${uuid}/`, fields, hashkey: uuid };
    return listNames(this.metadata, source, query, operation);
  }

  async listObjects(
    bucket: BucketName,
    query: NameQuery,
    operation: Operation,
  ): Promise<NamePage<ListedObject>> {
    const page = await this.scanObjects(bucket, query, operation);
    if (page.items.length === 0) await this.require(bucket, operation);
    return page;
  }

  private scanObjects(bucket: BucketName, query: NameQuery, operation: Operation) {
    const source = { table: BUCKET_OBJECTS, scope: `${bucket.key}/`, fields: LISTED_FIELDS };
    return listNames(this.metadata, source, query, operation);
  }

  private async requireEmpty(bucket: BucketName, operation: Operation): Promise<void> {
    const { next } = await this.scanObjects(bucket, { prefix: '', limit: 0 }, operation);
    if (next === undefined) return;
    throw new StoreError('BucketNotEmpty', `bucket ${bucket.name} is not empty`);
  }
}
