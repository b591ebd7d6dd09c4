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
  /** The nodes whose copies were to be looked at, and could not be. */
  unreachable: string[];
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
  return {
    remedy,
    unreachable: staying.flatMap(({ id }, i) => (states[i] === 'unreachable' ? id : [])),
  };
}
