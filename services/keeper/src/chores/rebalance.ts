/*
 * Evens out how full the writable nodes are, when asked. One pass adds up what each holds, and a
 * second moves copies from those above their share to those below it.
 */
import type { Cursor, Extent, Remedy, StorageNode } from '@mobula/store';
import type { Chore, Workshop } from '../chore.ts';
import { survey } from '../survey.ts';

export interface RebalanceProgress {
  cursor?: Cursor;
  /** Bytes by node: what it holds during the first pass, and its excess during the second. */
  bytes: Record<string, number>;
  /** Absent during the first pass. */
  bytesToMove?: number;
  movedBytes: number;
  problem?: string;
}

export type RebalanceResult = Pick<RebalanceProgress, 'movedBytes' | 'problem'>;

export const REBALANCE = 'rebalance';

export function rebalance({
  store: { upkeep },
}: Workshop): Chore<RebalanceProgress, RebalanceResult> {
  const { nodes } = upkeep;

  /** A node's share is in proportion to what it holds and could hold. */
  function excesses(held: Record<string, number>): Record<string, number> {
    const members = nodes.listed.filter(({ isEligible, isUp }) => isEligible && isUp);
    const heldBy = ({ id }: StorageNode) => held[id] ?? 0;
    const capacityOf = (node: StorageNode) => heldBy(node) + node.availableBytes;
    const fill = sum(members.map(heldBy)) / Math.max(1, sum(members.map(capacityOf)));
    return Object.fromEntries(
      members.map((node) => [node.id, heldBy(node) - fill * capacityOf(node)]),
    );
  }

  /** A move must bring both nodes nearer their share, and cost neither spread nor preference. */
  function planMove(extent: Extent, excess: Record<string, number>): Remedy | undefined {
    const excessOf = ({ id }: StorageNode) => excess[id] ?? 0;
    const holders = nodes.named(extent.nodes);
    const spread = (all: StorageNode[]) => new Set(all.map(({ datacenter }) => datacenter)).size;
    for (const from of holders.toSorted((a, b) => excessOf(b) - excessOf(a))) {
      if (excessOf(from) <= extent.size / 2) break;
      const others = holders.filter((node) => node !== from);
      const suits = (node: StorageNode) =>
        -excessOf(node) > extent.size / 2 &&
        !holders.includes(node) &&
        node.dislike <= from.dislike &&
        spread([...others, node]) >= spread(holders);
      const to = nodes.choose({ sizeBytes: extent.size }, others, (node) => Number(suits(node)));
      if (!to) continue;
      excess[from.id] = excessOf(from) - extent.size;
      excess[to.id] = excessOf(to) + extent.size;
      return { extent, damaged: [], leaving: [from.id], to: to.id };
    }
    return undefined;
  }

  return {
    name: REBALANCE,
    isDue: () => false,
    async run(shift) {
      await nodes.connect();
      const progress = (shift.progress ??= { bytes: {}, movedBytes: 0 });
      if (progress.bytesToMove === undefined) {
        for await (const [holdings, cursor] of upkeep.holdings.walk(
          progress.cursor,
          shift.operation,
        )) {
          await shift.pace(holdings.length);
          for (const { size, nodes: holders } of holdings.flatMap(({ extents }) => extents)) {
            for (const id of holders) progress.bytes[id] = (progress.bytes[id] ?? 0) + size;
          }
          progress.cursor = cursor;
        }
        progress.bytes = excesses(progress.bytes);
        progress.bytesToMove = Math.round(
          sum(Object.values(progress.bytes).filter((bytes) => bytes > 0)),
        );
        progress.cursor = undefined;
      }

      await survey(
        upkeep,
        shift,
        (extent) => planMove(extent, progress.bytes),
        ({ remedy, done, problem }) => {
          progress.movedBytes += done.length * remedy.extent.size;
          progress.problem = problem ?? progress.problem;
        },
      );
      return { movedBytes: progress.movedBytes, problem: progress.problem };
    },
  };
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
