/** From a stored object to what S3 says about it. */
import type { Acl } from '@mobula/auth';
import {
  idOf,
  Lifecycle,
  type ListedObject,
  type StoredObject,
  type Versioned,
} from '@mobula/store';
import { privateTo } from '../acls.ts';
import { checksumHeaders } from '../body/checksums.ts';
import type { OpenBucket } from '../call.ts';

/** Stored and returned under their own names. User metadata is stored as Manta's `m-*`. */
export const PLAIN_HEADERS = [
  'cache-control',
  'content-disposition',
  'content-encoding',
  'content-language',
  'expires',
];

/** Without its quotes. */
export function etagOf({
  multipartEtag,
  contentMD5 = '',
}: Pick<ListedObject, 'multipartEtag' | 'contentMD5'>): string {
  return multipartEtag ?? Buffer.from(contentMD5, 'base64').toString('hex');
}

export function aclOf({ acl }: Pick<StoredObject, 'acl'>, { record, owner }: OpenBucket): Acl {
  return acl && record.ownership !== 'BucketOwnerEnforced' ? acl : privateTo(owner);
}

export function versionHeader(version: Versioned, { record }: OpenBucket): Record<string, string> {
  return record.versioning ? { 'x-amz-version-id': idOf(version) } : {};
}

export function expirationHeader(
  key: string,
  object: StoredObject,
  { record }: OpenBucket,
): Record<string, string> {
  const expiry = record.lifecycle && new Lifecycle(record.lifecycle).expiryOf(key, object);
  if (!expiry) return {};
  const date = new Date(expiry.at).toUTCString();
  return {
    'x-amz-expiration': `expiry-date="${date}", rule-id="${encodeURIComponent(expiry.ruleId)}"`,
  };
}

/** What the reply to any write says of the object that it made. */
export function writtenHeaders(
  key: string,
  object: StoredObject,
  bucket: OpenBucket,
): Record<string, string> {
  return {
    ETag: `"${etagOf(object)}"`,
    ...(object.versionId && { 'x-amz-version-id': object.versionId }),
    ...checksumHeaders(object.checksum),
    ...expirationHeader(key, object, bucket),
  };
}

/** What was stored with the object. Its tags and lock show only to those who may ask for them. */
export function storedHeaders(
  key: string,
  object: StoredObject,
  bucket: OpenBucket,
): Record<string, string> {
  const { tags, retention, legalHold } = object;
  const headers: Record<string, string> = { 'content-type': object.contentType };
  for (const [name, value] of Object.entries(object.headers)) {
    if (name.startsWith('m-')) headers[`x-amz-meta-${name.slice(2)}`] = value;
    else if (PLAIN_HEADERS.includes(name)) headers[name] = value;
  }
  const subject = { key, object };
  if (tags?.length && bucket.allows('GetObjectTagging', subject))
    headers['x-amz-tagging-count'] = String(tags.length);
  if (retention && bucket.allows('GetObjectRetention', subject)) {
    headers['x-amz-object-lock-mode'] = retention.mode;
    headers['x-amz-object-lock-retain-until-date'] = new Date(retention.until).toISOString();
  }
  if (legalHold !== undefined && bucket.allows('GetObjectLegalHold', subject)) {
    headers['x-amz-object-lock-legal-hold'] = legalHold ? 'ON' : 'OFF';
  }
  return headers;
}
