/** Finding the version that a request is about, and judging the caller's right to it. */
import type { S3Action } from '@mobula/auth';
import {
  type BucketObjectName,
  idOf,
  isMarker,
  NULL_VERSION,
  sequenceIn,
  type StoredObject,
  StoreError,
  type Version,
} from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { invalidArgument } from '../errors.ts';

/** What a request needs without a version id, and with one if that differs. */
export type Actions = readonly [S3Action, S3Action?];

export const READ: Actions = ['GetObject', 'GetObjectVersion'];

export function parseVersionId(id: string | undefined): string | undefined {
  if (id === undefined || id === NULL_VERSION || sequenceIn(id) !== undefined) return id;
  throw invalidArgument(`${JSON.stringify(id)} is not a version id`);
}

export function requestedVersionId({ query }: S3Call): string | undefined {
  return parseVersionId(query.get('versionId'));
}

export async function readObject(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
  id: string | undefined,
  actions: Actions,
): Promise<StoredObject> {
  const { bucketObjects } = call.store;
  const version = await (bucket.record.versioning || id !== undefined
    ? bucketObjects.find(name, id, call.exchange)
    : bucketObjects.current(name, call.exchange));
  return requireObject(bucket, name, id, version, actions);
}

/** Throws unless the version is an object, and the caller may act on it. */
export function requireObject(
  bucket: OpenBucket,
  { name: key }: BucketObjectName,
  id: string | undefined,
  version: Version | undefined,
  [plain, versioned = plain]: Actions,
  context?: (key: string) => string[] | string | undefined,
): StoredObject {
  const action = id === undefined ? plain : versioned;
  if (version && !isMarker(version)) {
    bucket.authorize(action, { key, versionId: id, object: version, context });
    return version;
  }

  // Only those who could have listed the key, or read it, learn that it is missing.
  const asPrefix = (name: string) => (name === 's3:prefix' ? key : undefined);
  if (!bucket.allows('ListBucket', { context: asPrefix }))
    bucket.authorize(action, { key, versionId: id });
  if (!version) {
    throw id === undefined
      ? new StoreError('NoSuchObject', `${key} was not found`)
      : new StoreError('NoSuchVersion', `${key} has no version ${id}`);
  }
  const headers = { 'x-amz-delete-marker': 'true', 'x-amz-version-id': idOf(version) };
  if (id === undefined) throw new HttpError(404, 'NoSuchKey', `${key} has been deleted`, headers);
  throw new HttpError(405, 'MethodNotAllowed', 'that version is a delete marker', {
    ...headers,
    Allow: 'DELETE',
  });
}
