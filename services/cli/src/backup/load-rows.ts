import { type DumpedRow, OWN_COLUMNS } from '@mobula/moray-client';
import type { Ring } from '@mobula/ring';
import { ProgressBar } from '../progress-bar.ts';
import type { Archive } from './archive.ts';
import { readPiece } from './format.ts';
import type { Source } from './layout.ts';
import { asRestored } from './own-tables.ts';

/** Even with every character escaped, twice this fits in a call. */
const MAX_CALL_CHARS = 1024 * 1024;
const VNODE = OWN_COLUMNS.indexOf('_vnode');
const INDEXED_UNDER = OWN_COLUMNS.indexOf('_rver');

/** Makes one of a restore's calls on a shard. */
export type Tell = (shard: string, method: string, ...args: unknown[]) => Promise<unknown>;

/** Sends every row to its shard, one piece at a time. Returns how many, by shard and bucket. */
export async function loadRows(archive: Archive, sources: Source[], ring: Ring, tell: Tell) {
  const restoredAt = Date.now();
  const sent = new Map<string, Map<string, number>>();
  const total = sources.flatMap(({ pieces }) => pieces).reduce((sum, { rows }) => sum + rows, 0);
  const bar = new ProgressBar('Restoring');
  let done = 0;

  async function load(source: Source, rows: DumpedRow[]): Promise<void> {
    const { bucket } = source;
    const byShard = new Map<string, DumpedRow[]>();
    for (const row of rows) {
      const shard = source.shard ?? ring.ownerOf(Number(row[VNODE]));
      const fitted = fit(asRestored(bucket, row, restoredAt), source);
      if (!byShard.get(shard)?.push(fitted)) byShard.set(shard, [fitted]);
    }
    await Promise.all(
      [...byShard].map(([shard, its]) => send(source, its, tell.bind(null, shard))),
    );
    for (const [shard, { length }] of byShard) {
      const counts = sent.get(shard) ?? new Map<string, number>();
      sent.set(shard, counts.set(bucket, (counts.get(bucket) ?? 0) + length));
    }
    bar.show((done += rows.length), total, bucket);
  }

  try {
    for (const source of sources) {
      for (const piece of source.pieces) await load(source, await readPiece(archive, piece));
    }
  } catch (error) {
    bar.leave();
    throw error;
  }
  bar.finish(`${done} rows`);
  return sent;
}

function fit(row: DumpedRow, { fields, isOutdated }: Source): DumpedRow {
  const fitted = row.slice(0, OWN_COLUMNS.length) as DumpedRow;
  if (isOutdated) fitted[INDEXED_UNDER] = null;
  for (const [, place] of fields) fitted.push(row[OWN_COLUMNS.length + place] ?? null);
  return fitted;
}

async function send(
  { bucket, fields }: Source,
  rows: DumpedRow[],
  tell: (method: string, ...args: unknown[]) => Promise<unknown>,
): Promise<void> {
  const names = fields.map(([name]) => name);
  let batch: DumpedRow[] = [];
  let chars = 0;
  async function flush(): Promise<void> {
    if (batch.length > 0) await tell('restoreRows', bucket, names, batch);
    [batch, chars] = [[], 0];
  }

  for (const row of rows) {
    const [start = '', ...more] = slices(row[1]);
    row[1] = start;
    batch.push(row);
    chars += row.reduce((sum, column) => sum + (column?.length ?? 0), 0);
    if (chars >= MAX_CALL_CHARS || more.length > 0) await flush();
    for (const text of more) await tell('extendRow', bucket, row[0], text);
  }
  await flush();
}

/** None ends between the halves of a surrogate pair. */
function slices(text: string): string[] {
  const result: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + MAX_CALL_CHARS;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    result.push(text.slice(start, end));
  }
  return result;
}
