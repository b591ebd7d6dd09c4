import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { print, printable } from '../output.ts';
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

  group
    .command('forget')
    .description('in a cluster with no supervisor, stop listing an instance that is gone for good')
    .argument('<name>')
    .action(async (name: string, _options, command: Command) => {
      const cluster = await findRunningCluster(DataDir.of(command));
      await (await import('../cluster/roster.ts')).forgetInstance(cluster, name);
      print(printable(`${name} is forgotten`));
    });
}
