/** A shard's part in a move, kept in its database so that any moray of the shard can go on with it. */
import { Ring } from '@mobula/ring';
import { NamedError } from '@mobula/runtime';
import pg from 'pg';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import type { Connection } from '../postgres/connection.ts';
import { patiently } from '../postgres/patience.ts';
import { Parameters, type Statement } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';

export const TRIGGER = pg.escapeIdentifier('note_move');

/** While DDL waits for a table, everything else waits behind it. So it gives up soon, and tries again. */
export const BE_BRIEF: Statement = { text: `SET LOCAL lock_timeout = '200ms'` };

export interface MoveState {
  /** The version of the ring that the move follows. */
  version: number;
  /** At the receiving end: where the copy has got to, or null once it is complete. */
  from?: { bucket: string; after: string } | null;
  applied?: string[];
}

/** Runs `work` in a transaction, alone among the steps of moves, if the shard's ring is at `version`. */
export function withMoveLock<Result>(
  { database }: Shard,
  version: number,
  work: (connection: Connection, state: MoveState | undefined) => Promise<Result>,
): Promise<Result> {
  const attempt = async (connection: Connection) => {
    const [, , [[ring, state] = []] = []] = await connection.begin([
      // So that a moray that freezes here cannot hold up a handover for long.
      { text: `SET LOCAL idle_in_transaction_session_timeout = '5s'` },
      { text: `SELECT pg_advisory_xact_lock(moray_internal.lock_id('/move'))` },
      { text: 'SELECT ring, move FROM moray_internal.shard' },
    ]);
    const held = ring ? Ring.parse(JSON.parse(ring)).version : undefined;
    if (held !== version) throw overtaken(version, held);
    const result = await work(connection, state ? (JSON.parse(state) as MoveState) : undefined);
    await connection.commit();
    return result;
  };
  return patiently(() => database.general.use(attempt, 0));
}

export function saveState(state: MoveState | null): Statement {
  return {
    text: 'UPDATE moray_internal.shard SET move = $1',
    values: [state && JSON.stringify(state)],
  };
}

export function overtaken(version: number, held: number | undefined): NamedError {
  const message = `this step is for version ${version} of the ring, but the shard has ${held ?? 'none'}`;
  return new NamedError('WrongShardError', message);
}

/** The buckets whose rows belong to vnodes, by name. */
export function movableBuckets(view: View): Bucket[] {
  const buckets = [...view.rows.keys()].map((name) => view.bucket(name, {}));
  return buckets.filter(({ routing }) => routing !== undefined && routing !== 'shard');
}

/**
 * Removes what an earlier move left: the rows that this shard does not own, and the change log. Only
 * for when every shard holds `version`, since until then another may still need those rows.
 */
export async function tidy(shard: Shard, version: number): Promise<void> {
  const ifStale = (statements: Statement[]) =>
    withMoveLock(shard, version, async (connection, state) => {
      const isStale = state !== undefined && state.version !== version;
      if (isStale && statements.length > 0) await connection.pipeline(statements);
      return isStale;
    });
  if (!(await ifStale([]))) return;

  const view = await shard.catalog.current();
  if (view.ring?.version !== version) throw overtaken(version, view.ring?.version);
  for (const bucket of movableBuckets(view)) {
    const parameters = new Parameters();
    const text = `DELETE FROM ${bucket.table} WHERE NOT ${view.isOwned(bucket, parameters)}`;
    await ifStale([BE_BRIEF, { text: `DROP TRIGGER IF EXISTS ${TRIGGER} ON ${bucket.table}` }]);
    await ifStale([{ text, values: parameters.values }]);
  }
  await ifStale([{ text: 'DELETE FROM moray_internal.moved_keys' }, saveState(null)]);
}
