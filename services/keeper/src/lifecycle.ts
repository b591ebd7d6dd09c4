import type { Logger } from '@mobula/runtime';
import type { Operation, Store } from '@mobula/store';
import { randomUUID } from 'node:crypto';
import type { Settings } from './config.ts';
import { Expiry } from './expiry.ts';

/** Accounts fall into slices by the first digit of their uuid, and each slice has a lease. */
const SLICES = Array.from({ length: 16 }, (_, digit) => digit.toString(16));

/** One pass over the buckets of every slice that no other keeper has. */
export async function applyLifecycles(
  store: Store,
  settings: Settings,
  log: Logger,
  stopped: AbortSignal,
): Promise<void> {
  const { name: holder, lifecycleIntervalMs: leaseMs, dayMs } = settings;
  for (const slice of SLICES) {
    const operation: Operation = { requestId: randomUUID(), contacts: [] };
    let renewAt = 0;
    async function holdsLease(): Promise<boolean> {
      if (stopped.aborted) return false;
      if (Date.now() < renewAt) return true;
      const isHeld = await store.leases.take(`lifecycle-${slice}`, holder, leaseMs, operation);
      if (isHeld) renewAt = Date.now() + leaseMs / 2;
      return isHeld;
    }

    for await (const [bucket, rules] of store.buckets.withLifecycle(slice, operation)) {
      if (!(await holdsLease())) break;
      const expiry = new Expiry(store, bucket, rules, dayMs, operation);
      const fields = { req_id: operation.requestId, bucket: bucket.key };
      await expiry
        .run(holdsLease)
        .catch((err: unknown) => log.warn({ ...fields, err }, 'cannot apply a lifecycle'));
      if (expiry.deleted > 0)
        log.info({ ...fields, deleted: expiry.deleted }, 'applied a lifecycle');
    }
  }
}
