/*
 * Rebuilds and moves copies. A blob keeps its id, so a reader that holds the old record still finds
 * the copies that stayed.
 *
 *   1. Have a node pull the blob from its holders. A crash leaves a copy that no record names.
 *   2. Commit the new list of nodes, if the record still has the old one, and queue the copies that
 *      were dropped. A copy rebuilt where it was needs no commit.
 *
 * Nothing is ever deleted here, not even after a failure: another keeper may have made and named the
 * very same copy. A pull restarts the copy's commit window, which protects it from any verdict that
 * a collector reached before.
 */
import { asError } from '@mobula/runtime';
import { mapConcurrently } from '../blobs/concurrently.ts';
import type { Extent } from '../blobs/content.ts';
import { pull } from '../blobs/pull.ts';
import { Staging } from '../blobs/staging.ts';
import type { StorageNode } from '../blobs/storage-node.ts';
import type { StorageNodes } from '../blobs/storage-nodes.ts';
import { isStoreError, StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { queueBlobs } from '../objects/garbage.ts';
import type { Operation } from '../operation.ts';
import type { Holding, Holdings } from './holdings.ts';
import { findCopy, type Throttle } from './inspection.ts';

const EXTENTS_PER_COMMIT = 64;
const MAX_EXTENTS_IN_FLIGHT = 4;

/** What is to be done about one extent's copies, by node. */
export interface Remedy {
  extent: Extent;
  /** Rebuilt where they are, if the node will have them, and otherwise elsewhere. */
  damaged: string[];
  leaving: string[];
  /** The only node to move to. Without it, placement chooses. */
  to?: string;
}

export interface Mended {
  remedy: Remedy;
  /** The nodes whose copies were rebuilt or moved. */
  done: string[];
  /** Why the others were not. Without it, the record has changed and they may no longer matter. */
  problem?: string;
}

interface Attempt extends Mended {
  nodes: string[];
}

export class Mender {
  constructor(
    private readonly metadata: Metadata,
    private readonly holdings: Holdings,
    private readonly nodes: StorageNodes,
  ) {}

  async mend(
    holding: Holding,
    remedies: Remedy[],
    operation: Operation,
    throttle?: Throttle,
  ): Promise<Mended[]> {
    const outcomes: Mended[] = [];
    for (let start = 0; start < remedies.length; start += EXTENTS_PER_COMMIT) {
      const staging = new Staging(operation);
      const { result: attempts, commitBy } = await staging.run(() =>
        mapConcurrently(
          remedies.slice(start, start + EXTENTS_PER_COMMIT),
          MAX_EXTENTS_IN_FLIGHT,
          (remedy) => this.makeCopies(holding, remedy, staging, throttle),
        ),
      );
      outcomes.push(...(await this.commit(holding, attempts, commitBy, operation)));
    }
    return outcomes;
  }

  private async makeCopies(
    { name }: Holding,
    remedy: Remedy,
    staging: Staging,
    throttle: Throttle | undefined,
  ): Promise<Attempt> {
    const { extent, damaged, leaving } = remedy;
    const { blobId, size } = extent;
    const attempt: Attempt = { remedy, done: [], nodes: [...extent.nodes] };
    const bad = new Set([...leaving, ...damaged]);
    const kept = this.nodes.named(extent.nodes.filter((id) => !bad.has(id)));
    const tried = new Set(extent.nodes);

    const copyTo = async (node: StorageNode) => {
      const from = (sources: StorageNode[]) =>
        node.use((client) => {
          const target = { id: blobId, owner: name.blobOwner };
          return pull(client, target, { from: blobId, size }, sources, staging.operation.requestId);
        });
      const others = this.nodes.named([...bad]);
      const stored = await from([...this.nodes.inReadOrder(kept), ...others]).catch(
        async (error: unknown) => {
          const strays = error instanceof StoreError ? await this.strays(extent) : [];
          if (strays.length === 0) throw error;
          return from([...strays, ...kept, ...others]);
        },
      );
      staging.add({ blobId, node }, stored);
    };

    for (const id of bad) {
      let failure: unknown = new Error('no other storage node can take a copy');
      for (const node of this.candidates(remedy, id, kept, tried)) {
        await throttle?.(node.id, size);
        failure = await copyTo(node).then(() => undefined, asError);
        if (isStoreError(failure, 'StorageUnavailable')) break;
        if (failure) continue;
        kept.push(node);
        attempt.nodes[attempt.nodes.indexOf(id)] = node.id;
        attempt.done.push(id);
        break;
      }
      if (failure) attempt.problem = asError(failure).message;
    }
    return attempt;
  }

  /** The nodes to try in place of `id`, best first. */
  private *candidates(
    { extent, leaving, to }: Remedy,
    id: string,
    kept: StorageNode[],
    tried: Set<string>,
  ): Generator<StorageNode> {
    const holder = this.nodes.get(id);
    if (!leaving.includes(id) && holder.isUp && holder.mode === 'writable') yield holder;

    const demand = { sizeBytes: extent.size, isOperator: true };
    const isFresh = (node: StorageNode) =>
      Number(!tried.has(node.id) && (to ?? node.id) === node.id);
    for (let node; (node = this.nodes.choose(demand, kept, isFresh));) {
      tried.add(node.id);
      yield node;
    }
  }

  /** Copies that the record does not name, as it may not if it was restored from a backup. */
  private async strays(extent: Extent): Promise<StorageNode[]> {
    const others = this.nodes.listed.filter(({ id }) => !extent.nodes.includes(id));
    const states = await Promise.all(others.map((node) => findCopy(node, extent)));
    return others.filter((_, i) => states[i] === 'good');
  }

  private commit(
    holding: Holding,
    attempts: Attempt[],
    commitBy: number | undefined,
    operation: Operation,
  ): Promise<Mended[]> {
    const { name, row } = holding;
    return this.metadata.change<Mended[]>(name.row, operation, async () => {
      const found = await this.holdings.reread(holding, operation);
      const extents = [...(found?.value.content.extents ?? [])];
      const dropped: Extent[] = [];

      const result = attempts.map((attempt) => {
        const { extent } = attempt.remedy;
        const index = extents.findIndex(({ blobId }) => blobId === extent.blobId);
        const isWanted = extents[index]?.nodes.join() === extent.nodes.join();
        // If the record has moved on, it is the new copies that nothing names.
        const [before, after] = isWanted
          ? [extent.nodes, attempt.nodes]
          : [attempt.nodes, extent.nodes];
        const nodes = before.filter((id) => !after.includes(id));
        if (nodes.length > 0) dropped.push({ ...extent, nodes });
        if (!isWanted) return { remedy: attempt.remedy, done: [] };
        extents[index] = { ...extent, nodes: after };

        return attempt;
      });

      const steps = queueBlobs(name, { extents: dropped });
      const isUnchanged = extents.every(
        ({ nodes }, i) => nodes.join() === found?.value.content.extents[i]?.nodes.join(),
      );
      if (!found || isUnchanged) return { steps, result };
      const updated = { ...found.value, content: { ...found.value.content, extents } };
      steps.push(...this.holdings.guard(holding), row.put(updated, found.etag));
      return { steps, result, commitBy };
    });
  }
}
