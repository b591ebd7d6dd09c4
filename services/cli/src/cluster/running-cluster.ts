import { NamedError } from '@mobula/runtime';
import { askSupervisor, type ClusterStatus } from '../supervisor/control.ts';
import type { DataDir } from './data-dir.ts';
import { readManifest } from './manifest.ts';
import type { Spec } from './spec.ts';

/** What a command needs in order to talk to a local cluster. */
export interface RunningCluster extends ClusterStatus {
  dataDir: DataDir;
  secret: string;
  spec: Spec;
}

export async function findRunningCluster(dataDir: DataDir): Promise<RunningCluster> {
  const status = await askSupervisor(dataDir, { command: 'status' });
  const manifest = await readManifest(dataDir);
  if (!manifest) throw new NamedError('DataDirError', `the cluster in ${dataDir.root} is starting`);
  return { ...status, dataDir, secret: manifest.secret, spec: manifest.spec };
}
