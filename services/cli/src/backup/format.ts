/**
 * A backup's files: gzipped pieces, each some rows of one bucket on one shard, and `backup.json`,
 * which lists them with their checksums. That is written last, so a backup that has it is whole.
 */
import type { DumpedRow } from '@mobula/moray-client';
import { checkFormat, NamedError, parseConfig } from '@mobula/runtime';
import { hash, randomBytes, scryptSync } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import * as z from 'zod';
import { type Archive, MAX_FILE_BYTES } from './archive.ts';

const FORMAT = 1;
export const INDEX_FILE = 'backup.json';

const text = z.string();

const pieceSchema = z.object({
  file: text.regex(/^\w[\w.-]*$/),
  rows: z.int().min(1),
  bytes: z.int(),
  sha256: text,
});

const bucketSchema = z.object({
  definition: z.object({
    ...{ name: text, index: text, pre: text, post: text, options: text, mtime: text },
    reindex_active: text.nullish(),
  }),
  lastId: z.int().min(1),
  lastOrder: z.int().nullable(),
  pieces: z.array(pieceSchema),
});

const backupSchema = z.object({
  id: text,
  takenAt: z.iso.datetime(),
  cluster: text,
  ringVersion: z.int(),
  /** Whether writes were held back while the shards took their snapshots. */
  isOneMoment: z.boolean(),
  /** Tells whether a secret is the cluster's, and nothing more. */
  secretCheck: z.object({ salt: text, digest: text }),
  /** In the ring's order. */
  shards: z.array(z.object({ name: text, buckets: z.array(bucketSchema) })).min(1),
});

export type Piece = z.output<typeof pieceSchema>;
export type SavedBucket = z.output<typeof bucketSchema>;
export type Backup = z.output<typeof backupSchema>;

export async function writeIndex(archive: Archive, backup: Backup): Promise<void> {
  const index = { format: FORMAT, sha256: hash('sha256', JSON.stringify(backup)), backup };
  await archive.write(INDEX_FILE, Buffer.from(`${JSON.stringify(index, null, 1)}\n`));
}

export async function readIndex(archive: Archive): Promise<Backup> {
  const bytes = await archive.read(INDEX_FILE);
  if (!bytes) {
    const problem = `${archive.location} has no ${INDEX_FILE}`;
    throw new NamedError('BackupError', `${problem}, so it holds no backup, or an unfinished one`);
  }
  let index: { format?: unknown; sha256?: unknown; backup?: unknown } | null;
  try {
    index = JSON.parse(bytes.toString()) as typeof index;
  } catch {
    throw damaged(archive, `${INDEX_FILE} is not JSON`);
  }
  if (typeof index?.format !== 'number') throw damaged(archive, `${INDEX_FILE} has no format`);
  checkFormat(`the backup in ${archive.location}`, index.format, FORMAT);
  if (hash('sha256', JSON.stringify(index.backup ?? null)) !== index.sha256) {
    throw damaged(archive, `${INDEX_FILE} fails its checksum`);
  }
  return parseConfig(backupSchema, index.backup, `${archive.location}/${INDEX_FILE}`);
}

/** `lines` are whole, and each ends with a newline. */
export async function writePiece(archive: Archive, file: string, lines: string): Promise<Piece> {
  let rows = 0;
  for (let at = lines.indexOf('\n'); at >= 0; at = lines.indexOf('\n', at + 1)) rows++;
  const bytes = await promisify(gzip)(lines, { level: 3 });
  await archive.write(file, bytes);
  return { file, rows, bytes: bytes.length, sha256: hash('sha256', bytes) };
}

export async function readPiece(archive: Archive, piece: Piece): Promise<DumpedRow[]> {
  const { file } = piece;
  const bytes = await archive.read(file);
  if (!bytes) throw damaged(archive, `${file} is missing`);
  if (bytes.length !== piece.bytes) {
    throw damaged(archive, `${file} has ${bytes.length} bytes, not ${piece.bytes}`);
  }
  if (hash('sha256', bytes) !== piece.sha256) throw damaged(archive, `${file} fails its checksum`);

  const plain = await promisify(gunzip)(bytes, { maxOutputLength: MAX_FILE_BYTES });
  const lines = plain.toString().split('\n').slice(0, -1);
  if (lines.length === piece.rows) return lines.map((line) => JSON.parse(line) as DumpedRow);
  throw damaged(archive, `${file} has ${lines.length} rows, not ${piece.rows}`);
}

export function sizeOf({ shards }: Backup): { rows: number; bytes: number } {
  const pieces = shards.flatMap(({ buckets }) => buckets.flatMap((bucket) => bucket.pieces));
  const sum = (unit: 'rows' | 'bytes') => pieces.reduce((total, piece) => total + piece[unit], 0);
  return { rows: sum('rows'), bytes: sum('bytes') };
}

export function secretCheckOf(secret: string, salt = randomBytes(16).toString('hex')) {
  return { salt, digest: scryptSync(secret, salt, 16).toString('hex') };
}

export function isSecretOf({ secretCheck: { salt, digest } }: Backup, secret: string): boolean {
  return secretCheckOf(secret, salt).digest === digest;
}

function damaged({ location }: Archive, problem: string): NamedError {
  const message = `the backup in ${location} is damaged: ${problem}; use another copy or backup`;
  return new NamedError('BackupError', message);
}
