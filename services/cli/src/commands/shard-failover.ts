import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import type { ShardAccess } from '../failover/shard-access.ts';
import { parseReason } from './reason.ts';

const operations = () => import('../failover/operations.ts');

export function addShardFailover(group: Command): void {
  group
    .command('status [shard]')
    .description("show each shard's vnodes, health and members; fails if one is down")
    .option('--json', 'print JSON')
    .action((name: string | undefined, { json }: { json?: boolean }, command: Command) =>
      onShards(command, name, async (shards) => {
        const { showStatus } = await import('../failover/status.ts');
        if (!(await showStatus(shards, json ?? false))) process.exitCode = 1;
      }),
    );

  group
    .command('switchover <shard>')
    .description("make a shard's synchronous standby its primary")
    .option('--to <member>', 'refuse unless this member can take over')
    .action((name: string, { to }: { to?: string }, command: Command) =>
      onShard(command, name, async (shard) => (await operations()).switchover(shard, to)),
    );

  group
    .command('freeze <shard>')
    .description('stop a shard from failing over, and open a notice')
    .requiredOption('--reason <text>', 'shown by "shard status"', parseReason)
    .action((name: string, { reason }: { reason: string }, command: Command) =>
      onShard(command, name, async (shard) => (await operations()).freeze(shard, reason)),
    );

  group
    .command('unfreeze <shard>')
    .description('let a shard fail over again')
    .action((name: string, _options: object, command: Command) =>
      onShard(command, name, async (shard) => (await operations()).unfreeze(shard)),
    );
}

async function onShards(
  command: Command,
  only: string | undefined,
  work: (shards: ShardAccess[]) => Promise<void>,
): Promise<void> {
  const cluster = await findRunningCluster(DataDir.of(command));
  await (await import('../failover/shard-access.ts')).withShards(cluster, only, work);
}

function onShard(command: Command, name: string, work: (shard: ShardAccess) => Promise<void>) {
  return onShards(command, name, ([shard]) => work(shard as ShardAccess));
}
