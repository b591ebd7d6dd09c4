/** When the records cannot be trusted to name all that a node should keep. */
import type { StorageNode } from '../blobs/storage-node.ts';
import type { Operation } from '../operation.ts';
import type { ChoreRecord } from './chores.ts';
import type { Upkeep } from './upkeep.ts';

export interface Tally {
  blobs: number;
  bytes: number;
}

export interface SweepResult {
  held: Tally;
  /** The oldest pass whose suspects have not been counted. */
  census: { from: number; to: number };
  /** The start of the last pass whose suspects were counted, and found plausible. */
  vouchedFrom?: number;
  /** The orphans that were not deleted, because they may be somebody's objects. */
  alarm?: Tally;
}

export function sweepName(node: string): string {
  return `sweep/${node}`;
}

/** Whether a node has raised an alarm, or has seen a restore that its sweep has yet to look into. */
export function isInDoubt(
  { record, isUp }: Pick<StorageNode, 'record' | 'isUp'>,
  sweep: SweepResult | undefined,
): boolean {
  // It has not reported since a restore.
  if (isUp && record?.beat === 0) return true;
  const { rewound, sweepApprovedAt = 0 } = record ?? {};
  const isUnexamined =
    rewound && rewound.at > sweepApprovedAt && rewound.until > (sweep?.vouchedFrom ?? 0);
  return Boolean(sweep?.alarm ?? isUnexamined);
}

/**
 * An upload that a restore brought back as open may have been finished since, and its parts be all
 * that is left of an object. Those begun before this time are kept until the operator approves.
 */
export function uploadsInDoubtBefore({ nodes }: Upkeep): number {
  const times = nodes.listed.map(({ record, mode }) => {
    const { rewound, restoredAt = 0, sweepApprovedAt = 0 } = record ?? {};
    const at = Math.max(restoredAt, rewound?.at ?? 0);
    return mode !== 'drained' && at > sweepApprovedAt ? at : 0;
  });
  return Math.max(0, ...times);
}

/** By node: the orphans that raised its alarm, or null if they have not been counted yet. */
export async function doubts(
  upkeep: Upkeep,
  operation: Operation,
): Promise<Map<string, Tally | null>> {
  const records = (await upkeep.chores.readAll(operation)) as Map<
    string,
    ChoreRecord<unknown, SweepResult>
  >;
  return new Map(
    upkeep.nodes.listed.flatMap((node) => {
      const sweep = records.get(sweepName(node.id))?.last?.result;
      return isInDoubt(node, sweep) ? [[node.id, sweep?.alarm ?? null]] : [];
    }),
  );
}
