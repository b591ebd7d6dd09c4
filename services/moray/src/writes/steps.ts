/** What each step on a key means, given what the key holds. No database is involved. */
import type { BatchRequest, BatchResult, Fields, Match, WireOptions } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import { idOf, objectNotFound } from '../buckets/records.ts';
import { quoteText } from '../postgres/sql-text.ts';
import type { Locks } from './locks.ts';
import { Draft, type Version } from './overlay.ts';

export type KeyedRequest = Extract<BatchRequest, { key: string }>;
export type Outcome = BatchResult['etags'][number];

/** One atomic write: a put, a delete, a call by filter, or a batch of them. */
export interface Transaction {
  requests: BatchRequest[];
  options: WireOptions;
  locks: Locks;
  caller: { readonly cancelled: boolean };
}

/** A request with what the catalog says of it. */
export interface Step {
  request: KeyedRequest;
  bucket: Bucket;
  vnode: number | null;
}

export function isKeyed(request: BatchRequest): request is KeyedRequest {
  return request.operation !== 'update' && request.operation !== 'deleteMany';
}

/** What the key holds after the step: a draft, nothing, or `current` itself. Throws to refuse. */
export function evaluate(
  { request, bucket, vnode }: Step,
  current: Version | undefined,
  snap?: string | null,
): Version | undefined {
  switch (request.operation) {
    case undefined:
    case 'put':
      checkEtag(request, request.options?.etag, current);
      return new Draft(bucket, request.value as Fields, vnode, snap);
    case 'delete':
      if (!current) throw objectNotFound(bucket.name, request.key);
      // As in Moray, a row too damaged to read is not deleted either.
      if (current.row) idOf(current.row);
      checkEtag(request, request.options?.etag || undefined, current);
      return undefined;
    case 'check':
      checkEtag(request, request.options?.etag, current);
      if (request.match) checkMatch(request, request.match, current?.value());
      return current;
    case 'add': {
      const value = { ...checkMatch(request, request.match, current?.value() ?? request.initial) };
      for (const [field, amount] of Object.entries(request.amounts)) {
        const sum = Object.hasOwn(value, field) ? value[field] : 0;
        if (typeof sum !== 'number') throw conditionFailed(request, `its ${field} is not a number`);
        // JSON would store an infinity as null.
        if (!Number.isFinite(sum + amount))
          throw conditionFailed(request, `its ${field} would overflow`);
        value[field] = sum + amount;
      }
      return new Draft(bucket, value, vnode, snap);
    }
  }
}

export function outcomeOf(
  { bucket, key, operation }: KeyedRequest,
  after: Version | undefined,
): Outcome {
  return after && operation !== 'check' ? { bucket, key, etag: after.etag } : { bucket, key };
}

export function checkNotExpired({ notAfter = Infinity }: WireOptions, nowMs: number): void {
  if (nowMs <= notAfter) return;
  throw new NamedError(
    'ExpiredError',
    `the write came ${nowMs - notAfter} ms after its "notAfter"`,
  );
}

function checkEtag(
  { bucket, key }: KeyedRequest,
  expected: string | null | undefined,
  current: Version | undefined,
): void {
  if (expected === undefined || expected === (current?.etag ?? null)) return;
  const context = { bucket, key, expected: expected ?? 'null', actual: current?.etag ?? 'null' };
  const message = `${bucket}::${key} has etag ${context.actual}, not ${context.expected}`;
  throw new NamedError('EtagConflictError', message, context);
}

function checkMatch(
  request: KeyedRequest,
  match: Match | undefined,
  value: object | undefined,
): Fields {
  if (!value) throw conditionFailed(request, 'it does not exist');
  const fields = value as Fields;
  for (const [field, wanted] of Object.entries(match ?? {})) {
    if (fields[field] !== wanted)
      throw conditionFailed(request, `its ${field} is not ${String(wanted)}`);
  }
  return fields;
}

function conditionFailed({ bucket, key }: KeyedRequest, reason: string): NamedError {
  const message = `the condition on ${quoteText(key)} in ${bucket} failed: ${reason}`;
  return new NamedError('ConditionFailedError', message, { bucket, key });
}
