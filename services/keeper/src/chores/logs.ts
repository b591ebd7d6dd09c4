/*
 * Moves the instances' logs into the store.
 *
 *   1. Ask each instance for its sealed segments.
 *   2. Store one as an object, with a header that says which segment that is.
 *   3. Tell the instance, which may then reuse the room.
 *
 * An instance keeps a segment until step 3. After a crash before it, step 2 finds its own header and
 * stores nothing twice.
 */
import { LogClient, Roster } from '@mobula/operations';
import { asError, NamedError, type SealedSegments } from '@mobula/runtime';
import { DAY_MS } from '@mobula/store';
import { type Chore, isOlderThan, type Shift, type Workshop } from '../chore.ts';
import { LogArchive } from '../log-archive.ts';

const OPERATOR = 'poseidon';
const MAX_LOOK_INTERVAL_MS = 20_000;
/** Segments do not wait once they take up this share of the room that an instance has for them. */
const PRESSING_SHARE = 0.25;

export function archiveLogs({ store, moray, settings }: Workshop): Chore {
  const roster = new Roster(settings);
  const { archiveLogsAfterMs, keepLogsDays, secret } = settings;

  /** Also deletes what has grown too old, which makes room for the new. */
  async function openArchive(shift: Shift<unknown, unknown>): Promise<LogArchive> {
    const { operation, log } = shift;
    const { Auth } = await import('@mobula/auth');
    const owner = await new Auth({ moray, secret, log }).findAccount(OPERATOR);
    if (!owner)
      throw new NamedError('NoOperatorError', `there is no account ${OPERATOR}; run mobula init`);
    // Logs must not take the room that is kept for repairs.
    const archive = new LogArchive(store, owner, { ...operation, isOperator: false });
    await archive.deleteBefore(Date.now() - keepLogsDays * DAY_MS, () => shift.pace(1));
    return archive;
  }

  function isRipe({ segments, maxBytes }: SealedSegments): boolean {
    const bytes = segments.reduce((sum, { size }) => sum + size, 0);
    const isOld = segments.some(({ changedAt }) => Date.now() - changedAt >= archiveLogsAfterMs);
    return isOld || bytes >= maxBytes * PRESSING_SHARE;
  }

  async function collect(
    client: LogClient,
    archive: LogArchive,
    shift: Shift<unknown, unknown>,
  ): Promise<void> {
    // Asked again, since a neighbour may have handed over the same segments meanwhile.
    for (const segment of (await client.sealed()).segments) {
      await shift.pace(1);
      await archive.add(segment, () => client.download(segment));
      await client.markArchived(segment);
      shift.count('log_bytes_archived', segment.size);
    }
  }

  return {
    name: 'logs',
    isDue: (last) => isOlderThan(last, Math.min(archiveLogsAfterMs, MAX_LOOK_INTERVAL_MS)),
    async run(shift) {
      const clients = (await roster.list()).flatMap(({ name, metricsUrl, presence }) =>
        metricsUrl !== null && presence === 'present'
          ? { name, client: new LogClient(metricsUrl, secret) }
          : [],
      );
      // One that does not answer keeps its segments for a later pass.
      const offers = await Promise.all(
        clients.map(({ client }) => client.sealed().catch(() => undefined)),
      );

      let archive: LogArchive | undefined;
      for (const [i, { name, client }] of clients.entries()) {
        const offer = offers[i];
        if (!offer || !isRipe(offer)) continue;
        try {
          archive ??= await openArchive(shift);
          await collect(client, archive, shift);
        } catch (error) {
          // This throws if the shift is over. Otherwise one instance must not hold up the others.
          await shift.pace(0);
          shift.log.warn(
            { member: name, cause: asError(error).message },
            'cannot archive its log yet',
          );
        }
      }
      return null;
    },
  };
}
