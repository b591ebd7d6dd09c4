import type { Command } from 'commander';
import { onStore } from './on-store.ts';
import { addShardFailover } from './shard-failover.ts';

const resharding = () => import('../shards/reshard.ts');

export function addShard(program: Command): void {
  const group = program.command('shard').description('manage the metadata shards');
  addShardFailover(group);
  group
    .command('add')
    .description('start a new shard, and move its share of the names onto it')
    .argument('[name]', 'by default the next shard-N')
    .option('--postgres <url>', 'an empty database of your own, in place of an embedded one')
    .action((name: string | undefined, { postgres }: { postgres?: string }, command: Command) =>
      onStore(command, async (access) => (await resharding()).addShard(access, { name, postgres })),
    );
  group
    .command('remove')
    .description("move a shard's names to the others, and stop it")
    .argument('<name>')
    .action((name: string, _options, command: Command) =>
      onStore(command, async (access) => (await resharding()).removeShard(access, name)),
    );
}
