import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { print } from '../output.ts';
import { askSupervisor } from '../supervisor/control.ts';

const ACTIONS = [
  ['start', 'start an instance, and wait until it is ready'],
  ['stop', 'stop an instance; it stays stopped'],
  ['restart', 'stop an instance, then start it'],
] as const;

export function addInstance(program: Command): void {
  const group = program.command('instance').description('stop or start one instance');
  for (const [action, description] of ACTIONS) {
    group
      .command(action)
      .description(description)
      .argument('<name>', 'as "mobula status" lists it')
      .action(async (instance: string, _options, command: Command) => {
        await askSupervisor(DataDir.of(command), { command: action, instance });
        print(`${instance} is ${action === 'stop' ? 'stopped' : 'running'}`);
      });
  }
}
