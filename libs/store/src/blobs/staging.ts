/**
 * The copies that one write or clone has made, and that no record names yet.
 *
 * The orphan sweep condemns an unnamed copy once it is older than the grace period, which is longer
 * than the commit window. So a commit is safe if every copy that it names has been younger than the
 * window all its life, and `commitBy` is the moment when that stops being certain.
 *
 * Work that outlasts the window, such as rebuilding a copy of a huge blob, renews the copies that
 * are finished. A renewal counts only if it is acknowledged before the copy's time is up: one that
 * comes later may follow a sweep's verdict.
 */
import type { Stored } from '@mobula/mako-client';
import { StoreError } from '../errors.ts';
import type { Operation } from '../operation.ts';
import { mapConcurrently } from './concurrently.ts';
import type { Extent } from './content.ts';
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

export class Staging {
  private readonly staged: StagedCopy[] = [];
  /** Attempts that failed, and may have left a copy all the same. */
  private readonly doubtful: Copy[] = [];
  private isRenewing = false;

  constructor(
    private readonly windowMs: number,
    readonly operation: Operation,
  ) {}

  /** Runs the work that makes the copies. If it fails, they are deleted. */
  async run(work: () => Promise<Extent[]>): Promise<{ extents: Extent[]; commitBy: number }> {
    const renewals = setInterval(() => void this.renew(), this.windowMs / RENEWALS_PER_WINDOW);
    try {
      const extents = await work();
      const commitBy = this.commitBy();
      const strays = this.doubtful.filter((copy) => !this.isStaged(copy));
      if (strays.length > 0) void deleteCopies(strays, this.operation);
      return { extents, commitBy };
    } catch (error) {
      await deleteCopies([...this.staged, ...this.doubtful], this.operation);
      throw error;
    } finally {
      clearInterval(renewals);
    }
  }

  add({ blobId, node }: Copy, stored: Stored): void {
    this.staged.push({ blobId, node, expiresAtMs: this.expiryOf(stored) });
  }

  doubt(copy: Copy): void {
    this.doubtful.push(copy);
  }

  private commitBy(): number {
    const now = Date.now();
    let commitBy = now + this.windowMs;
    for (const { node, expiresAtMs } of this.staged) {
      commitBy = Math.min(commitBy, expiresAtMs);
      if (expiresAtMs > now) continue;
      throw new StoreError(
        'StorageUnavailable',
        `the copy on ${node.id} is over ${this.windowMs} ms old, too old to be committed; ` +
          "try again, and check that node's clock",
      );
    }
    return commitBy;
  }

  private async renew(): Promise<void> {
    if (this.isRenewing) return;
    this.isRenewing = true;
    await mapConcurrently([...this.staged], MAX_RENEWALS_IN_FLIGHT, async (copy) => {
      const renewed = await copy.node
        .use((client) => client.renew(copy.blobId, this.operation.requestId))
        .catch(() => undefined);
      if (renewed && Date.now() < copy.expiresAtMs) copy.expiresAtMs = this.expiryOf(renewed);
    });
    this.isRenewing = false;
  }

  /** A node whose clock is ahead gains no time by it. */
  private expiryOf({ storedAt }: Stored): number {
    return Math.min(storedAt, Date.now()) + this.windowMs;
  }

  private isStaged({ blobId, node }: Copy): boolean {
    return this.staged.some((copy) => copy.blobId === blobId && copy.node === node);
  }
}

/** Never fails: what it cannot delete is left to the orphan sweep. */
export async function deleteCopies(copies: Copy[], { requestId }: Operation): Promise<void> {
  await mapConcurrently(copies, MAX_DELETES_IN_FLIGHT, async ({ blobId, node }) => {
    if (!node.isUp) return;
    await node.use((client) => client.delete(blobId, requestId)).catch(() => undefined);
  });
}
