/** From a write's options to what is stored with its object. */
import type { Acl } from '@mobula/auth';
import type { ObjectAttributes, Retention, StoredObject } from '@mobula/store';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { checkMetadataSize } from '../../http/metadata.ts';
import { aclsAreOff, isOnlyFor, privateTo, requestedAcl, requirePermitted } from '../acls.ts';
import { RETENTION_MODES } from '../buckets/settings.ts';
import type { OpenBucket, Options, S3Call } from '../call.ts';
import { invalidArgument, invalidRequest } from '../errors.ts';
import { parseTagHeader, tagContext } from '../tags.ts';
import { PLAIN_HEADERS } from './describe.ts';

const DEFAULT_CONTENT_TYPE = 'binary/octet-stream';
const META = 'x-amz-meta-';

export async function requestedAttributes(
  call: S3Call,
  bucket: OpenBucket,
  key: string,
): Promise<ObjectAttributes> {
  const { options } = call;
  const attributes = {
    ...requestedMetadata(options),
    roles: [],
    tags: parseTagHeader(options.get('x-amz-tagging')),
    acl: await aclForNewObject(call, bucket, key),
    ...requestedLock(options),
  };
  if (attributes.tags) {
    bucket.authorize('PutObjectTagging', {
      key,
      isPartOfWrite: true,
      context: tagContext(attributes.tags),
    });
  }
  if (attributes.retention) authorizeLock(bucket, 'PutObjectRetention', key);
  if (attributes.legalHold !== undefined) authorizeLock(bucket, 'PutObjectLegalHold', key);
  return attributes;
}

/** An upload's later requests are judged with the options that it `began` with. */
export function authorizePut(
  bucket: OpenBucket,
  key: string,
  { tags, acl }: Partial<ObjectAttributes>,
  current?: StoredObject,
  began?: Record<string, unknown>,
): void {
  const ofTags = tagContext(tags);
  bucket.authorize('PutObject', {
    key,
    overwrite: current !== undefined,
    context: (name) => ofTags?.(name) ?? (began?.[name] as string | undefined),
  });
  if (acl) requirePermitted(acl, bucket.record, bucket.owner);
}

export function requireObjectLock({ record }: OpenBucket): void {
  if (!record.objectLock) throw invalidRequest('this bucket does not have object lock enabled');
}

export function parseRetention(
  mode: string | undefined,
  date: string | undefined,
): Retention | undefined {
  if (mode === undefined && date === undefined) return undefined;
  const known = RETENTION_MODES.find((candidate) => candidate === mode);
  const until = /^\d{4}-\d\d-\d\dT/.test(date ?? '') ? Date.parse(date ?? '') : NaN;
  if (known && until > Date.now()) return { mode: known, until };
  throw invalidArgument(
    'a retention needs the mode GOVERNANCE or COMPLIANCE, and an ISO date in the future',
  );
}

/** A form or a URL can hold text that a header cannot, and all of this is sent back in headers. */
export function requireHeaderSafe(name: string, value: string): string {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return value;
  } catch {
    throw invalidArgument(`${JSON.stringify(name)} holds a character that a header cannot`);
  }
}

function requestedMetadata(options: Options): Pick<ObjectAttributes, 'headers' | 'contentType'> {
  const headers: Record<string, string> = {};
  for (const [name, value] of options) {
    if (name.startsWith(META))
      headers[`m-${name.slice(META.length)}`] = requireHeaderSafe(name, value);
    else if (PLAIN_HEADERS.includes(name)) headers[name] = requireHeaderSafe(name, value);
  }
  checkMetadataSize(headers);

  // aws-chunked describes the request's body, and not the object.
  const { 'content-encoding': listed = '', ...others } = headers;
  const encoding = listed
    .split(',')
    .filter((item) => item.trim() !== 'aws-chunked')
    .join(',')
    .trim();
  const contentType = requireHeaderSafe(
    'content-type',
    options.get('content-type') || DEFAULT_CONTENT_TYPE,
  );
  return { headers: encoding ? { ...others, 'content-encoding': encoding } : others, contentType };
}

/** Undefined for the usual case: an object that is private to the bucket's owner. */
async function aclForNewObject(
  call: S3Call,
  bucket: OpenBucket,
  key: string,
): Promise<Acl | undefined> {
  const { record, owner: bucketOwner } = bucket;
  const writer = call.caller.account ?? bucketOwner;
  const canned = call.options.get('x-amz-acl');
  const isEnforced = record.ownership === 'BucketOwnerEnforced';
  if (isEnforced && canned === 'private' && writer.uuid !== bucketOwner.uuid) throw aclsAreOff();
  const givesItAway =
    record.ownership === 'BucketOwnerPreferred' && canned === 'bucket-owner-full-control';
  const owner = isEnforced || givesItAway ? bucketOwner : writer;

  const acl = (await requestedAcl(call, owner, bucketOwner)) ?? privateTo(owner);
  requirePermitted(acl, record, bucketOwner);
  // A role or a policy that allows writing does not thereby allow publishing.
  if (!isOnlyFor(acl, owner, bucketOwner)) {
    bucket.authorize('PutObjectAcl', { key, isPartOfWrite: !call.caller.user });
  }
  return owner.uuid === bucketOwner.uuid && isOnlyFor(acl, owner) ? undefined : acl;
}

function requestedLock(options: Options): Pick<ObjectAttributes, 'retention' | 'legalHold'> {
  const [mode, date, hold] = ['mode', 'retain-until-date', 'legal-hold'].map((name) =>
    options.get(`x-amz-object-lock-${name}`),
  );
  if (hold !== undefined && hold !== 'ON' && hold !== 'OFF')
    throw invalidArgument('a legal hold is ON or OFF');
  return {
    retention: parseRetention(mode, date),
    legalHold: hold === undefined ? undefined : hold === 'ON',
  };
}

function authorizeLock(
  bucket: OpenBucket,
  action: 'PutObjectRetention' | 'PutObjectLegalHold',
  key: string,
): void {
  bucket.authorize(action, { key });
  requireObjectLock(bucket);
}
