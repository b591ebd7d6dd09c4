import { type BucketObjectName, type MultipartUpload, takePage } from '@mobula/store';
import { renderIdentity } from '../acls.ts';
import { checksumElements } from '../body/checksums.ts';
import { PageRequest } from '../buckets/page.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { aclOf, etagOf } from '../objects/describe.ts';
import { requestedUpload, typeOfPlan } from './uploads.ts';

const MAX_PARTS_PER_PAGE = 1000;

export async function listUploads(call: S3Call, bucket: OpenBucket): Promise<void> {
  const { query, store, exchange } = call;
  bucket.authorize('ListBucketMultipartUploads');
  const request = new PageRequest(call, 'max-uploads');
  const { prefix, delimiter, limit } = request;
  const [name, rank] = [query.get('key-marker') ?? '', query.get('upload-id-marker') || undefined];
  const after = name ? { name, rank } : undefined;

  const page = await takePage(
    store.bucketUploads.list(bucket.name, { prefix, delimiter, after }, exchange),
    limit,
  );
  const last = request.resumeAfter(page);
  const Upload = page.items.flatMap(({ name: key, value }) =>
    value?.state === 'open'
      ? {
          Key: request.encode(key),
          Initiated: new Date(value.createdAt).toISOString(),
          ...describe(value, bucket),
        }
      : [],
  );
  call.replyXml('ListMultipartUploadsResult', {
    Bucket: bucket.name.name,
    KeyMarker: request.encode(name),
    UploadIdMarker: rank ?? '',
    NextKeyMarker: request.encode(last?.name),
    NextUploadIdMarker: last?.value?.id,
    MaxUploads: limit,
    Upload,
    ...request.describe(page),
  });
}

export async function listParts(
  call: S3Call,
  bucket: OpenBucket,
  target: BucketObjectName,
): Promise<void> {
  bucket.authorize('ListMultipartUploadParts', { key: target.name, overwrite: false });
  const [name, upload] = await requestedUpload(call, target);
  const marker = call.count('part-number-marker', 0);
  const limit = Math.min(call.count('max-parts', MAX_PARTS_PER_PAGE), MAX_PARTS_PER_PAGE);

  const rest = (await call.store.uploads.parts(name, call.exchange)).filter(
    ({ number }) => number > marker,
  );
  const page = rest.slice(0, limit);
  call.replyXml('ListPartsResult', {
    Bucket: bucket.name.name,
    Key: target.name,
    ...describe(upload, bucket),
    PartNumberMarker: marker,
    NextPartNumberMarker: page.at(-1)?.number ?? marker,
    MaxParts: limit,
    IsTruncated: page.length < rest.length,
    Part: page.map((part) => ({
      PartNumber: part.number,
      LastModified: new Date(part.mtime).toISOString(),
      ETag: `"${etagOf(part)}"`,
      Size: part.contentLength,
      ...checksumElements(part.checksum),
    })),
  });
}

function describe({ id, attributes, checksum }: MultipartUpload, bucket: OpenBucket) {
  const owner = renderIdentity(aclOf(attributes, bucket).owner);
  return {
    UploadId: id,
    Initiator: owner,
    Owner: owner,
    StorageClass: 'STANDARD',
    ChecksumAlgorithm: checksum?.algorithm,
    ChecksumType: checksum && typeOfPlan(checksum),
  };
}
