import type { Command } from 'commander';
import { onStore } from './on-store.ts';

export function addFsck(program: Command): void {
  program
    .command('fsck')
    .description('read every copy of every object; exits with 1 if any is left damaged')
    .option('--repair', 'rebuild the bad copies now, also those on nodes that are down')
    .option('--json', 'print JSON')
    .action(async (options: { repair?: boolean; json?: boolean }, command: Command) => {
      const { fsck } = await import('../storage/fsck.ts');
      if (!(await onStore(command, (access) => fsck(access, options)))) process.exitCode = 1;
    });
}
