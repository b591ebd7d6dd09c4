import { STORAGE_BUCKET, STORAGE_BUCKET_CONFIG, type StorageRecord } from '@mobula/mako-client';
import type { MorayClient } from '@mobula/moray-client';
import { type Logger, repeat } from '@mobula/runtime';
import type { Disk } from './disk/disk.ts';

const HEARTBEAT_MS = 3000;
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
      diskId: disk.id,
      acceptsBlobs: disk.acceptsBlobs,
    };
    await moray.putObject(STORAGE_BUCKET, key, record, { etag: found?.etag ?? null });
    hasTable = true;
    failures = 0;
    dueAtMs = performance.now() + HEARTBEAT_MS;
  }

  const beating = repeat(RETRY_MS, beatIfDue, (err) => {
    hasTable = false;
    if (failures++ % FAILURES_PER_WARNING === 0) log.warn({ err }, 'cannot report capacity yet');
  });
  return () => beating.stop();
}
