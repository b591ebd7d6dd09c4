import { BucketName, type BucketObjectName, noSuchBucket } from '@mobula/store';
import { BucketRights } from '../../http/bucket-rights.ts';
import type { Call } from '../call.ts';

export function requestedBucket(call: Call): BucketName {
  return new BucketName(call.owner, call.param('bucket'));
}

export function requestedObject(call: Call, bucket = requestedBucket(call)): BucketObjectName {
  return call.store.bucketObjects.name(bucket, call.param('name'));
}

/** Reads the request's bucket. Strangers do not learn that it is missing. */
export async function openBucket(call: Call): Promise<BucketRights> {
  const { store, exchange, access, owner } = call;
  const name = requestedBucket(call);
  const record = await store.buckets.find(name, exchange);
  if (record) return new BucketRights(owner, name.name, record, access, () => undefined);
  access.checkStanding();
  throw noSuchBucket(name);
}
