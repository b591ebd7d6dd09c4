import type { Command } from 'commander';
import { addBucketTools } from './bucket-tools.ts';
import { addObjectTools } from './object-tools.ts';
import { addServerTools } from './server-tools.ts';

export function addMoray(program: Command): void {
  const moray = program
    .command('moray')
    .description("Moray's command-line tools, for a router or a shard");
  addBucketTools(moray);
  addObjectTools(moray);
  addServerTools(moray);
}
