import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import type { StoreAccess } from '../cluster/store-access.ts';

/** Runs `work` on the store of the cluster that a command was pointed at. Loads it only then. */
export async function onStore<Result>(
  command: Command,
  work: (access: StoreAccess) => Promise<Result>,
): Promise<Result> {
  const cluster = await findRunningCluster(DataDir.of(command));
  return (await import('../cluster/store-access.ts')).withStore(cluster, work);
}
