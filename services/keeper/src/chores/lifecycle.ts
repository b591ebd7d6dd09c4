import { type Chore, isOlderThan, type Workshop } from '../chore.ts';
import { Expiry } from './expiry.ts';

/** Accounts fall into slices by the first digit of their uuid, so that keepers can share them. */
const SLICES = Array.from({ length: 16 }, (_, digit) => digit.toString(16));

interface Progress {
  /** The key of the last bucket that is done. */
  after: string;
}

/** Carries out the buckets' lifecycle rules. */
export function lifecycles({ store, settings }: Workshop): Chore<Progress, null>[] {
  return SLICES.map((slice) => ({
    name: `lifecycle/${slice}`,
    isDue: (last) => isOlderThan(last, settings.lifecycleIntervalMs),
    async run(shift) {
      const { operation, log } = shift;
      for await (const [bucket, rules] of store.buckets.withLifecycle(slice, operation)) {
        if (bucket.key <= (shift.progress?.after ?? '')) continue;
        const expiry = new Expiry(store, bucket, rules, settings.dayMs, operation);
        await expiry
          .run(() => shift.pace(1))
          .catch(async (err: unknown) => {
            await shift.pace(0);
            log.warn({ bucket: bucket.key, err }, 'cannot apply a lifecycle');
          });
        shift.count('versions_expired', expiry.deleted);
        if (expiry.deleted > 0)
          log.info({ bucket: bucket.key, deleted: expiry.deleted }, 'applied a lifecycle');
        shift.progress = { after: bucket.key };
      }
      return null;
    },
  }));
}
