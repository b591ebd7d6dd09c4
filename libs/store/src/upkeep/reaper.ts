/*
 * Decides which copies no record names, and deletes them. The collector and the sweep only nominate.
 *
 * A blob that was named once and is no longer can never be again, so its copies simply go. Any other
 * copy could still be named by a commit on its way, from a writer or from a repair. For those:
 *
 *   1. note the time;
 *   2. wait for the commits that hold the owner's key, since one may have stalled past its deadline;
 *   3. read the owner's records;
 *   4. have the node delete the copy only if its commit window had closed by the time of step 1.
 */
import type { Extent } from '../blobs/content.ts';
import type { StorageNode } from '../blobs/storage-node.ts';
import type { StorageNodes } from '../blobs/storage-nodes.ts';
import type { DamageReports } from '../objects/damage-reports.ts';
import type { Operation } from '../operation.ts';
import type { Holdings } from './holdings.ts';
import { isDamaged, verifyCopy } from './inspection.ts';
import type { Names } from './names.ts';

/** A `surplus` copy is of a blob that a record names on other nodes. */
export type CopyStanding = 'named' | 'surplus' | 'unnamed';

/** A copy is `spared` while it may yet be named, or may be needed for a repair. */
export type Fate = 'named' | 'deleted' | 'spared' | 'unreachable';

/** What an owner's records said of some blobs. */
export class Verdict {
  constructor(
    readonly judgedAt: number,
    /** Absent if the owner is of a kind that this release cannot read. */
    readonly named: ReadonlyMap<string, Extent> | undefined,
  ) {}

  standingOf(blobId: string, node: string): CopyStanding {
    if (!this.named) return 'named';
    const extent = this.named.get(blobId);
    return !extent ? 'unnamed' : extent.nodes.includes(node) ? 'named' : 'surplus';
  }
}

export class Reaper {
  constructor(
    private readonly names: Names,
    private readonly holdings: Holdings,
    private readonly nodes: StorageNodes,
    private readonly damage: DamageReports,
  ) {}

  /** Only reads. `reap` judges again for itself. */
  judge(blobOwner: string, blobIds: string[], operation: Operation): Promise<Verdict> {
    return this.ask(blobOwner, blobIds, false, operation);
  }

  /** Deletes a copy that the garbage queue listed, unless `verdict` says that it is named. */
  async collect(
    blobOwner: string,
    blobId: string,
    node: StorageNode,
    verdict: Verdict,
    operation: Operation,
  ): Promise<Fate> {
    const standing = verdict.standingOf(blobId, node.id);
    if (standing === 'named') return standing;
    if (!node.isUp) return 'unreachable';
    if (standing === 'surplus') return this.reap(blobOwner, blobId, node, operation);
    return node
      .use((client) => client.delete(blobId, operation.requestId))
      .then(
        () => 'deleted',
        () => 'unreachable',
      );
  }

  /** Deletes a copy, if no record names it and none ever can. */
  async reap(
    blobOwner: string,
    blobId: string,
    node: StorageNode,
    operation: Operation,
  ): Promise<Fate> {
    const verdict = await this.ask(blobOwner, [blobId], true, operation);
    if (verdict.standingOf(blobId, node.id) === 'named') return 'named';
    const extent = verdict.named?.get(blobId);
    if (extent && !(await this.isComplete(extent, operation))) return 'spared';
    return node
      .use((client) => client.reap(blobId, verdict.judgedAt, operation.requestId))
      .then(
        (isGone) => (isGone ? 'deleted' : 'spared'),
        () => 'unreachable',
      );
  }

  private async ask(
    blobOwner: string,
    blobIds: string[],
    mustSettle: boolean,
    operation: Operation,
  ): Promise<Verdict> {
    const judgedAt = Date.now();
    const claimants = this.names.claimants(blobOwner);
    if (claimants === 'foreign') return new Verdict(judgedAt, undefined);
    const named = new Map<string, Extent>();
    if (claimants === 'nobody') return new Verdict(judgedAt, named);

    if (mustSettle) await this.holdings.settle(claimants, operation);
    for (const { extents } of new Set(
      (await this.holdings.find(claimants, blobIds, operation)).values(),
    )) {
      for (const extent of extents) named.set(extent.blobId, extent);
    }
    return new Verdict(judgedAt, named);
  }

  /** A surplus copy may be the best that there is, so it stays until all the named ones read back whole. */
  private async isComplete(extent: Extent, operation: Operation): Promise<boolean> {
    const states = await Promise.all(
      this.nodes.named(extent.nodes).map((node) => verifyCopy(node, extent)),
    );
    if (states.some(isDamaged)) this.damage.mention(extent, operation);
    return states.every((state) => state === 'good');
  }
}
