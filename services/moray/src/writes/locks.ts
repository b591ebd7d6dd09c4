/**
 * Writers exclude each other by advisory locks, which unlike row locks can hold a key that is absent.
 *
 * A write holds the ring and its buckets shared, and its keys exclusively, in a fixed order. It never
 * queues for long: what it cannot get is reported as missed, and it tries again later. A change to a
 * bucket or to the ring takes that lock exclusively, and so waits for the writes under way.
 */
import type { Row } from '../postgres/connection.ts';
import { type Statement, textArray } from '../postgres/sql-text.ts';

/** PostgreSQL's lock table is small, so a write of more keys than this holds its buckets instead. */
export const MAX_KEY_LOCKS = 768;

const RING_LOCK = '/ring';

export interface Locks {
  shared: string[];
  exclusive: string[];
}

export interface Taken {
  missed: ReadonlySet<string>;
  /** The database's clock, once the locks were held. */
  nowMs: number;
}

/** The locks for a write of these steps. A step without a key goes by filter, and by row locks. */
export function locksFor(steps: readonly { bucket: string; key?: string }[]): Locks {
  const buckets = [...new Set(steps.map(({ bucket }) => bucket))];
  const keys = steps.flatMap(({ bucket, key }) => (key === undefined ? [] : `${bucket}/${key}`));
  if (keys.length > MAX_KEY_LOCKS) return { shared: [RING_LOCK], exclusive: buckets };
  return { shared: [RING_LOCK, ...buckets], exclusive: keys };
}

/** The locks that earlier writes need, which a later one must not overtake them for. */
export class Claims {
  private readonly shared = new Set<string>();
  private readonly exclusive = new Set<string>();

  get exclusiveCount(): number {
    return this.exclusive.size;
  }

  add({ shared, exclusive }: Locks): void {
    for (const name of shared) this.shared.add(name);
    for (const name of exclusive) this.exclusive.add(name);
  }

  conflictWith({ shared, exclusive }: Locks): boolean {
    return (
      exclusive.some((name) => this.exclusive.has(name) || this.shared.has(name)) ||
      shared.some((name) => this.exclusive.has(name))
    );
  }
}

/** Takes the locks of several writes, and then checks the catalog's stamp. */
export function takeLocks(stamp: string, writes: readonly Locks[]): Statement {
  const text = 'SELECT * FROM moray_internal.take_locks($1, $2, $3)';
  return { text, values: lockArguments(stamp, writes), reusable: true };
}

/** As `takeLocks`, but an expression: it gives the clock, or fails if it misses any lock. */
export function requireLocks(stamp: string, writes: readonly Locks[]): Statement {
  const text = '(SELECT moray_internal.require_locks($1, $2, $3))';
  return { text, values: lockArguments(stamp, writes) };
}

function lockArguments(stamp: string, writes: readonly Locks[]): unknown[] {
  const all = (kind: keyof Locks) => textArray([...new Set(writes.flatMap((w) => w[kind]))].sort());
  return [stamp, all('shared'), all('exclusive')];
}

export function parseTaken(rows: Row[] | undefined): Taken {
  const [missed, nowMs] = rows?.[0] ?? [];
  return { missed: new Set(JSON.parse(String(missed)) as string[]), nowMs: Number(nowMs) };
}

export function holdsAll({ shared, exclusive }: Locks, { missed }: Taken): boolean {
  return missed.size === 0 || ![...shared, ...exclusive].some((name) => missed.has(name));
}

export function lockBucket(name: string): Statement {
  return { text: 'SELECT pg_advisory_xact_lock(moray_internal.lock_id($1))', values: [name] };
}

export function holdRing(): Statement {
  return {
    text: 'SELECT pg_advisory_xact_lock_shared(moray_internal.lock_id($1))',
    values: [RING_LOCK],
  };
}

export function lockRing(): Statement {
  return lockBucket(RING_LOCK);
}
