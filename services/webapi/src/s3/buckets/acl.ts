import type { Bucket } from '@mobula/store';
import { aclsAreOff, privateTo, readAcl, renderAcl, requirePermitted } from '../acls.ts';
import type { OpenBucket, S3Call } from '../call.ts';

export function getBucketAcl(call: S3Call, bucket: OpenBucket): void {
  bucket.authorize('GetBucketAcl');
  call.replyXml('AccessControlPolicy', renderAcl(bucket.record.acl ?? privateTo(bucket.owner)));
}

export async function putBucketAcl(call: S3Call, bucket: OpenBucket): Promise<void> {
  bucket.authorize('PutBucketAcl');
  const acl = await readAcl(call, bucket.owner, bucket.owner);
  function change(current: Bucket) {
    if (current.ownership === 'BucketOwnerEnforced') throw aclsAreOff();
    requirePermitted(acl, current, bucket.owner);
    return { acl };
  }
  await call.store.buckets.configure(bucket.name, change, call.exchange);
  call.exchange.reply(200);
}
