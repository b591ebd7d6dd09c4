import { type MorayClient, isMorayError } from '@mobula/moray-client';
import { asError, NamedError } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { withChosenName } from '../cluster/intent.ts';
import type { ShardSpec } from '../cluster/spec.ts';
import type { StoreAccess } from '../cluster/store-access.ts';
import { warnOfNotices } from '../health/notices.ts';
import { print } from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { askSupervisor } from '../supervisor/control.ts';

/** A step may fail because something restarts. Failing for this long needs the operator. */
const MAX_TROUBLE_MS = 30_000;
const RETRY_MS = 250;
/** Its rows are made again wherever they are missed. */
const EXPENDABLE_BUCKET = 'manta_bucket_guards';

export async function addShard(access: StoreAccess, wanted: ShardSpec): Promise<void> {
  await warnOfNotices(access);
  if (!access.cluster.isSupervised) {
    if (wanted.name !== undefined && wanted.postgres === undefined)
      return join(access.moray, wanted.name);
    const wayOut =
      'start its PostgreSQL and "mobula serve moray" yourself, then run: mobula shard add NAME';
    throw new NamedError(
      'UnsupervisedError',
      `this cluster has no supervisor to start a shard; ${wayOut}`,
    );
  }
  const naming = { given: wanted.name, choose: () => freeName(access.cluster) };
  return withChosenName(access.cluster.dataDir, 'shard', naming, async (name) => {
    await askSupervisor(access.cluster.dataDir, {
      command: 'add-shard',
      shard: { ...wanted, name },
    });
    await join(access.moray, name).catch(async (error: unknown) => {
      if (isMorayError(error, 'ReshardingError')) await dropUnlessInRing(access, name);
      throw error;
    });
  });
}

/** A refused shard may be another cluster's, which must not stay in this one's spec. */
async function dropUnlessInRing({ cluster, moray }: StoreAccess, name: string): Promise<void> {
  const { shards, goal = [] } = await moray.getRing();
  if ([...shards, ...goal].includes(name)) return;
  await askSupervisor(cluster.dataDir, { command: 'remove-shard', name });
}

async function join(moray: MorayClient, name: string): Promise<void> {
  await persistently(() => moray.setShard(name, true));
  await drive(moray, `Adding ${name}`);
  const ring = await persistently(() => moray.getRing());
  if (!ring.shards.includes(name))
    throw new NamedError('ReshardingError', `${name} was removed meanwhile`);
  print(`${name} holds ${ring.vnodesOf(name).length} vnodes`);
}

export async function removeShard({ cluster, moray }: StoreAccess, name: string): Promise<void> {
  const { shards, goal = [] } = await persistently(() => moray.getRing());
  const known = new Set([...shards, ...goal, ...cluster.spec.shards.map((shard) => shard.name)]);
  if (!known.has(name))
    throw new NamedError(
      'ReshardingError',
      `there is no shard ${name}; there are ${[...known].join(', ')}`,
    );
  await warnOfNotices({ moray });
  if (shards.includes(name)) await persistently(() => requireNothingStays(moray, name));

  await persistently(() => moray.setShard(name, false));
  await drive(moray, `Removing ${name}`);
  const ring = await persistently(() => moray.getRing());
  if ([...ring.shards, ...(ring.goal ?? [])].includes(name))
    throw new NamedError('ReshardingError', `${name} was added again meanwhile`);
  if (cluster.isSupervised) await askSupervisor(cluster.dataDir, { command: 'remove-shard', name });
  print(
    `${name} is removed. Its database is left as it is, with any bucket that was created directly on it`,
  );
}

/** Rows that belong to a shard, and not to a vnode, cannot move. */
async function requireNothingStays(moray: MorayClient, shard: string): Promise<void> {
  for (const { name, options } of await moray.listBuckets()) {
    if (options.routing !== 'shard' || name === EXPENDABLE_BUCKET) continue;
    if (
      (await moray.scan(name, { prefix: '', limit: 1, fields: [] }, { token: shard })).length === 0
    )
      continue;
    const problem = `bucket ${name} is routed by shard, and has rows on ${shard} that would be left behind`;
    throw new NamedError('ReshardingError', `${problem}; copy or delete them first`);
  }
}

async function drive(moray: MorayClient, title: string): Promise<void> {
  const bar = new ProgressBar(title);
  let [rows, total] = [0, 0];
  while (true) {
    const {
      vnodesLeft,
      move,
      isDone,
      rows: copied,
    } = await persistently(() => moray.reshardStep());
    [rows, total] = [rows + copied, Math.max(total, vnodesLeft)];
    if (isDone) return bar.finish(`${total} vnodes moved`);
    if (move)
      bar.show(total - vnodesLeft, total, `from ${move.from} to ${move.to}, ${rows} rows so far`);
  }
}

async function persistently<Result>(work: () => Promise<Result>): Promise<Result> {
  for (const deadline = Date.now() + MAX_TROUBLE_MS; ; await sleep(RETRY_MS)) {
    try {
      return await work();
    } catch (error) {
      if (isMorayError(error, 'ReshardingError')) throw error;
      if (Date.now() < deadline) continue;
      const wayOut =
        'Nothing is lost. Repeat the command, or leave it to a keeper, once that is mended.';
      throw new NamedError('ReshardingError', `${asError(error).message}\n${wayOut}`);
    }
  }
}

/** A removed shard's database may still be there, so its name is not used again. */
function freeName({ dataDir, spec }: StoreAccess['cluster']): string {
  const names = spec.shards.map(({ name }) => name);
  for (let number = names.length + 1; ; number++) {
    if (!names.includes(`shard-${number}`) && !existsSync(dataDir.instance(`postgres-${number}`)))
      return `shard-${number}`;
  }
}
