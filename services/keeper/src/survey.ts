/** What the chores that look at every record share. */
import {
  type Cursor,
  type Extent,
  type Holding,
  mapConcurrently,
  type Mended,
  type Remedy,
  type Upkeep,
} from '@mobula/store';
import type { Shift } from './chore.ts';

const MAX_RECORDS_IN_FLIGHT = 16;
const MAX_EXTENTS_IN_FLIGHT = 2;

/** Looks at one extent, and says what to do about it, if anything. */
export type Diagnose = (extent: Extent) => Promise<Remedy | undefined> | Remedy | undefined;

/** Applies `diagnose` to every extent in the store, going on from the shift's cursor. */
export async function survey(
  upkeep: Upkeep,
  shift: Shift<{ cursor?: Cursor }, unknown>,
  diagnose: Diagnose,
  onOutcome: (mended: Mended, holding: Holding) => Promise<void> | void,
): Promise<void> {
  for await (const [holdings, cursor] of upkeep.holdings.walk(
    shift.progress?.cursor,
    shift.operation,
  )) {
    await shift.pace(holdings.length);
    await mapConcurrently(holdings, MAX_RECORDS_IN_FLIGHT, async (holding) => {
      for (const mended of await treat(upkeep, holding, shift, diagnose))
        await onOutcome(mended, holding);
    });
    shift.progress = Object.assign(shift.progress ?? {}, { cursor });
  }
}

export async function treat(
  { mender }: Upkeep,
  holding: Holding,
  shift: Shift<unknown, unknown>,
  diagnose: Diagnose,
): Promise<Mended[]> {
  const diagnoses = await mapConcurrently(holding.extents, MAX_EXTENTS_IN_FLIGHT, async (extent) =>
    diagnose(extent),
  );
  const remedies = diagnoses.filter((remedy) => remedy !== undefined);
  const outcomes = await mender.mend(holding, remedies, shift.operation, shift.paceCopy);
  for (const { remedy, done, problem } of outcomes) {
    const { extent, damaged, leaving } = remedy;
    const fields = { owner: holding.name.blobOwner, blobId: extent.blobId, damaged, leaving };
    const repaired = done.filter((node) => damaged.includes(node)).length;
    shift.count('copies_repaired', repaired);
    shift.count('copies_moved', done.length - repaired);
    if (repaired > 0) shift.log.warn(fields, 'rebuilt a damaged copy');
    if (problem === undefined) continue;
    shift.count('mends_failed');
    shift.log.error({ ...fields, problem }, 'cannot rebuild a copy');
  }
  return outcomes;
}
