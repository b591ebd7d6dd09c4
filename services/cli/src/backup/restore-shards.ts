/**
 * Puts a backup in the place of what the shards hold.
 *
 *   1. look at every shard, and refuse whatever is to be refused;
 *   2. close and empty each;
 *   3. load the rows, and have each shard count its own;
 *   4. open each again.
 *
 * A closed shard refuses every call, so a crash before 4 leaves nothing half-done in sight, and the
 * next restore starts over. After a crash in 4, it only opens the rest: the others may be in use.
 */
import type { RestoreStart, ShardContents } from '@mobula/moray-client';
import { Ring } from '@mobula/ring';
import { isNamed, NamedError } from '@mobula/runtime';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { layOut } from './layout.ts';
import { loadRows, type Tell } from './load-rows.ts';
import { isHousekeeping, isOwnTable } from './own-tables.ts';
import { ask, type ShardClients } from './shard-clients.ts';
import type { VerifiedBackup } from './verify.ts';

const MAX_START_WAIT_MS = 30_000;
const RETRY_PAUSE_MS = 100;
/** Counting a shard's rows takes the longest. */
const CALL_TIMEOUT_MS = 60 * 60_000;

export interface RestoreOptions {
  overwrite?: boolean;
  without?: string[];
}

type Inspected = ShardContents & { shard: string };

/** `onAccepted` runs once nothing more can be refused, and before anything changes. */
export async function restoreShards(
  clients: ShardClients,
  shards: readonly string[],
  backup: VerifiedBackup,
  { overwrite, without = [] }: RestoreOptions,
  onAccepted: () => Promise<void>,
): Promise<void> {
  const layout = layOut(backup, shards, without);
  const found = await Promise.all(shards.map((shard) => inspect(clients, shard)));
  requireOneCluster(found);
  const sealedRun = runToFinish(found, backup.id);
  const run = sealedRun ?? randomUUID();
  const call = (shard: string, method: string, args: unknown[]) =>
    ask(shard, clients.of(shard).call(method, args, { timeoutMs: CALL_TIMEOUT_MS }));
  const tell: Tell = (shard, method, ...args) => call(shard, method, [run, ...args]);

  if (!sealedRun && !overwrite) requireNoData(found);
  await onAccepted();
  if (!sealedRun) {
    const ring = ringOver(shards, found);
    await Promise.all(
      [...layout.buckets].map(([shard, buckets]) => {
        const start: RestoreStart = { run, backup: backup.id, ring: ring.toJSON(), buckets };
        return call(shard, 'beginRestore', [start]);
      }),
    );
    const sent = await loadRows(backup.archive, layout.sources, ring, tell);
    await Promise.all(
      shards.map((shard) => tell(shard, 'sealRestore', Object.fromEntries(sent.get(shard) ?? []))),
    );
  }
  for (const { shard, restore } of found) {
    if (restore || !sealedRun) await tell(shard, 'finishRestore');
  }
}

/** A shard that has only just been started may not be in DNS yet. */
async function inspect(clients: ShardClients, shard: string): Promise<Inspected> {
  const deadline = Date.now() + MAX_START_WAIT_MS;
  while (true) {
    try {
      const [contents] = await ask(shard, clients.of(shard).call('inspectShard', []));
      return { ...(contents as ShardContents), shard };
    } catch (error) {
      if (!isNamed(error, 'NoBackendError', 'NoDatabasePeersError') || Date.now() > deadline) {
        throw error;
      }
      await sleep(RETRY_PAUSE_MS);
    }
  }
}

/** The run that got as far as step 4 with this backup. Each run gives the shards a ring of its own. */
function runToFinish(found: Inspected[], backup: string): string | undefined {
  const closed = found.find(({ restore }) => restore);
  if (!closed?.restore) return undefined;
  const { run } = closed.restore;
  const isReady = ({ restore, ring }: Inspected) =>
    restore
      ? restore.run === run && restore.backup === backup && restore.isSealed
      : ring?.cluster === closed.ring?.cluster && ring?.version === closed.ring?.version;
  return found.every(isReady) ? run : undefined;
}

function requireOneCluster(found: Inspected[]): void {
  const [first, ...others] = found.filter(({ ring }) => ring);
  const stranger = others.find(({ ring }) => ring?.cluster !== first?.ring?.cluster);
  if (!first || !stranger) return;
  const problem = `the databases of ${first.shard} and ${stranger.shard} belong to different clusters`;
  throw new NamedError('RestoreError', `${problem}; check their URLs`);
}

/** What a closed shard holds is only part of a backup. */
function requireNoData(found: Inspected[]): void {
  const used = found
    .flatMap(({ restore, buckets }) => (restore ? [] : buckets))
    .filter(({ name, hasRows }) => !isHousekeeping(name) && (hasRows || !isOwnTable(name)))
    .map(({ name }) => name);
  if (used.length === 0) return;
  const problem = `this cluster already has data, in ${[...new Set(used)].sort().join(', ')}`;
  throw new NamedError('RestoreError', `${problem}; ${OVERWRITE_HINT}`);
}

export const OVERWRITE_HINT = 'restore into a new one, or give --overwrite to lose what it has';

/** It follows the cluster's own ring, so that running routers accept it, and ends any resharding. */
function ringOver(shards: readonly string[], found: Inspected[]): Ring {
  const [newest] = found.flatMap(({ ring }) => ring ?? []).sort((a, b) => b.version - a.version);
  if (!newest) return Ring.propose(randomUUID(), shards).next();
  const { format, cluster, version, owners } = newest;
  return Ring.parse({ format, cluster, version, owners, shards: newest.shards }).next(shards);
}
