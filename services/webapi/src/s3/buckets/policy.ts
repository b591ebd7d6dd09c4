import { checkDenials, isPublicAcl, isPublicPolicy, MAX_POLICY_BYTES } from '@mobula/auth';
import type { Bucket } from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { accessDenied } from '../errors.ts';

export function getPolicy({ exchange }: S3Call, bucket: OpenBucket): void {
  bucket.authorize('GetBucketPolicy');
  const { policy } = bucket.record;
  if (policy === undefined)
    throw new HttpError(404, 'NoSuchBucketPolicy', 'this bucket has no policy');
  exchange.reply(200, { 'Content-Type': 'application/json' }, Buffer.from(policy));
}

export async function putPolicy(
  { exchange, store, body }: S3Call,
  bucket: OpenBucket,
): Promise<void> {
  bucket.authorize('PutBucketPolicy');
  const policy = new TextDecoder().decode(await body.readAll(MAX_POLICY_BYTES));
  const isPublic = isPublicPolicy(policy);
  checkDenials(policy, bucket.name.name);
  function change({ publicAccessBlock }: Bucket) {
    if (isPublic && publicAccessBlock?.BlockPublicPolicy)
      throw accessDenied('this bucket blocks public policies');
    return { policy };
  }
  await store.buckets.configure(bucket.name, change, exchange);
  exchange.reply(204);
}

export async function deletePolicy({ exchange, store }: S3Call, bucket: OpenBucket): Promise<void> {
  bucket.authorize('DeleteBucketPolicy');
  await store.buckets.configure(bucket.name, () => ({ policy: undefined }), exchange);
  exchange.reply(204);
}

export function getPolicyStatus(call: S3Call, bucket: OpenBucket): void {
  bucket.authorize('GetBucketPolicyStatus');
  const { policy, acl } = bucket.record;
  const IsPublic =
    (policy !== undefined && isPublicPolicy(policy)) || (acl !== undefined && isPublicAcl(acl));
  call.replyXml('PolicyStatus', { IsPublic });
}
