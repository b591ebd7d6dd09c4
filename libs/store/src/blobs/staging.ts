/**
 * The copies that one write, clone or repair has made, and that no record names yet.
 *
 * A node promises not to let a copy be reaped within its commit window. So a commit is safe until the
 * first of its copies' windows closes, which is `commitBy`. Work that takes longer, such as rebuilding
 * a copy of a huge blob, renews the copies that are finished.
 */
import type { Stored } from '@mobula/mako-client';
import { StoreError } from '../errors.ts';
import type { Operation } from '../operation.ts';
import { mapConcurrently } from './concurrently.ts';
import type { StorageNode } from './storage-node.ts';

const RENEWALS_PER_WINDOW = 4;
const MAX_RENEWALS_IN_FLIGHT = 256;
const MAX_DELETES_IN_FLIGHT = 16;

export interface Copy {
  blobId: string;
  node: Pick<StorageNode, 'id' | 'isUp' | 'use'>;
}

interface StagedCopy extends Copy {
  expiresAtMs: number;
}

/** The result of the work, and when its copies stop being safe to name, if it made any. */
export interface Timed<Result> {
  result: Result;
  commitBy: number | undefined;
}

export class Staging {
  private readonly staged: StagedCopy[] = [];
  /** Attempts that failed, and may have left a copy all the same. */
  private readonly doubtful: Copy[] = [];
  private renewals: NodeJS.Timeout | undefined;
  private isRenewing = false;

  constructor(readonly operation: Operation) {}

  /** Runs the work that makes the copies. */
  async run<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
    try {
      return { result: await work(), commitBy: this.commitBy() };
    } finally {
      clearInterval(this.renewals);
    }
  }

  /** As `run`, for new blobs, which nobody else can name: if the work fails, they are deleted. */
  runOrUndo<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
    return this.run(work).catch(async (error: unknown) => {
      await deleteCopies([...this.staged, ...this.doubtful], this.operation);
      throw error;
    });
  }

  add({ blobId, node }: Copy, stored: Stored): void {
    this.staged.push({ blobId, node, expiresAtMs: expiryOf(stored) });
    this.renewals ??= setInterval(() => void this.renew(), stored.windowMs / RENEWALS_PER_WINDOW);
  }

  doubt(copy: Copy): void {
    this.doubtful.push(copy);
  }

  private commitBy(): number | undefined {
    let first: StagedCopy | undefined;
    for (const copy of this.staged)
      if (!first || copy.expiresAtMs < first.expiresAtMs) first = copy;
    if (!first || first.expiresAtMs > Date.now()) return first?.expiresAtMs;
    throw new StoreError(
      'StorageUnavailable',
      `the copy on ${first.node.id} is too old to be committed; try again, and check that node's clock`,
    );
  }

  private async renew(): Promise<void> {
    if (this.isRenewing) return;
    this.isRenewing = true;
    await mapConcurrently([...this.staged], MAX_RENEWALS_IN_FLIGHT, async (copy) => {
      const renewed = await copy.node
        .use((client) => client.renew(copy.blobId, this.operation.requestId))
        .catch(() => undefined);
      if (renewed) copy.expiresAtMs = expiryOf(renewed);
    });
    this.isRenewing = false;
  }
}

/** A node whose clock is ahead gains no time by it. */
function expiryOf({ storedAt, windowMs }: Stored): number {
  return Math.min(storedAt, Date.now()) + windowMs;
}

/** Never fails: what it cannot delete is left to the orphan sweep. */
export async function deleteCopies(copies: Copy[], { requestId }: Operation): Promise<void> {
  await mapConcurrently(copies, MAX_DELETES_IN_FLIGHT, async ({ blobId, node }) => {
    if (!node.isUp) return;
    await node.use((client) => client.delete(blobId, requestId)).catch(() => undefined);
  });
}
