/*
 * Finds the copies on one node that no record names and that no commit queued: what crashed or
 * unconfirmed writes left behind.
 *
 * One pass has the node mark each such copy as a suspect. Deleted data looks the same until it is
 * collected, so a later pass considers only the suspects that have outlasted the grace period and
 * the garbage queue. It counts them first. If the metadata has gone back in time, they are somebody's
 * objects: so if there are many, or the node has seen a restore, it deletes none, and raises an alarm.
 */
import {
  isInDoubt,
  type JudgedCopy,
  mapConcurrently,
  type StorageNode,
  sweepName,
  type SweepResult,
  type Tally,
} from '@mobula/store';
import { type Chore, isOlderThan, type Shift, type Workshop } from '../chore.ts';

/** A few crashed writes explain this much on a node of any size. */
const ALWAYS_PLAUSIBLE = { blobs: 10, bytes: 1024 ** 3 };
const MAX_COPIES_IN_FLIGHT = 32;
/** Orphans are rare and can wait, so past a node's first blobs a routine pass slows down. */
const LEISURELY_AFTER_BLOBS = 5000;

interface Progress {
  after?: string;
  held: Tally;
}

export function sweep(
  { store, settings }: Workshop,
  node: StorageNode,
): Chore<Progress, SweepResult> {
  const { upkeep } = store;

  async function markSuspects(shift: Shift<Progress, SweepResult>): Promise<Tally> {
    const { after: start, held: before } = shift.progress ?? { held: tally([]) };
    let held = before;
    for await (const [copies, after] of upkeep.inventory(
      node,
      { of: 'blobs', after: start },
      shift.operation,
    )) {
      const isPressing = shift.isAwaited || isInDoubt(node, shift.last?.result);
      const isLeisurely = held.blobs >= LEISURELY_AFTER_BLOBS && !isPressing;
      await (isLeisurely ? shift.paceLeisurely(copies.length) : shift.pace(copies.length));
      const fresh = copies.filter(
        (copy) => copy.standing !== 'named' && copy.suspectedAt === undefined,
      );
      await mapConcurrently(fresh, MAX_COPIES_IN_FLIGHT, ({ id }) =>
        node.use((client) => client.suspect(id)),
      );
      held = tally(copies, held);
      shift.progress = { after, held };
    }
    return held;
  }

  async function* suspects(before: number, shift: Shift<Progress, SweepResult>) {
    for await (const [copies] of upkeep.inventory(node, { of: 'suspects' }, shift.operation)) {
      await shift.pace(copies.length);
      yield copies.filter(({ suspectedAt = Infinity }) => suspectedAt <= before);
    }
  }

  function isPlausible(orphans: Tally, held: Tally, last: SweepResult | undefined): boolean {
    if (settings.maxOrphanPct === 100) return true;
    // An alarm does not lapse because the node has filled up, or only some of the records are back.
    if (isInDoubt(node, last)) return orphans.blobs === 0;
    return (['blobs', 'bytes'] as const).every(
      (unit) =>
        orphans[unit] <=
        Math.max(ALWAYS_PLAUSIBLE[unit], (held[unit] * settings.maxOrphanPct) / 100),
    );
  }

  /** Suspects marked before this are neither being read nor waiting for the collector. */
  async function ripeBy({ operation }: Shift<Progress, SweepResult>): Promise<number> {
    if ((await upkeep.garbage.nodesWaitedFor(operation)).includes(node.id)) return 0;
    return Math.min(Date.now() - settings.graceMs, await upkeep.garbage.oldest(operation));
  }

  async function reap(
    { id, owner }: JudgedCopy,
    shift: Shift<Progress, SweepResult>,
  ): Promise<void> {
    const fate = await upkeep.reaper.reap(owner, id, node, shift.operation);
    if (fate === 'named') await node.use((client) => client.renew(id, shift.operation.requestId));
    if (fate !== 'deleted') return;
    shift.count('orphans_swept');
    shift.log.info({ blobId: id, owner }, 'swept a copy that no record names');
  }

  return {
    name: sweepName(node.id),
    isDue: (last) => isOlderThan(last, settings.graceMs),

    async run(shift) {
      const held = await markSuspects(shift);
      const last = shift.last?.result;
      const census = { from: shift.startedAt, to: Date.now() };
      const pending = last?.census ?? census;
      await upkeep.nodes.refresh();
      const ripe = await ripeBy(shift);

      // The suspects of whole passes are counted together: a few at a time, any number is plausible.
      const isCounting = pending.to < ripe;
      const approvedAt = node.record?.sweepApprovedAt ?? 0;
      const considered = () =>
        suspects(Math.max(isCounting ? pending.to : 0, Math.min(approvedAt, ripe)), shift);
      const isOrphan = ({ standing, suspectedAt = 0 }: JudgedCopy) =>
        standing === 'unnamed' && suspectedAt > approvedAt;
      let orphans = tally([]);
      for await (const page of considered()) orphans = tally(page.filter(isOrphan), orphans);

      const alarm = isPlausible(orphans, held, last) ? undefined : orphans;
      if (alarm)
        shift.log.error({ orphans, held }, 'too many orphans; is the metadata from an old backup?');
      let allowed = alarm ? 0 : orphans.blobs;
      for await (const page of considered()) {
        const condemned = page.filter((copy) => !isOrphan(copy) || allowed-- > 0);
        await mapConcurrently(condemned, MAX_COPIES_IN_FLIGHT, (copy) => reap(copy, shift));
      }

      if (isCounting)
        return { held, census, alarm, vouchedFrom: alarm ? last?.vouchedFrom : pending.from };
      return {
        ...last,
        held,
        census: pending,
        alarm: approvedAt > pending.to ? undefined : last?.alarm,
      };
    },
  };
}

function tally(copies: JudgedCopy[], { blobs, bytes }: Tally = { blobs: 0, bytes: 0 }): Tally {
  return {
    blobs: blobs + copies.length,
    bytes: copies.reduce((sum, { size }) => sum + size, bytes),
  };
}
