import type { Progress } from '@mobula/jobs';
import { backgroundOperation, isStoreError } from '@mobula/store';
import { directoryOf } from '../tasks/assignment.ts';
import type { Workshop } from '../workshop.ts';

/** The least time that a runner gets before another tries too. Doing it twice is harmless. */
const MIN_TURN_MS = 30_000;

/**
 * Archives a job that is done, or later forgets it. A job whose archive cannot be written, as for want of
 * quota, is not forgotten: it is tried again after ever longer pauses.
 */
export async function retire(workshop: Workshop, id: string): Promise<void> {
  const { jobs, settings } = workshop;
  const operation = { ...backgroundOperation(), isOperator: false };
  const progress = await jobs.amend(id, takeTurn, operation);
  if (!progress) return;

  const job = await jobs.find(id, operation);
  const directory = job && (await directoryOf(workshop, job, operation));
  if (!directory || progress.archivedAt !== undefined) return jobs.forget(id, operation);

  const archivedAt = await directory.archive(jobs.ledger, progress).catch((error: unknown) => {
    // Its owner has removed the directory, and so wants no archive.
    if (isStoreError(error, 'NoSuchDirectory', 'ParentNotDirectory')) return Date.now();
    throw error;
  });
  await jobs.amend(id, () => ({ archivedAt, dueAt: Date.now() + settings.keepLiveMs }), operation);
}

function takeTurn({ dueAt, doneAt = 0, archivedAt, archiveStartedAt }: Progress) {
  const now = Date.now();
  if (dueAt > now) return undefined;
  const turnMs = archivedAt === undefined ? Math.max(MIN_TURN_MS, now - doneAt) : MIN_TURN_MS;
  return { dueAt: now + turnMs, archiveStartedAt: archiveStartedAt ?? now };
}
