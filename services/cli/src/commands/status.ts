import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { printJson, printTable } from '../output.ts';
import { askSupervisor } from '../supervisor/control.ts';

export function addStatus(program: Command): void {
  program
    .command('status')
    .description("list the cluster's instances")
    .option('--json', 'print JSON')
    .action(async ({ json }: { json?: boolean }, command: Command) => {
      const status = await statusOf(DataDir.of(command));
      if (json) return printJson(status);
      printTable(
        ['NAME', 'SERVICE', 'STATE', 'PID', 'URL'],
        status.instances.map(({ name, service, state, pid, url, error }) => [
          name,
          service,
          state,
          pid,
          state === 'starting' && error !== undefined ? `(${error})` : url,
        ]),
      );
    });
}

async function statusOf(dataDir: DataDir) {
  if (!dataDir.isForDeployment) return askSupervisor(dataDir, { command: 'status' });
  const { domain, resolvers, instances } = await findRunningCluster(dataDir);
  return { domain, resolvers, instances };
}
