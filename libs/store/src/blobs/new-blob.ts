import { type MakoClient, newBlobId, type Stored, type Target } from '@mobula/mako-client';
import { asError } from '@mobula/runtime';
import { StoreError } from '../errors.ts';
import { conclude, noteContact } from '../operation.ts';
import { mapConcurrently } from './concurrently.ts';
import type { Extent } from './content.ts';
import type { Failure } from './failure.ts';
import { pull } from './pull.ts';
import type { Staging } from './staging.ts';
import type { StorageNode } from './storage-node.ts';
import type { Demand, StorageNodes } from './storage-nodes.ts';

/** A node that failed gets another chance only when no other is left; it may have restarted. */
const MAX_ATTEMPTS_PER_NODE = 2;

type MakeCopy = (client: MakoClient) => Promise<Stored>;

/** A blob that is being placed: who has a copy, who has failed, and who is next. */
export class NewBlob implements Target {
  readonly id = newBlobId();
  readonly requestId: string;
  readonly holders: StorageNode[] = [];
  /** The nodes that hold a copy or are at work on one. */
  private readonly engaged: StorageNode[] = [];
  private readonly failures: Failure[] = [];

  constructor(
    private readonly nodes: StorageNodes,
    private readonly staging: Staging,
    readonly owner: string,
    private readonly copies: number,
  ) {
    this.requestId = staging.operation.requestId;
  }

  /** Makes the copies that are missing, and replaces each node that fails. */
  async fill(size: number, make: MakeCopy): Promise<void> {
    await this.recruit(size, (node) => this.copyTo(node, make));
  }

  /** Finds the missing nodes, each of which has just said that it has room. */
  reserve(size: number): Promise<StorageNode[]> {
    return this.recruit(size, async (node) => {
      const startedAtMs = performance.now();
      try {
        await node.use((client) => client.checkRoom(size, this.requestId));
        return true;
      } catch (error) {
        conclude(noteContact(this.staging.operation, node.id, startedAtMs), asError(error));
        return this.drop(node, error);
      }
    });
  }

  /** Makes the missing copies by having new nodes pull the blob `from` off `sources`. */
  fillFrom(sources: StorageNode[], from: string, size: number): Promise<void> {
    return this.fill(size, (client) =>
      pull(client, this, { from, size }, this.nodes.inReadOrder(sources), this.requestId),
    );
  }

  /** Tells whether `node` now has a copy. Throws only a `StoreError`, which no other node can cure. */
  async copyTo(node: StorageNode, make: MakeCopy): Promise<boolean> {
    const copy = { blobId: this.id, node };
    if (!this.engaged.includes(node)) this.engaged.push(node);
    try {
      this.staging.add(copy, await node.contact(this.staging.operation, make));
      this.holders.push(node);
      return true;
    } catch (error) {
      if (error instanceof StoreError) throw error;
      this.staging.doubt(copy);
      return this.drop(node, error);
    }
  }

  /** Why the blob cannot have its copies, once every way has been tried. */
  shortage(size: number): StoreError {
    return this.nodes.shortage(this.copies, this.demand(size), this.failures);
  }

  extent(size: number): Extent {
    return { blobId: this.id, size, nodes: this.holders.map(({ id }) => id) };
  }

  /** Fills the empty places side by side, each with the first node for which `attempt` succeeds. */
  private recruit(
    size: number,
    attempt: (node: StorageNode) => Promise<boolean>,
  ): Promise<StorageNode[]> {
    const places = new Array<null>(this.copies - this.engaged.length).fill(null);
    const isFree = (node: StorageNode) =>
      !this.engaged.includes(node) && this.attemptsLeft(node) > 0;
    return mapConcurrently(places, places.length, async () => {
      while (true) {
        const node = this.nodes.choose(this.demand(size), this.engaged, (other) =>
          this.attemptsLeft(other),
        );
        if (!node) {
          if (await this.nodes.untilAnyUp(this.demand(size), isFree)) continue;
          throw this.shortage(size);
        }
        this.engaged.push(node);
        if (await attempt(node)) return node;
      }
    });
  }

  private demand(sizeBytes: number): Demand {
    return { sizeBytes, isOperator: this.staging.operation.isOperator };
  }

  private attemptsLeft(node: StorageNode): number {
    return this.failures.reduce((left, f) => left - Number(f.node === node), MAX_ATTEMPTS_PER_NODE);
  }

  private drop(node: StorageNode, error: unknown): false {
    this.engaged.splice(this.engaged.indexOf(node), 1);
    this.failures.push({ node, error });
    return false;
  }
}
