/** Follows up the damage that reads have met, and what other chores could not mend at once. */
import { type Extent, mapConcurrently, type Operation, verifyCopy } from '@mobula/store';
import type { Chore, Shift, Workshop } from '../chore.ts';
import { diagnose } from '../diagnosis.ts';
import { treat } from '../survey.ts';

const MAX_REPORTS_IN_FLIGHT = 8;

export function repair(workshop: Workshop): Chore {
  const { upkeep } = workshop.store;
  const { damage, nodes } = upkeep;

  /** A reader does not know the blob's owner, but any node that has a copy does. */
  async function holdingOf({ blobId, nodes: holders }: Extent, operation: Operation) {
    for (const node of new Set([...nodes.named(holders), ...nodes.listed])) {
      const copy =
        node.isUp && (await node.use((client) => client.stat(blobId)).catch(() => undefined));
      const claimants = copy ? upkeep.names.claimants(copy.owner) : undefined;
      if (typeof claimants !== 'object') continue;
      return (await upkeep.holdings.find(claimants, [blobId], operation)).get(blobId);
    }
    return nodes.named(holders).every(({ isUp }) => isUp) ? undefined : 'unknown';
  }

  /** Tells whether there is nothing more to do. */
  async function followUp(reported: Extent, shift: Shift<unknown, unknown>): Promise<boolean> {
    const holding = await holdingOf(reported, shift.operation);
    if (typeof holding !== 'object') return holding === undefined;
    const unreached: unknown[] = [];
    const outcomes = await treat(upkeep, holding, shift, async (extent) => {
      if (extent.blobId !== reported.blobId) return undefined;
      const { remedy, unreachable } = await diagnose(workshop, extent, (node) =>
        verifyCopy(node, extent, shift.paceCopy),
      );
      unreached.push(...unreachable);
      return remedy;
    });
    return unreached.length === 0 && outcomes.every(({ problem }) => problem === undefined);
  }

  return {
    name: 'repair',
    isDue: async (_last, operation) => (await damage.due(operation)).length > 0,
    async run(shift) {
      for (let due; (due = await damage.due(shift.operation)).length > 0;) {
        await shift.pace(due.length);
        await mapConcurrently(due, MAX_REPORTS_IN_FLIGHT, async (report) => {
          const isSettled = await followUp(report.value.extent, shift).catch((err: unknown) => {
            shift.log.warn(
              { err, blobId: report.value.extent.blobId },
              'cannot look into a report yet',
            );
            return false;
          });
          await damage.close(report, isSettled, shift.operation);
        });
      }
      return null;
    },
  };
}
