import {
  type CopyState,
  type Extent,
  isDamaged,
  type Remedy,
  type StorageNode,
} from '@mobula/store';
import type { Workshop } from './chore.ts';

export interface Diagnosis {
  remedy: Remedy | undefined;
  /** Some copy that was to be looked at could not be. */
  isPartial: boolean;
}

/** Finds an extent's copies that must move, and those that `inspect` finds damaged. */
export async function diagnose(
  { store, watch }: Workshop,
  extent: Extent,
  inspect: (node: StorageNode) => Promise<CopyState> | CopyState,
): Promise<Diagnosis> {
  const holders = store.upkeep.nodes.named(extent.nodes);
  const leaving = holders.flatMap((node) => (watch.isLeaving(node) ? node.id : []));
  const staying = holders.filter(({ id }) => !leaving.includes(id));
  const states = await Promise.all(staying.map(async (node) => inspect(node)));
  const damaged = staying.flatMap(({ id }, i) => (isDamaged(states[i] ?? 'good') ? id : []));
  const remedy = damaged.length + leaving.length > 0 ? { extent, damaged, leaving } : undefined;
  return { remedy, isPartial: states.includes('unreachable') };
}
