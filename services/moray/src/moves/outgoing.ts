/*
 * The giving end of a move. A trigger on each table logs the keys that change in the moving vnodes,
 * whatever changes them. A page of changes has the rows as they are when it is read, so applying an
 * entry twice is harmless.
 */
import type { ExportedBucket, PageRequest, RowPage } from '@mobula/moray-client';
import { maskOf } from '@mobula/ring';
import pg from 'pg';
import type { Bucket } from '../buckets/bucket.ts';
import { BUCKET_ROW } from '../buckets/catalog.ts';
import { type Statement, textArray } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';
import {
  BE_BRIEF,
  movableBuckets,
  overtaken,
  saveState,
  tidy,
  TRIGGER,
  withMoveLock,
} from './move-state.ts';

const MAX_PAGE_ROWS = 1000;
/** A page ends with the row that takes it past this. */
const MAX_PAGE_BYTES = 2 * 1024 * 1024;

const READ_BUCKETS = `
  SELECT json_build_object('name', c.name, 'change', c.change::json,
    'bucket', (SELECT ${BUCKET_ROW} FROM public.buckets_config b
               WHERE b.name = c.name AND b.options::json ->> 'routing' IS NOT NULL))
  FROM moray_internal.bucket_changes c`;

/** Starts to log changes. A trigger is made only once the writes under way on its table have ended. */
export async function beginExport(shard: Shard, version: number): Promise<ExportedBucket[]> {
  await tidy(shard, version);
  const view = await shard.catalog.current();
  const move = view.ring?.version === version ? view.ring.move : undefined;
  if (move?.from !== view.shard) throw overtaken(version, view.ring?.version);

  const mask = pg.escapeLiteral(maskOf(move.vnodes).toString('hex'));
  for (const { name, table } of movableBuckets(view)) {
    const text = `CREATE OR REPLACE TRIGGER ${TRIGGER} AFTER INSERT OR UPDATE OR DELETE ON ${table}
      FOR EACH ROW EXECUTE FUNCTION moray_internal.note_move(${pg.escapeLiteral(name)}, ${mask})`;
    await withMoveLock(shard, version, (connection) =>
      connection.pipeline([BE_BRIEF, { text }, saveState({ version })]),
    );
  }
  const rows = await shard.database.general.rows({ text: READ_BUCKETS });
  return rows.map(([json]) => JSON.parse(String(json)) as ExportedBucket);
}

export async function exportPage(
  { catalog, database }: Shard,
  request: PageRequest,
): Promise<RowPage> {
  const { version, vnodes, from, applied } = request;
  const view = await catalog.current();
  const { ring } = view;
  const isFrozen =
    ring?.version === version + 1 && vnodes.every((vnode) => ring.ownerOf(vnode) !== view.shard);
  if (ring?.version !== version && !isFrozen) throw overtaken(version, ring?.version);

  return database.general.use(async (connection) => {
    const [, [[oldest = null] = []] = []] = await connection.pipeline([
      {
        text: 'DELETE FROM moray_internal.moved_keys WHERE id = ANY($1::text[]::bigint[])',
        values: [textArray(applied)],
      },
      { text: 'SELECT bucket FROM moray_internal.moved_keys ORDER BY id LIMIT 1' },
    ]);
    const name = from?.bucket ?? oldest;
    const empty = { rows: [], entries: [], sequence: null, counter: null, reindexing: null };
    if (name === null) return { bucket: null, ...empty, isFrozen };

    const bucket = view.bucket(name, {});
    const [found = [], [[sequence = null, counter = null, reindexing = null] = []] = []] =
      await connection.pipeline([
        from ? readCopy(bucket, vnodes, from.after) : readChanges(bucket),
        {
          text: `SELECT (SELECT last_value FROM ${bucket.sequence}),
                 (SELECT last FROM moray_internal.put_counters WHERE name = $1),
                 (SELECT reindex_active FROM public.buckets_config WHERE name = $1)`,
          values: [name],
        },
      ]);
    const rows = [...new Map(found.map(([key, row = null]) => [String(key), row]))];
    const entries = found.flatMap(([, , entry]) => entry ?? []);
    return { bucket: name, rows, entries, sequence, counter, reindexing, isFrozen };
  });
}

function readCopy({ table }: Bucket, vnodes: number[], after: string): Statement {
  const candidates = `SELECT _key, row_, NULL::bigint AS entry, _key AS place, octet_length(_value) AS size
    FROM ${table} row_ WHERE _key > $1 AND get_bit($2::bytea, _vnode) = 1 ORDER BY _key LIMIT ${MAX_PAGE_ROWS}`;
  return { text: withinBytes(candidates), values: [after, maskOf(vnodes)] };
}

function readChanges({ name, table }: Bucket): Statement {
  const candidates = `SELECT log.key AS _key, row_, log.id AS entry, log.id AS place, octet_length(row_._value) AS size
    FROM (SELECT * FROM moray_internal.moved_keys WHERE bucket = $1 ORDER BY id LIMIT ${MAX_PAGE_ROWS}) log
    LEFT JOIN ${table} row_ ON row_._key = log.key`;
  return { text: withinBytes(candidates), values: [name] };
}

function withinBytes(candidates: string): string {
  return `SELECT _key, to_json(row_), entry FROM (
      SELECT *, sum(size) OVER (ORDER BY place ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS before
      FROM (${candidates}) candidates
    ) sized WHERE COALESCE(before, 0) < ${MAX_PAGE_BYTES} ORDER BY place`;
}
