import { type BucketObjectName, noSuchObject, type StoredObject } from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import { listsEtag } from '../../http/etags.ts';
import type { Options } from '../call.ts';
import { etagOf } from './describe.ts';

/**
 * Whether the reader already has this version, by RFC 9110. Throws if it insists on another. A copy's
 * conditions on its source are the same headers behind a `prefix`.
 */
export function isUnchanged(options: Options, object: StoredObject, prefix = ''): boolean {
  const [match, noneMatch, modifiedSince = '', unmodifiedSince = ''] = [
    'match',
    'none-match',
    'modified-since',
    'unmodified-since',
  ].map((name) => options.get(`${prefix}if-${name}`));
  const modifiedAt = object.mtime - (object.mtime % 1000);
  if (
    match === undefined
      ? modifiedAt > Date.parse(unmodifiedSince)
      : !listsEtag(match, etagOf(object))
  ) {
    throw preconditionFailed();
  }
  return noneMatch === undefined
    ? modifiedAt <= Date.parse(modifiedSince)
    : listsEtag(noneMatch, etagOf(object));
}

/** Throws unless a write's conditions hold for the object that it would replace. */
export function requireConditions(
  options: Options,
  name: BucketObjectName,
  current: StoredObject | undefined,
): void {
  const [match, noneMatch] = [options.get('if-match'), options.get('if-none-match')];
  if (match !== undefined && !current) throw noSuchObject(name);
  if (current && isUnchanged(options, current) && noneMatch !== undefined)
    throw preconditionFailed();
}

export function preconditionFailed(): HttpError {
  return new HttpError(412, 'PreconditionFailed', "one of the request's conditions does not hold");
}
