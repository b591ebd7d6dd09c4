/** When the records cannot be trusted to name all that a node should keep. */
import type { ChoreRecord, Operation, StorageNode, Upkeep } from '@mobula/store';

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
export function isInDoubt({ record }: StorageNode, sweep: SweepResult | undefined): boolean {
  const { rewound, sweepApprovedAt = 0 } = record ?? {};
  const isUnexamined =
    rewound && rewound.at > sweepApprovedAt && rewound.until > (sweep?.vouchedFrom ?? 0);
  return Boolean(sweep?.alarm ?? isUnexamined);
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
