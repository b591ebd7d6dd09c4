/*
 * No entry outlives its container, a directory or a bucket, though the two live on different shards.
 *
 * A guard is a row on the entries' shard. The commit that creates an entry requires it to be open.
 *
 * To remove a container:
 *   1. read its record;
 *   2. delete its guards, which stops new entries, and see that it is empty;
 *   3. delete its record, if that is unchanged since step 1.
 *
 * To open a guard, which the first writer that misses it does:
 *   a. create it as pending;
 *   b. touch the container's record, which must exist;
 *   c. mark it open, if it is unchanged since step a.
 *
 * If b comes after 1, then b or 3 fails. If it comes before, step 2 finds the guard. A crash at any
 * step leaves at most a missing or pending guard, which the next writer opens.
 */
import { randomUUID } from 'node:crypto';
import type { Operation } from '../operation.ts';
import type { Metadata } from './metadata.ts';
import type { Row, Step } from './table.ts';

export interface Guard {
  state: 'pending' | 'open';
  /** Tells this guard from an earlier one under the same key. */
  id: string;
  /** In a directory's guard, the number of its entries. */
  entries?: number;
}

export const OPEN = { state: 'open' } as const;

/** A container's record counts the touches, so that each one changes its etag. */
export interface Container {
  touches?: number;
}

/** Opens a guard. `touch` is step b; if it fails the container is gone, and this returns false. */
export function openGuard(
  metadata: Metadata,
  row: Row<Guard>,
  touch: Step,
  operation: Operation,
): Promise<boolean> {
  const onShard = { hashkey: row.hashkey };

  async function readOrCreate() {
    const found = await metadata.read(row, operation);
    if (found) return found;
    const create = row.put({ state: 'pending', id: randomUUID() }, null);
    await metadata.commit([create], operation, onShard);
    return metadata.read(row, operation);
  }

  return metadata.change(row, operation, async () => {
    const guard = await readOrCreate();
    // A remover took the new guard at once. Requiring it fails this attempt and starts another.
    if (!guard) return { steps: [row.require(OPEN)], result: true };
    if (guard.value.state === 'open') return { steps: [], result: true };

    if (await metadata.commit([touch], operation)) {
      return { steps: [row.put({ ...guard.value, ...OPEN }, guard.etag)], result: true };
    }
    return { steps: [row.delete(guard.etag)], result: false };
  });
}
