/*
 * S3 knows a bucket by its name alone. The first account to create a name claims it, after creating
 * its bucket. A claim counts only while that bucket exists, so a crash leaves nothing to clean up.
 */
import type { Metadata } from '../metadata/metadata.ts';
import { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';
import { type Bucket, type BucketName, BUCKETS } from './bucket.ts';

export interface Claim {
  ownerUuid: string;
  ownerLogin: string;
}

/** Keyed by the bucket's name. */
export const CLAIMS = new Table<Claim & { bucketId: string }>('manta_bucket_names', 'key');

export async function findClaim(metadata: Metadata, name: string, operation: Operation) {
  const claim = await metadata.read(CLAIMS.row(name), operation);
  const held =
    claim && (await metadata.read(BUCKETS.row(`${claim.value.ownerUuid}/${name}`), operation));
  const bucket = held?.value.id === claim?.value.bucketId ? held?.value : undefined;
  return { claim, bucket };
}

/** Whether the bucket holds its name afterwards. */
export function claimName(
  metadata: Metadata,
  { owner, name }: BucketName,
  { id }: Bucket,
  operation: Operation,
): Promise<boolean> {
  const row = CLAIMS.row(name);
  return metadata.change(row, operation, async () => {
    const { claim, bucket } = await findClaim(metadata, name, operation);
    if (bucket) return { steps: [], result: bucket.id === id };
    const ours = { ownerUuid: owner.uuid, ownerLogin: owner.login, bucketId: id };
    return { steps: [row.put(ours, claim?.etag ?? null)], result: true };
  });
}

/** Only tidies: the claim of a deleted bucket is void already. */
export async function releaseName(
  metadata: Metadata,
  name: string,
  { id }: Bucket,
  operation: Operation,
): Promise<void> {
  const row = CLAIMS.row(name);
  const claim = await metadata.read(row, operation);
  if (claim?.value.bucketId === id) await metadata.commit([row.delete(claim.etag)], operation);
}
