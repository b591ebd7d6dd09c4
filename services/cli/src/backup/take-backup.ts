import type { DumpText } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import { randomUUID } from 'node:crypto';
import type { MetadataAccess } from '../cluster/metadata-access.ts';
import type { Archive } from './archive.ts';
import {
  type Backup,
  INDEX_FILE,
  type SavedBucket,
  secretCheckOf,
  writeIndex,
  writePiece,
} from './format.ts';
import { ask, ShardClients } from './shard-clients.ts';
import { type Snapshots, takeSnapshots } from './snapshots.ts';

const MEBI = 1024 * 1024;
/** All the shards are read at once, so they share this much, down to the least for each. */
const PIECE_CHARS = { shared: 16 * MEBI, least: MEBI, most: 4 * MEBI };

/** Saves all the metadata. A backup that fails takes its files away again, if it can. */
export async function takeBackup(
  access: MetadataAccess,
  archive: Archive,
  { pause }: { pause: boolean },
): Promise<Backup> {
  await requireUnused(archive);
  await archive.create();
  const id = randomUUID();
  const clients = new ShardClients(access);
  const files: string[] = [];
  let saving: Promise<Backup['shards'][number]>[] = [];
  let backup: Backup;
  try {
    const { ring, takenAt, isOneMoment, dumps } = await takeSnapshots(access, clients, pause);
    const { shared, least, most } = PIECE_CHARS;
    const pieceChars = Math.max(least, Math.min(most, shared / dumps.length));
    saving = dumps.map((dump) =>
      saveShard(dump, pieceChars, (lines) => {
        const number = String(files.length + 1).padStart(6, '0');
        const file = `${id.slice(0, 8)}-${number}.ndjson.gz`;
        files.push(file);
        return writePiece(archive, file, lines);
      }),
    );
    backup = {
      ...{ id, takenAt: takenAt.toISOString(), cluster: ring.cluster, ringVersion: ring.version },
      ...{ isOneMoment, shards: await Promise.all(saving) },
      secretCheck: secretCheckOf(access.secret),
    };
    await requireUnused(archive);
  } catch (error) {
    await clients.close();
    await Promise.allSettled(saving);
    await removeAll(archive, files).catch(() => undefined);
    throw error;
  }
  await clients.close();
  await writeIndex(archive, backup);
  return backup;
}

async function saveShard(
  { head, rest }: Snapshots['dumps'][number],
  pieceChars: number,
  save: (lines: string) => Promise<SavedBucket['pieces'][number]>,
) {
  const buckets = new Map<string, SavedBucket>(
    head.buckets.map((bucket) => [bucket.definition.name, { ...bucket, pieces: [] }]),
  );
  let held: DumpText = { bucket: '', text: '' };
  async function saveWholeLines(): Promise<void> {
    const end = held.text.lastIndexOf('\n') + 1;
    if (end === 0) return;
    buckets.get(held.bucket)?.pieces.push(await save(held.text.slice(0, end)));
    held.text = held.text.slice(end);
  }

  while (true) {
    const next = await ask(head.shard, rest.next());
    if (next.done) break;
    const { bucket, text } = next.value as DumpText;
    if (bucket !== held.bucket) {
      await saveWholeLines();
      held = { bucket, text: '' };
    }
    held.text += text;
    if (held.text.length >= pieceChars && text.includes('\n')) await saveWholeLines();
  }
  await saveWholeLines();
  return { name: head.shard, buckets: [...buckets.values()] };
}

async function requireUnused(archive: Archive): Promise<void> {
  if (!(await archive.read(INDEX_FILE))) return;
  const message = `${archive.location} already holds a backup; give each backup a place of its own`;
  throw new NamedError('BackupError', message);
}

async function removeAll(archive: Archive, files: string[]): Promise<void> {
  for (const file of files) await archive.remove(file);
}
