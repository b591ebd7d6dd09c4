import { NamedError } from '@mobula/runtime';
import { askSupervisor } from '../supervisor/control.ts';
import type { InstanceStatus } from '../supervisor/supervised.ts';
import type { DataDir } from './data-dir.ts';
import type { Endpoints } from './endpoints.ts';
import { readManifest } from './manifest.ts';
import type { Directions } from './plan.ts';
import type { Spec } from './spec.ts';

/** What a command needs in order to talk to a cluster. */
export interface RunningCluster extends Directions {
  /** Holds the accounts' keys, and for a supervised cluster everything else. */
  dataDir: DataDir;
  secret: string;
  /** False if something else runs the instances, such as a container engine. */
  isSupervised: boolean;
  /** Without a supervisor, those that DNS lists. */
  instances: InstanceStatus[];
  /** Without a supervisor it lists no shards and no makos: ask the ring and the storage table. */
  spec: Spec;
  /** Where clients connect, if not to the instances themselves. */
  frontDoor?: Endpoints;
}

export async function findRunningCluster(dataDir: DataDir): Promise<RunningCluster> {
  if (dataDir.isForDeployment) return (await import('./deployment.ts')).findDeployment(dataDir);

  const status = await askSupervisor(dataDir, { command: 'status' });
  const manifest = await readManifest(dataDir);
  if (!manifest) throw new NamedError('DataDirError', `the cluster in ${dataDir.root} is starting`);
  return { ...status, dataDir, isSupervised: true, secret: manifest.secret, spec: manifest.spec };
}
