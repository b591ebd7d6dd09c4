import {
  idOf,
  isMarker,
  type ListedObject,
  type ListedVersion,
  NULL_VERSION,
  sequenceIn,
  takePage,
} from '@mobula/store';
import { isoTime } from '../../http/time.ts';
import { renderIdentity } from '../acls.ts';
import { typeOf } from '../body/checksums.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { invalidArgument } from '../errors.ts';
import { aclOf, etagOf } from '../objects/describe.ts';
import type { Xml } from '../xml.ts';
import { PageRequest } from './page.ts';

const LISTED = ['contentLength', 'contentMD5', 'multipartEtag', 'checksum', 'mtime'] as const;

export async function listObjects(call: S3Call, bucket: OpenBucket): Promise<void> {
  const marker = call.query.get('marker') ?? '';
  const { request, last, result } = await readPage(call, bucket, marker, true);
  const NextMarker = request.delimiter && request.encode(last);
  const Marker = request.encode(marker);
  // AWS leaves this one field unencoded, and boto3 counts on that.
  call.replyXml('ListBucketResult', { Marker, NextMarker, ...result, Prefix: request.prefix });
}

export async function listObjectsV2(call: S3Call, bucket: OpenBucket): Promise<void> {
  const { query } = call;
  const [token, startAfter] = [query.get('continuation-token'), query.get('start-after')];
  const after = token ? Buffer.from(token, 'base64url').toString() : (startAfter ?? '');
  if (token && (tokenFor(after) !== token || after.includes('\0')))
    throw invalidArgument('the continuation token is not one of ours');

  const { request, last, result } = await readPage(
    call,
    bucket,
    after,
    query.get('fetch-owner') === 'true',
  );
  call.replyXml('ListBucketResult', {
    ContinuationToken: token,
    NextContinuationToken: last && tokenFor(last),
    StartAfter: request.encode(startAfter),
    KeyCount: result.Contents.length + result.CommonPrefixes.length,
    ...result,
  });
}

export async function listVersions(call: S3Call, bucket: OpenBucket): Promise<void> {
  const { query, store, exchange } = call;
  bucket.authorize('ListBucketVersions');
  const request = new PageRequest(call, 'max-keys');
  const [name, versionId] = [
    query.get('key-marker') ?? '',
    query.get('version-id-marker') || undefined,
  ];
  if (versionId && (!name || (versionId !== NULL_VERSION && sequenceIn(versionId) === undefined))) {
    throw invalidArgument('version-id-marker must be a version id, and come with a key-marker');
  }

  const { prefix, delimiter, limit } = request;
  const after = name ? { name, versionId } : undefined;
  const page = await takePage(
    store.buckets.listVersions(bucket.name, { prefix, delimiter, after }, exchange),
    limit,
  );
  const last = request.resumeAfter(page);
  const entry = (key: string, version: ListedVersion) => {
    const common = {
      Key: request.encode(key),
      VersionId: idOf(version),
      IsLatest: version.isLatest,
    };
    if (!isMarker(version))
      return { Version: { ...common, ...describe(common.Key, version, bucket, true) } };
    const LastModified = new Date(version.mtime).toISOString();
    return { DeleteMarker: { ...common, LastModified, Owner: renderIdentity(bucket.owner) } };
  };
  call.replyXml('ListVersionsResult', {
    Name: bucket.name.name,
    MaxKeys: limit,
    KeyMarker: request.encode(name),
    VersionIdMarker: versionId ?? '',
    NextKeyMarker: request.encode(last?.name),
    NextVersionIdMarker: last?.value && idOf(last.value),
    '': page.items.flatMap(({ name: key, value }) => (value ? entry(key, value) : [])),
    ...request.describe(page),
  });
}

async function readPage(call: S3Call, bucket: OpenBucket, after: string, withOwners: boolean) {
  bucket.authorize('ListBucket');
  const request = new PageRequest(call, 'max-keys');
  const { prefix, delimiter, limit } = request;
  const query = { prefix, delimiter, limit, after: after || undefined };
  const fields = withOwners ? [...LISTED, 'acl' as const] : LISTED;
  const page = await call.store.buckets.listObjects(bucket.name, query, fields, call.exchange);
  const Contents: Xml[] = [];
  for (const { name, value } of page.items) {
    if (value) Contents.push(describe(request.encode(name), value, bucket, withOwners));
  }
  const result = { Name: bucket.name.name, MaxKeys: limit, Contents, ...request.describe(page) };
  return { request, last: request.resumeAfter(page)?.name, result };
}

function describe(
  Key: string,
  object: Pick<ListedObject, (typeof LISTED)[number] | 'acl'>,
  bucket: OpenBucket,
  withOwner: boolean,
) {
  const { mtime, contentLength, checksum } = object;
  return {
    Key,
    LastModified: isoTime(mtime),
    ETag: `"${etagOf(object)}"`,
    Size: contentLength,
    ChecksumAlgorithm: checksum?.algorithm,
    ChecksumType: checksum && typeOf(checksum),
    StorageClass: 'STANDARD',
    Owner: withOwner ? renderIdentity(aclOf(object, bucket).owner) : undefined,
  };
}

function tokenFor(name: string): string {
  return Buffer.from(name).toString('base64url');
}
