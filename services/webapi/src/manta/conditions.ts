import type { StoredObject } from '@mobula/store';
import { HttpError } from '../http/errors.ts';
import { listsEtag } from '../http/etags.ts';
import type { Exchange } from '../http/exchange.ts';
import { badRequest } from './errors.ts';
import { apiVersion } from './version.ts';

type Version = Pick<StoredObject, 'etag' | 'mtime'>;
type Condition = 'If-Match' | 'If-None-Match' | 'If-Modified-Since' | 'If-Unmodified-Since';

/** Throws unless the request's conditions hold for the object that a write would change. */
export function requireConditions(exchange: Exchange, current: Version | undefined): void {
  const failed = firstFailure(exchange, current);
  if (failed) throw preconditionFailed(exchange, failed, current);
}

/** Whether the reader already has this version. Throws if it insists on another. */
export function isUnchanged(exchange: Exchange, current: Version): boolean {
  const failed = firstFailure(exchange, current);
  if (failed === undefined) return false;
  if (failed === 'If-None-Match' || failed === 'If-Modified-Since') return true;
  throw preconditionFailed(exchange, failed, current);
}

/** Whether a range is still wanted: under `If-Range`, only of the version that it names. */
export function rangeApplies(exchange: Exchange, { etag, mtime }: Version): boolean {
  const wanted = exchange.header('if-range');
  return wanted === undefined || listsEtag(wanted, etag) || Date.parse(wanted) === toSecond(mtime);
}

/**
 * Judges a write that may be judged again before it commits. Manta reports a condition that held at
 * first and then lost a race as `ConcurrentRequest`.
 */
export function conditionsOfWrite(exchange: Exchange): (current: Version | undefined) => void {
  let held = false;
  return (current) => {
    const failed = firstFailure(exchange, current);
    if (failed === undefined) held = true;
    else if (!held) throw preconditionFailed(exchange, failed, current);
    else
      throw new HttpError(409, 'ConcurrentRequest', `another write came first, failing ${failed}`);
  };
}

function firstFailure(exchange: Exchange, current: Version | undefined): Condition | undefined {
  const match = exchange.header('if-match');
  const noneMatch = exchange.header('if-none-match');
  const modifiedSince = dateIn(exchange, 'If-Modified-Since');
  const unmodifiedSince = dateIn(exchange, 'If-Unmodified-Since');

  // An empty etag stands for "no object": Manta's way to ask for creation only.
  if (match !== undefined && !(current ? listsEtag(match, current.etag) : /^("")?$/.test(match))) {
    return 'If-Match';
  }
  if (!current) return undefined;

  if (noneMatch !== undefined) {
    if (listsEtag(noneMatch, current.etag)) return 'If-None-Match';
  } else if (modifiedSince !== undefined) {
    // The Buckets API wants a date strictly after the change.
    const changedAt = apiVersion(exchange) === 2 ? current.mtime + 1 : toSecond(current.mtime);
    if (changedAt <= modifiedSince) return 'If-Modified-Since';
  }
  if (unmodifiedSince !== undefined && toSecond(current.mtime) > unmodifiedSince) {
    return 'If-Unmodified-Since';
  }
  return undefined;
}

/** A date that cannot be read is ignored only by a Directory API read, which it cannot harm. */
function dateIn(exchange: Exchange, condition: Condition): number | undefined {
  const text = exchange.header(condition.toLowerCase());
  if (text === undefined) return undefined;
  const date = Date.parse(text);
  if (!Number.isNaN(date)) return date;
  if (apiVersion(exchange) === 1 && /^(GET|HEAD)$/.test(exchange.request.method)) return undefined;
  throw badRequest(`${condition} holds ${JSON.stringify(text)}, which is not a date`);
}

/** HTTP dates have no milliseconds. */
function toSecond(timeMs: number): number {
  return timeMs - (timeMs % 1000);
}

function preconditionFailed(
  exchange: Exchange,
  condition: Condition,
  current?: Version,
): HttpError {
  const found = current
    ? `the object has etag ${current.etag} and was modified at ${new Date(current.mtime).toISOString()}`
    : 'there is no object';
  const asked = exchange.header(condition.toLowerCase()) ?? '';
  return new HttpError(412, 'PreconditionFailed', `${condition}: ${asked} does not hold; ${found}`);
}
