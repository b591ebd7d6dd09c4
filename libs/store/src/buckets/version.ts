import { StoreError } from '../errors.ts';
import { Table } from '../metadata/table.ts';
import type { Retention, StoredObject, Versioned } from '../objects/object.ts';
import type { ObjectLock } from './bucket.ts';
import { DAY_MS } from './lifecycle-rules.ts';

/** What stands for the id of a version that has none. */
export const NULL_VERSION = 'null';

const DIGITS = 14;

/** Says that the name was deleted at this point in its history. */
export interface DeleteMarker extends Versioned {
  deleteMarker: true;
}

export type Version = StoredObject | DeleteMarker;

/** Describes a name's rows in `VERSIONS`. It lasts from the first of them until the name is empty. */
export interface History {
  count: number;
  /** No version of the name has had a higher sequence. */
  last: number;
  /** The sequence of the null version, if that is among them. */
  nullSequence?: number;
  /** How often one of them has become the current object again. */
  promotions?: number;
}

/** Every version but a name's current object, newest first; see named-rows.ts for the keys. */
export const VERSIONS = new Table<Version>('manta_bucket_versions', 'vnode');

/** Keyed as the current object is. */
export const HISTORIES = new Table<History>('manta_bucket_histories', 'key');

export function isMarker(version: Versioned): version is DeleteMarker {
  return 'deleteMarker' in version;
}

export function idOf({ versionId }: Versioned): string {
  return versionId ?? NULL_VERSION;
}

/** A version's id is its sequence, so it also says where in the history the version lies. */
export function idFor(sequence: number): string {
  return sequence.toString(16).padStart(DIGITS, '0');
}

export function sequenceIn(id: string): number | undefined {
  const sequence = parseInt(id, 16);
  return Number.isSafeInteger(sequence) && sequence >= 0 && idFor(sequence) === id
    ? sequence
    : undefined;
}

/** Sorts the newest first. */
export function rankOf(sequence: number): string {
  return idFor(Number.MAX_SAFE_INTEGER - sequence);
}

export function defaultRetention(
  { defaultRetention: rule }: ObjectLock,
  nowMs: number,
): Retention | undefined {
  if (!rule) return undefined;
  const until = new Date(nowMs + (rule.days ?? 0) * DAY_MS);
  until.setUTCFullYear(until.getUTCFullYear() + (rule.years ?? 0));
  return { mode: rule.mode, until: until.getTime() };
}

/** Throws if a version's retention still binds whoever asks. */
export function requireUnretained({ retention }: StoredObject, bypassGovernance: boolean): void {
  if (!retention || retention.until <= Date.now()) return;
  if (retention.mode === 'GOVERNANCE' && bypassGovernance) return;
  const until = new Date(retention.until).toISOString();
  throw new StoreError(
    'ObjectLocked',
    `this version is under ${retention.mode} retention until ${until}`,
  );
}

/** Throws if object lock forbids destroying or rewriting a version. */
export function requireUnlocked(object: StoredObject, bypassGovernance = false): void {
  if (object.legalHold) throw new StoreError('ObjectLocked', 'this version is under a legal hold');
  requireUnretained(object, bypassGovernance);
}
