/** Has every copy read back and checked, and mends what is wrong with it or with its place. */
import { type Cursor, type Extent, type Remedy, verifyCopy } from '@mobula/store';
import { type Chore, isOlderThan, type Workshop } from '../chore.ts';
import { diagnose } from '../diagnosis.ts';
import { survey } from '../survey.ts';

interface Progress {
  cursor?: Cursor;
}

export function scrub(workshop: Workshop): Chore<Progress, null> {
  const { store, settings } = workshop;
  const { upkeep } = store;

  /** Copies made while a datacenter was away share the others, and can now spread out. */
  function spreadOut(extent: Extent): Remedy | undefined {
    const holders = upkeep.nodes.named(extent.nodes);
    const datacenters = holders.map(({ datacenter }) => datacenter);
    const crowded = holders.find(({ datacenter }, i) => datacenters.indexOf(datacenter) < i);
    if (!crowded) return undefined;
    const others = holders.filter((node) => node !== crowded);
    const demand = { sizeBytes: extent.size };
    const to = upkeep.nodes.choose(demand, others, (node) =>
      Number(!datacenters.includes(node.datacenter)),
    );
    return to && { extent, damaged: [], leaving: [crowded.id], to: to.id };
  }

  return {
    name: 'scrub',
    isDue: (last) => isOlderThan(last, settings.scrubIntervalMs),
    async run(shift) {
      await survey(
        upkeep,
        shift,
        async (extent) => {
          const { remedy, isPartial } = await diagnose(workshop, extent, (node) =>
            verifyCopy(node, extent, shift.paceScrub),
          );
          shift.count('extents_scrubbed');
          return remedy ?? (isPartial ? undefined : spreadOut(extent));
        },
        async ({ remedy: { extent }, problem }) => {
          if (problem !== undefined)
            await upkeep.damage.file({ extent, attempts: 1 }, shift.operation);
        },
      );
      return null;
    },
  };
}
