/** Has every copy read back and checked, and mends what is wrong with it or with its place. */
import {
  type CopyState,
  type Cursor,
  type Extent,
  type Remedy,
  type StorageNode,
  verifyCopy,
} from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Chore, isOlderThan, type Shift, type Workshop } from '../chore.ts';
import { diagnose } from '../diagnosis.ts';
import { survey } from '../survey.ts';

const RETRY_MS = 500;

interface Progress {
  cursor?: Cursor;
}

export function scrub(workshop: Workshop): Chore<Progress, null> {
  const { store, settings, watch } = workshop;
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

  /** Waits for a node that is only away, or its copies would go unchecked until the next scrub. */
  async function verify(
    node: StorageNode,
    extent: Extent,
    shift: Shift<Progress, null>,
  ): Promise<CopyState> {
    const deadline = Date.now() + settings.deadAfterMs;
    while (true) {
      const state = await verifyCopy(node, extent, shift.paceScrub);
      if (state !== 'unreachable' || watch.isLeaving(node) || Date.now() > deadline) return state;
      await sleep(RETRY_MS);
      await shift.pace(0);
    }
  }

  return {
    name: 'scrub',
    isDue: (last) => isOlderThan(last, settings.scrubIntervalMs),
    async run(shift) {
      await survey(
        upkeep,
        shift,
        async (extent) => {
          const { remedy, unreachable } = await diagnose(workshop, extent, (node) =>
            verify(node, extent, shift),
          );
          shift.count('extents_scrubbed');
          return remedy ?? (unreachable.length > 0 ? undefined : spreadOut(extent));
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
