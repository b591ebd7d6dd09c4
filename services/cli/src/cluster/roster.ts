import {
  compareInstances,
  type InstanceSource,
  type ListedInstance,
  Roster,
} from '@mobula/operations';
import { NamedError } from '@mobula/runtime';
import { askSupervisor } from '../supervisor/control.ts';
import type { InstanceStatus } from '../supervisor/supervised.ts';
import type { RunningCluster } from './running-cluster.ts';
import { SERVICES } from './services.ts';

const PRESENCE = { running: 'present', starting: 'silent', stopped: 'withdrawn' } as const;

/** Every instance, also those that are away. A supervisor knows them even when no binder does. */
export function instancesOf(cluster: RunningCluster): InstanceSource {
  if (!cluster.isSupervised) return rosterOf(cluster).list;
  return async () => {
    const { instances } = await askSupervisor(cluster.dataDir, { command: 'status' });
    return instances.map(describe).sort(compareInstances);
  };
}

export async function forgetInstance(cluster: RunningCluster, name: string): Promise<void> {
  const refusal = (problem: string) => new NamedError('InstanceError', problem);
  if (cluster.isSupervised) throw refusal('a supervisor runs what its spec says; change the spec');
  const roster = rosterOf(cluster);
  const known = (await roster.list()).find((instance) => instance.name === name);
  if (!known) throw refusal(`there is no instance ${name}; see "mobula status"`);
  if (known.presence === 'present') throw refusal(`${name} is still running; stop it first`);
  if (known.service === 'binder') throw refusal('to forget a binder, take it out of the resolvers');
  await roster.forget(name);
}

function rosterOf({ domain, resolvers, secret }: RunningCluster): Roster {
  return new Roster({ domain, resolvers, secret, services: Object.keys(SERVICES) });
}

function describe({ name, service, state, metricsUrl }: InstanceStatus): ListedInstance {
  // The plan names a shard's instances after its number.
  const [, number] = ['moray', 'postgres'].includes(service) ? name.split('-') : [];
  const shard = number === undefined ? undefined : `shard-${number}`;
  return { name, service, shard, metricsUrl, presence: PRESENCE[state] };
}
