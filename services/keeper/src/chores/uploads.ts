/** Aborts the multipart uploads that their clients have left, and clears away the finished ones. */
import { type Chore, isOlderThan, type Workshop } from '../chore.ts';
import { doubts, uploadsInDoubtBefore } from '@mobula/store';

export function tidyUploads({ store, settings }: Workshop): Chore {
  const { abandonUploadsAfterMs, graceMs } = settings;
  return {
    name: 'uploads',
    isDue: (last) => isOlderThan(last, Math.min(graceMs, abandonUploadsAfterMs)),
    async run(shift) {
      const { operation } = shift;
      // After a restore, an upload that seems abandoned may be all that is left of a finished object.
      if ((await doubts(store.upkeep, operation)).size > 0) return null;
      const isOld = (time: number) => Date.now() - time > abandonUploadsAfterMs;
      for await (const [name, { state, createdAt }] of store.upkeep.uploads(operation)) {
        await shift.pace(1);
        // A crash may have come between finishing it and clearing its parts.
        if (state !== 'open') await store.uploads.clearParts(name, operation);
        if (!isOld(createdAt)) continue;
        if (state === 'open' && createdAt < uploadsInDoubtBefore(store.upkeep)) continue;
        if (!(await store.uploads.parts(name, operation)).every(({ mtime }) => isOld(mtime)))
          continue;
        await store.uploads.forget(name, operation);
        if (state === 'open') shift.count('uploads_abandoned');
      }
      return null;
    },
  };
}
