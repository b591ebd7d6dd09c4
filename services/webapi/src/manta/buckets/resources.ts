import type { S3Action } from '@mobula/auth';
import {
  type Bucket,
  BucketName,
  type BucketObjectName,
  noSuchBucket,
  type StoredObject,
} from '@mobula/store';
import type { Call } from '../call.ts';

interface Subject {
  key?: string;
  object?: StoredObject;
  overwrite?: boolean;
}

/** The request's bucket. What may be done in it is judged exactly as it is for S3. */
export class RequestedBucket {
  readonly name: BucketName;

  constructor(private readonly call: Call) {
    this.name = new BucketName(call.owner, call.param('bucket'));
  }

  get object(): BucketObjectName {
    return this.call.store.bucketObjects.name(this.name, this.call.param('name'));
  }

  /** Strangers do not learn that it is missing. */
  async read(): Promise<Bucket> {
    const { store, exchange, access } = this.call;
    const record = await store.buckets.find(this.name, exchange);
    if (record) return record;
    access.checkStanding();
    throw noSuchBucket(this.name);
  }

  authorize(action: S3Action, sharing: Partial<Bucket>, subject: Subject = {}): void {
    const { access, query } = this.call;
    const context = (key: string) => query.get(key.slice('s3:'.length)) ?? undefined;
    const isListing = action === 'ListBucket';
    access.checkBucket({
      ...subject,
      action,
      bucket: this.name.name,
      sharing,
      context: isListing ? context : undefined,
    });
  }
}
