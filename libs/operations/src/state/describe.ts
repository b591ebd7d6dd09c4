import { MEBIBYTE, type NodeMode } from '@mobula/mako-client';
import { activitiesOf } from './activities.ts';
import type { ClusterState, ShardState, StorageState } from './cluster-state.ts';
import type { Figures } from './figures.ts';
import type { Observation } from './observer.ts';
import { stateOf } from './probe.ts';

export function describeCluster(seen: Observation): ClusterState {
  const instances = seen.instances.map(stateOf);
  return {
    sampledAt: seen.at,
    tiers: [...new Set(instances.map(({ service }) => service))].map((service) => ({
      service,
      instances: instances.filter((instance) => instance.service === service),
    })),
    shards: shardsOf(seen),
    storage: storageOf(seen),
    activities: activitiesOf(seen),
    gaps: Object.entries(seen.gaps).map(([part, reason]) => `${part}: ${reason}`),
  };
}

/** A shard is up if a read reached it, or if a moray of it is ready, which takes its database. */
export function shardsOf({ ring, instances, metadataProblem }: Observation): ShardState[] {
  const morays = instances.filter(({ service }) => service === 'moray');
  const names = [
    ...(ring?.shards ?? []),
    ...(ring?.goal ?? []),
    ...morays.flatMap(({ shard }) => shard ?? []),
  ];
  return [...new Set(names)].map((name) => {
    const vnodes = ring?.vnodesOf(name).length ?? null;
    const own = morays.filter(({ shard }) => shard === name);
    const wasRead = metadataProblem === undefined && ring?.shards.includes(name) === true;
    const isUp = wasRead || own.some(({ health }) => health === 'up');
    if (isUp) return { name, vnodes, isUp };
    const problems = own.map(
      (it) => `${it.name} is ${it.health}${it.problem ? `: ${it.problem}` : ''}`,
    );
    return { name, vnodes, isUp, problem: problems.join('; ') || 'no moray of it is registered' };
  });
}

/**
 * A mako's own answer is newer than its row in the table. It also stands in for the row, since a
 * full disk may well be what took the table's shard down.
 */
export function storageOf({ storage, instances, placement, at }: Observation): StorageState[] {
  const makos = instances.filter(({ service }) => service === 'mako');
  const rows =
    storage ?? makos.flatMap(({ name, figures }) => (figures ? standIn(name, figures, at) : []));
  return rows.map((row) => {
    const { manta_storage_id: name, datacenter, mode = 'writable', timestamp: reportedAt } = row;
    const { health = 'up', figures } = makos.find((mako) => mako.name === name) ?? {};
    const percentUsed = figures?.value('mako_used_percent') ?? row.percentUsed;
    const availableBytes = figures?.value('mako_available_bytes') ?? row.availableMB * MEBIBYTE;
    return {
      ...{ name, datacenter, mode, health, percentUsed, availableBytes },
      totalBytes: figures?.value('mako_disk_bytes') ?? null,
      blobs: figures?.value('mako_blobs') ?? row.blobs,
      isFull: availableBytes === 0 || percentUsed > placement.maxUtilizationPct,
      reportedAt,
    };
  });
}

function standIn(name: string, figures: Figures, timestamp: number) {
  const mode: NodeMode = figures.value('mako_writable') === 0 ? 'readonly' : 'writable';
  const unknown = { datacenter: '', percentUsed: 0, availableMB: 0, blobs: 0 };
  return { ...unknown, manta_storage_id: name, mode, timestamp };
}
