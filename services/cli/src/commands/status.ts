import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { printJson } from '../output.ts';
import { askSupervisor } from '../supervisor/control.ts';

export function addStatus(program: Command): void {
  program
    .command('status')
    .description("list the cluster's instances, how each is, and the active notices")
    .option('--json', 'print JSON: only what the supervisor or DNS knows, without asking around')
    .action(async ({ json }: { json?: boolean }, command: Command) => {
      const dataDir = DataDir.of(command);
      if (json) return printJson(await statusOf(dataDir));
      const cluster = await findRunningCluster(dataDir);
      await (await import('../health/status.ts')).printStatus(cluster);
    });
}

async function statusOf(dataDir: DataDir) {
  if (!dataDir.isForDeployment) return askSupervisor(dataDir, { command: 'status' });
  const cluster = await findRunningCluster(dataDir);
  const { domain, resolvers, instances } = cluster;
  const listed = await (await import('../cluster/roster.ts')).instancesOf(cluster)();
  const away = listed.filter(({ presence }) => presence !== 'present');
  return { domain, resolvers, instances, away };
}
