import { isNamed } from '@mobula/runtime';
import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { print } from '../output.ts';
import { askSupervisor } from '../supervisor/control.ts';

export function addDown(program: Command): void {
  program
    .command('down')
    .description('stop the cluster; its data stays')
    .action(async (_options, command: Command) => {
      const dataDir = DataDir.of(command);
      try {
        await askSupervisor(dataDir, { command: 'down' });
        print(`Stopped. The data is in ${dataDir.root}`);
      } catch (error) {
        if (!isNamed(error, 'NotRunningError')) throw error;
        print(`No cluster is running in ${dataDir.root}`);
      }
    });
}
