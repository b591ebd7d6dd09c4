import { type RegistryEntry, roleOf } from '@mobula/discovery';
import { formatAddress, type Registry, Reporter, Tally } from '@mobula/runtime';
import type { InstanceRegistry } from './registry.ts';

/** Prometheus's HTTP service discovery. Like DNS, it asks for no secret. */
export const TARGETS_PATH = '/v1/targets';

/** An instance that has fallen silent stays a target, so that Prometheus finds it down. */
export function scrapeTargets(roster: RegistryEntry[]): object[] {
  return roster.flatMap(({ name, address, services, presence }) => {
    const { service, metricsPort } = roleOf(services);
    if (presence === 'withdrawn' || metricsPort === undefined) return [];
    return { targets: [formatAddress(address, metricsPort)], labels: { instance: name, service } };
  });
}

export function reportRegistry(metrics: Registry, registry: InstanceRegistry): void {
  new Reporter(metrics).gauge('binder_instances', 'The instances that this binder knows of', () => {
    const tally = new Tally();
    for (const { presence } of registry.roster) tally.add(presence);
    return tally.by('presence');
  });
}
