/** Gives back the space of deleted and overwritten data, once readers have had their grace period. */
import { type GarbageEntry, type Leftovers, mapConcurrently, type Operation } from '@mobula/store';
import type { Chore, Shift, Workshop } from '../chore.ts';

const MAX_ENTRIES_IN_FLIGHT = 64;
const MAX_EXTENTS_IN_FLIGHT = 16;

export function collect({ store: { upkeep }, settings }: Workshop): Chore {
  const { garbage, nodes, reaper } = upkeep;

  /** The nodes that entries wait for, and that are back or will never be. */
  async function nodesToVisit(operation: Operation): Promise<string[]> {
    const waitedFor = await garbage.nodesWaitedFor(operation);
    return waitedFor.filter((id) => nodes.get(id).isUp || isRetired(id));
  }

  function isRetired(id: string): boolean {
    const { record, mode, isUp } = nodes.get(id);
    return !isUp && (!record || mode === 'drained');
  }

  async function collectEntry(entry: GarbageEntry, shift: Shift<unknown, unknown>): Promise<void> {
    const { blobOwner, extents } = entry.value;
    const { operation } = shift;
    const verdict = await reaper.judge(
      blobOwner,
      extents.map(({ blobId }) => blobId),
      operation,
    );
    const leftovers: Leftovers = { later: [], waiting: new Map() };
    await mapConcurrently(extents, MAX_EXTENTS_IN_FLIGHT, async (extent) => {
      await shift.pace(1);
      const collectFrom = async (id: string) => {
        const fate = await reaper.collect(
          blobOwner,
          extent.blobId,
          nodes.get(id),
          verdict,
          operation,
        );
        const copy = { ...extent, nodes: [id] };
        if (fate === 'deleted') shift.count('copies_collected');
        if (fate === 'spared') leftovers.later.push(copy);
        if (fate !== 'unreachable' || isRetired(id)) return;
        if (!leftovers.waiting.get(id)?.push(copy)) leftovers.waiting.set(id, [copy]);
      };
      await Promise.all(extent.nodes.map(collectFrom));
    });
    await garbage.close(entry, leftovers, operation);
  }

  async function collectAll(pages: AsyncIterable<GarbageEntry[]>, shift: Shift<unknown, unknown>) {
    for await (const page of pages) {
      await mapConcurrently(page, MAX_ENTRIES_IN_FLIGHT, (entry) =>
        collectEntry(entry, shift).catch(async (err: unknown) => {
          // One owner that cannot be read must not block the queue. It goes to the back.
          await shift.pace(0);
          await garbage.close(
            entry,
            { later: entry.value.extents, waiting: new Map() },
            shift.operation,
          );
          shift.log.warn({ err, owner: entry.value.blobOwner }, 'cannot collect this yet');
        }),
      );
    }
  }

  return {
    name: 'collect',
    async isDue(_last, operation) {
      const isRipe = (await garbage.oldest(operation)) < Date.now() - settings.graceMs;
      return isRipe || (await nodesToVisit(operation)).length > 0;
    },
    async run(shift) {
      const { operation } = shift;
      await collectAll(garbage.before(Date.now() - settings.graceMs, operation), shift);
      for (const id of await nodesToVisit(operation)) {
        await collectAll(garbage.waitingFor(id, operation), shift);
      }
      return null;
    },
  };
}
