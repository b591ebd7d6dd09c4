import { asError } from '@mobula/runtime';
import { type BucketObjectName, idOf, isMarker, type Version } from '@mobula/store';
import * as z from 'zod';
import { listsEtag } from '../../http/etags.ts';
import type { OpenBucket, Options, S3Call } from '../call.ts';
import { invalidArgument, malformedXml, toS3Error } from '../errors.ts';
import { boolean, element, many } from '../xml.ts';
import { preconditionFailed, requireConditions } from './conditions.ts';
import { etagOf } from './describe.ts';
import { parseVersionId } from './version.ts';

const MAX_KEYS = 1000;
const MAX_BODY_BYTES = 8 * 1024 * 1024;
const DELETES_IN_FLIGHT = 64;

const text = z.string().optional();
const itemSchema = element({
  Key: z.string(),
  VersionId: text,
  ETag: text,
  LastModifiedTime: text,
  Size: text,
});
const deleteSchema = element({ Object: many(itemSchema), Quiet: boolean.default(false) });

type Item = z.output<typeof itemSchema>;

export async function deleteObject(
  call: S3Call,
  bucket: OpenBucket,
  { name }: BucketObjectName,
): Promise<void> {
  const { options, query, exchange } = call;
  const VersionId = query.get('versionId');
  if (query.has('partNumber')) throw invalidArgument('a part cannot be deleted from an object');
  const item = {
    Key: name,
    VersionId,
    ETag: options.get('if-match'),
    LastModifiedTime: options.get('x-amz-if-match-last-modified-time'),
    Size: options.get('x-amz-if-match-size'),
  };
  const version = await deleteOne(call, bucket, item, options);
  const id = version ? idOf(version) : VersionId;
  exchange.reply(204, {
    ...(id && { 'x-amz-version-id': id }),
    ...(version && isMarker(version) && { 'x-amz-delete-marker': 'true' }),
  });
}

export async function deleteObjects(call: S3Call, bucket: OpenBucket): Promise<void> {
  const { Object: items, Quiet } = await call.readXml('Delete', deleteSchema, MAX_BODY_BYTES);
  if (items.length === 0 || items.length > MAX_KEYS)
    throw malformedXml(`name 1 to ${MAX_KEYS} objects`);

  async function attempt(item: Item) {
    const { Key, VersionId } = item;
    try {
      const version = await deleteOne(call, bucket, item);
      const marker = version &&
        isMarker(version) && { DeleteMarker: true, DeleteMarkerVersionId: idOf(version) };
      return Quiet ? {} : { Deleted: { Key, VersionId, ...marker } };
    } catch (error) {
      const { code, message } = toS3Error((call.exchange.notes.error = asError(error)));
      return { Error: { Key, VersionId, Code: code, Message: message } };
    }
  }
  const results = [];
  for (let i = 0; i < items.length; i += DELETES_IN_FLIGHT) {
    results.push(...(await Promise.all(items.slice(i, i + DELETES_IN_FLIGHT).map(attempt))));
  }
  call.replyXml('DeleteResult', { '': results });
}

function deleteOne(
  call: S3Call,
  bucket: OpenBucket,
  item: Item,
  conditions?: Options,
): Promise<Version | undefined> {
  const key = item.Key;
  const name = bucket.object(key);
  const versionId = parseVersionId(item.VersionId);
  bucket.authorize(versionId === undefined ? 'DeleteObject' : 'DeleteObjectVersion', {
    key,
    versionId,
  });
  const deletion = {
    versionId,
    bypassGovernance: mayBypassGovernance(call, bucket, key),
    admit(target: Version | undefined) {
      if (target && !matches(item, target)) throw preconditionFailed();
      if (target && !isMarker(target) && conditions) requireConditions(conditions, name, target);
    },
  };
  return call.store.bucketObjects.delete(name, deletion, call.exchange);
}

export function mayBypassGovernance({ options }: S3Call, bucket: OpenBucket, key: string): boolean {
  const isAsked = options.get('x-amz-bypass-governance-retention')?.toLowerCase() === 'true';
  return isAsked && bucket.allows('BypassGovernanceRetention', { key });
}

function matches({ ETag, LastModifiedTime, Size }: Item, version: Version): boolean {
  const [etag, size] = isMarker(version) ? ['', 0] : [etagOf(version), version.contentLength];
  const seconds = (timeMs: number) => Math.floor(timeMs / 1000);
  return (
    (ETag === undefined || listsEtag(ETag, etag)) &&
    (Size === undefined || Number(Size) === size) &&
    (LastModifiedTime === undefined ||
      seconds(Date.parse(LastModifiedTime)) === seconds(version.mtime))
  );
}
