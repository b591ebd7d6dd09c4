import type { Command } from 'commander';

export function addShard(program: Command): void {
  program.command('shard').description('manage the metadata shards');
}
