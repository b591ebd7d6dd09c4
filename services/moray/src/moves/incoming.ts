/*
 * The receiving end of a move. It copies each table in key order, and then applies the source's
 * changes. The rows stay out of sight until this shard stores the ring that gives it their vnodes.
 *
 * A page is fetched and applied under one lock, and commits together with the note of how far the
 * move has got. So a row is never replaced by an older one, and a crash loses at most one page.
 */
import type { ExportedBucket, PageRequest, Receipt, RowPage } from '@mobula/moray-client';
import type { Move } from '@mobula/ring';
import type { RpcCaller } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';
import pg from 'pg';
import type { Bucket } from '../buckets/bucket.ts';
import { Definition } from '../buckets/definitions.ts';
import { type Statement, textArray } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';
import { movableBuckets, overtaken, saveState, tidy, withMoveLock } from './move-state.ts';

/** How long one call copies before it reports. */
const TURN_MS = 500;
/** Less than the time that the move's transaction may sit idle. */
const PAGE_TIMEOUT_MS = 4000;
/** With no more changes than this in one round of the tables, the rest can be applied at the handover. */
const MAX_HANDOVER_ROWS = 1000;

export class Incoming {
  constructor(
    private readonly shard: Shard,
    private readonly reach: (shard: string) => RpcCaller,
  ) {}

  /** Works for a while on the move that follows `version` of the ring. */
  async receive(version: number): Promise<Receipt> {
    const move = await this.moveAfter(version);
    await this.prepare(version, move);
    const receipt = { rows: 0, isCaughtUp: false };
    const lastPages = new Map<string | null, number>();
    for (const end = performance.now() + TURN_MS; performance.now() < end && !receipt.isCaughtUp;) {
      const { page, wasCopy } = await this.applyPage(version, move);
      receipt.rows += page.rows.length;
      if (wasCopy) continue;
      // A table that comes round again has only what changed since its last turn.
      const isRepeat = lastPages.has(page.bucket);
      lastPages.set(page.bucket, page.entries.length);
      const pending = [...lastPages.values()].reduce((sum, count) => sum + count);
      receipt.isCaughtUp = page.bucket === null || (isRepeat && pending < MAX_HANDOVER_ROWS);
    }
    return receipt;
  }

  /** Applies all that is left. The source must have given the vnodes up. */
  async finish(version: number): Promise<void> {
    const move = await this.moveAfter(version);
    while (true) {
      const { page } = await this.applyPage(version, move);
      if (!page.isFrozen)
        throw new NamedError('InternalError', `${move.from} still owns the vnodes`);
      if (page.bucket === null) return;
    }
  }

  private async moveAfter(version: number): Promise<Move> {
    const { ring, shard } = await this.shard.catalog.current();
    const move = ring?.version === version ? ring.move : undefined;
    if (move?.to !== shard) throw overtaken(version, ring?.version);
    return move;
  }

  private async prepare(version: number, move: Move): Promise<void> {
    const { shard } = this;
    if (
      await withMoveLock(shard, version, (_, state) => Promise.resolve(state?.version === version))
    )
      return;
    await tidy(shard, version);
    const buckets = await this.reach(move.from).call('beginExport', [version, {}], {
      timeoutMs: Infinity,
    });

    // A member already has every definition.
    if (!(await shard.catalog.current()).ring?.shards.includes(move.to)) {
      for (const exported of buckets as ExportedBucket[]) {
        await shard.database.general.use(async (connection) => {
          await (await Definition.lock(connection, exported.name, version)).become(exported);
          await connection.commit();
        });
      }
    }
    const [first] = movableBuckets(await shard.catalog.current());
    await withMoveLock(shard, version, async (connection, state) => {
      const from = first ? { bucket: first.name, after: '' } : null;
      if (state?.version !== version) await connection.rows(saveState({ version, from }));
    });
  }

  private async applyPage(version: number, { from: source, vnodes }: Move) {
    const buckets = movableBuckets(await this.shard.catalog.current());
    return withMoveLock(this.shard, version, async (connection, state) => {
      if (state?.version !== version)
        throw new NamedError('InternalError', 'the move has not begun here');
      const request: PageRequest = {
        version,
        vnodes,
        from: state.from ?? undefined,
        applied: state.applied ?? [],
      };
      const [page] = (await this.reach(source).call('exportPage', [request, {}], {
        timeoutMs: PAGE_TIMEOUT_MS,
      })) as [RowPage];

      const at = buckets.findIndex(({ name }) => name === page.bucket);
      const [bucket, next] = [buckets[at], buckets[at + 1]];
      if (page.bucket !== null && !bucket) {
        throw new NamedError(
          'InternalError',
          `${source} has a bucket ${page.bucket}, and this shard has not`,
        );
      }
      const after = page.rows.at(-1)?.[0];
      const onward =
        after === undefined
          ? next && { bucket: next.name, after: '' }
          : { bucket: bucket?.name ?? '', after };
      const from = state.from && (onward ?? null);
      await connection.pipeline([
        ...(bucket ? store(bucket, page) : []),
        saveState({ version, from, applied: page.entries }),
      ]);
      return { page, wasCopy: Boolean(state.from) };
    });
  }
}

function store({ name, table, sequence, sqlIndexes, fields }: Bucket, page: RowPage): Statement[] {
  const rows = `[${page.rows.flatMap(([, row]) => row ?? []).join()}]`;
  const given = `json_populate_recordset(NULL::${table}, $1::json)`;
  // A row that still has one of these unique values has changed at the source, and will come again.
  const displaced = fields
    .filter((field) => sqlIndexes.some(({ uniqueField }) => uniqueField === field.name))
    .map(({ column }) => ({
      text: `DELETE FROM ${table} WHERE ${column} IN (SELECT ${column} FROM ${given})`,
      values: [rows],
    }));
  const statements: Statement[] = [
    {
      text: `DELETE FROM ${table} WHERE _key = ANY($1::text[])`,
      values: [textArray(page.rows.map(([key]) => key))],
    },
    ...displaced,
    { text: `INSERT INTO ${table} SELECT * FROM ${given}`, values: [rows] },
  ];

  // Ids are kept, so new ones must come after them.
  statements.push({
    text: `SELECT moray_internal.advance(${pg.escapeLiteral(sequence)}, $1::bigint)`,
    values: [page.sequence],
  });
  if (page.counter !== null) {
    const text = `INSERT INTO moray_internal.put_counters AS counter VALUES ($1, $2)
      ON CONFLICT (name) DO UPDATE SET last = GREATEST(counter.last, excluded.last)`;
    statements.push({ text, values: [name, page.counter] });
  }
  // These rows may lack the columns of an index that this shard has finished with.
  if (page.reindexing !== null && page.reindexing !== '{}') {
    const merged = `(COALESCE(reindex_active, '{}')::jsonb || $2::jsonb)`;
    const text = `UPDATE public.buckets_config SET reindex_active = ${merged}::text WHERE name = $1`;
    statements.push({ text, values: [name, page.reindexing] });
  }
  return statements;
}
