import { STORAGE_BUCKET, STORAGE_BUCKET_CONFIG, type StorageRecord } from '@mobula/mako-client';
import type { MorayClient } from '@mobula/moray-client';
import { type Logger, repeat } from '@mobula/runtime';
import type { Disk } from './disk/disk.ts';

const HEARTBEAT_MS = 3000;
const BEATS_PER_SAVE = 20;
const RETRY_MS = 100;
const FAILURES_PER_WARNING = 100;

/**
 * Keeps this node's row in the storage table fresh, and obeys the mode that it finds there, until
 * the returned function is called.
 */
export function startHeartbeat(
  moray: MorayClient,
  log: Logger,
  disk: Disk,
  identity: Pick<StorageRecord, 'manta_storage_id' | 'datacenter' | 'labels'>,
): () => Promise<void> {
  let dueAtMs = 0;
  let hasTable = false;
  let failures = 0;
  /** The last report that the table is known to have taken. A full disk may keep it from being saved. */
  let { beat } = disk.index;
  const saveBeat = () => disk.index.saveBeat(beat).catch(() => undefined);

  async function beatIfDue(): Promise<void> {
    if (performance.now() < dueAtMs) return;
    if (!hasTable) await moray.putBucket(STORAGE_BUCKET, STORAGE_BUCKET_CONFIG);
    const key = identity.manta_storage_id;
    const found = await moray.lookup<StorageRecord>(STORAGE_BUCKET, key);
    disk.acceptsBlobs = (found?.value.mode ?? 'writable') === 'writable';
    const record: StorageRecord = {
      ...found?.value,
      ...identity,
      ...disk.space.capacity(),
      timestamp: Date.now(),
      blobs: disk.count(),
      diskId: disk.index.id,
      acceptsBlobs: disk.acceptsBlobs,
      beat: Math.max(beat, found?.value.beat ?? 0) + 1,
    };
    // A crash can lose the saved count, but no blob is placed on a node before its first report.
    if (found ? found.value.beat < Math.max(beat, 1) : beat > 0 || record.blobs > 0) {
      record.rewound = { at: Date.now(), until: Date.now() + disk.options.commitWindowMs };
      log.warn('the metadata has gone back in time; no orphan will be swept without approval');
    }
    await moray.putObject(STORAGE_BUCKET, key, record, { etag: found?.etag ?? null });
    ({ beat } = record);
    if (beat % BEATS_PER_SAVE === 0) await saveBeat();
    hasTable = true;
    failures = 0;
    dueAtMs = performance.now() + HEARTBEAT_MS;
  }

  const beating = repeat(RETRY_MS, beatIfDue, (err) => {
    hasTable = false;
    if (failures++ % FAILURES_PER_WARNING === 0) log.warn({ err }, 'cannot report capacity yet');
  });
  return () => beating.stop().then(saveBeat);
}
