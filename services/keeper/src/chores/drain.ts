/*
 * A drain is over when no record names the node, and none can come to.
 *
 * A pass over the records can miss a blob that moves between them, and cannot see a write that has
 * stored its copy and not yet committed. The node's own list shows both, so it has the last word.
 */
import { doubts, type StorageNode, type Upkeep } from '@mobula/store';
import type { Shift } from '../chore.ts';

/** With more young copies than this in doubt, the drain simply waits until they are old. */
const MAX_YOUNG_COPIES = 100_000;
const RECHECK_MS = 2000;
const DOUBT_RECHECK_MS = 60_000;

interface Wait {
  retryAt: number;
  waitingFor: string;
}

/** Marks a node as drained, or says what stands in the way. It must already refuse new blobs. */
export async function finishDrain(
  upkeep: Upkeep,
  node: StorageNode,
  movedInThisPass: number,
  shift: Shift<unknown, unknown>,
): Promise<Wait | undefined> {
  if ((await doubts(upkeep, shift.operation)).has(node.id)) {
    return {
      retryAt: Date.now() + DOUBT_RECHECK_MS,
      waitingFor: `the orphans on ${node.id} to be explained`,
    };
  }
  // A node that is down has no say, so there it takes a pass that finds nothing.
  const wait = node.isUp
    ? await lookForStragglers(upkeep, node, shift)
    : movedInThisPass > 0 && anotherPass();
  if (wait) return wait;
  await upkeep.order(
    node.id,
    (record) => (record?.mode === 'draining' ? { mode: 'drained' } : {}),
    shift.operation,
  );
  shift.log.info({ node: node.id }, 'a node is drained');
  return undefined;
}

async function lookForStragglers(
  upkeep: Upkeep,
  node: StorageNode,
  shift: Shift<unknown, unknown>,
): Promise<Wait | undefined> {
  const young = new Set<string>();
  let [firstStoredAt, lastClosesAt] = [Infinity, 0];
  for await (const [copies] of upkeep.inventory(node, { of: 'blobs' }, shift.operation)) {
    await shift.pace(copies.length);
    for (const { id, standing, storedAt, windowMs } of copies) {
      if (standing === 'named') return anotherPass();
      if (standing === 'surplus' || storedAt + windowMs < Date.now() - RECHECK_MS) continue;
      if (young.size <= MAX_YOUNG_COPIES) young.add(id);
      firstStoredAt = Math.min(firstStoredAt, storedAt - windowMs);
      lastClosesAt = Math.max(lastClosesAt, storedAt + windowMs);
    }
  }

  // A copy in the garbage queue has had its commit.
  if (young.size > 0 && young.size <= MAX_YOUNG_COPIES) {
    for await (const page of upkeep.garbage.under(
      '',
      shift.operation,
      new Date(firstStoredAt).toISOString(),
    )) {
      await shift.pace(page.length);
      for (const { blobId } of page.flatMap(({ value }) => value.extents)) young.delete(blobId);
    }
  }
  if (young.size === 0) return undefined;
  const until = new Date(lastClosesAt).toISOString();
  const retryAt = Date.now() + Math.max(RECHECK_MS, (lastClosesAt - Date.now()) / 16);
  return {
    retryAt,
    waitingFor: `${young.size} writes that may still commit, until ${until} at most`,
  };
}

function anotherPass(): Wait {
  return { retryAt: Date.now(), waitingFor: 'another pass' };
}
