import { STORAGE_BUCKET, type StorageRecord } from '@mobula/mako-client';
import { parseBucketRow } from '@mobula/moray-client';
import { ProgressBar } from '../progress-bar.ts';
import type { Archive } from './archive.ts';
import { type Backup, readIndex, readPiece, sizeOf } from './format.ts';
import { checkFormats } from './own-tables.ts';

export interface VerifiedBackup extends Backup {
  archive: Archive;
  /** The storage nodes on which its objects may have copies. */
  nodes: string[];
}

/** Reads every byte of a backup, and refuses one that is damaged, unfinished or too new. */
export async function verifyBackup(archive: Archive): Promise<VerifiedBackup> {
  const backup = await readIndex(archive);
  const bar = new ProgressBar('Checking');
  const total = sizeOf(backup).rows;
  const nodes: string[] = [];
  let done = 0;
  try {
    for (const { definition, pieces } of backup.shards.flatMap(({ buckets }) => buckets)) {
      const bucket = parseBucketRow(definition);
      checkFormats(bucket, []);
      for (const piece of pieces) {
        const rows = await readPiece(archive, piece);
        checkFormats(bucket, rows);
        for (const [node, json] of bucket.name === STORAGE_BUCKET ? rows : []) {
          if ((JSON.parse(json) as StorageRecord).mode !== 'drained') nodes.push(node);
        }
        bar.show((done += rows.length), total, bucket.name);
      }
    }
  } catch (error) {
    bar.leave();
    throw error;
  }
  bar.finish(`${done} rows`);
  return { ...backup, archive, nodes: nodes.sort() };
}
