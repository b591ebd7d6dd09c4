import {
  isMakoError,
  STORAGE_BUCKET,
  STORAGE_BUCKET_CONFIG,
  type StorageRecord,
} from '@mobula/mako-client';
import type { MorayClient } from '@mobula/moray-client';
import { type Logger, repeat, type Repeating } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import { StoreError } from '../errors.ts';
import { type Failure, unavailable } from './failure.ts';
import { chooseNode, hasRoom } from './placement.ts';
import { type NodeOptions, StorageNode } from './storage-node.ts';

const MAX_NODES = 10_000;
const REFRESH_MS = 3000;
/** The pace while nodes may still be making their first report, and while a write is short of them. */
const EAGER_REFRESH_MS = 200;
const START_UP_MS = 5000;
/** How long a write waits for nodes that are down or not yet known, before it is refused. */
const MAX_SHORTAGE_WAIT_MS = 1500;
const SHORTAGE_POLL_MS = 50;

interface Options extends NodeOptions {
  moray: MorayClient;
  log: Logger;
  maxPercentUsed: number;
  random: () => number;
}

/**
 * The storage nodes: their capacity from the table that they report to, and their health from our
 * own connections. A report never expires, so nodes stay usable while the table is out of reach.
 */
export class StorageNodes {
  private readonly known = new Map<string, StorageNode>();
  /** The nodes in the table. Others can be read from, and get no new blobs. */
  private listed: StorageNode[] = [];

  private readonly refresher: Repeating;
  private refreshing: Promise<void> | undefined;
  private refreshedAtMs = -Infinity;
  private firstReadAtMs: number | undefined;
  private isWanted = false;
  private isFailing = false;
  private isClosed = false;

  constructor(private readonly options: Options) {
    this.refresher = repeat(EAGER_REFRESH_MS, () => this.refreshIfDue(), this.reportFailure);
  }

  async ready(): Promise<void> {
    if (this.firstReadAtMs === undefined) await this.refresh();
  }

  get(id: string): StorageNode {
    let node = this.known.get(id);
    if (!node) this.known.set(id, (node = new StorageNode(id, this.options)));
    return node;
  }

  named(ids: string[]): StorageNode[] {
    return ids.map((id) => this.get(id));
  }

  /** The healthiest first, with equals in random order, and `last` after all others that are up. */
  inReadOrder(nodes: StorageNode[], last?: StorageNode): StorageNode[] {
    const rank = (node: StorageNode) =>
      (!node.isUp ? 3 : node === last ? 2 : Number(node.isSuspect)) + this.options.random();
    return nodes
      .map((node) => ({ node, rank: rank(node) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ node }) => node);
  }

  /** The node for a blob's next copy: one of those with the most attempts left, if any has some. */
  choose(
    sizeBytes: number,
    holders: StorageNode[],
    attemptsLeft: (node: StorageNode) => number,
  ): StorageNode | undefined {
    const usable = this.withRoom(sizeBytes).filter((node) => node.isUp && !holders.includes(node));
    const most = Math.max(1, ...usable.map(attemptsLeft));
    const candidates = usable.filter((node) => attemptsLeft(node) === most);
    return chooseNode(candidates, holders, this.options.random);
  }

  async requireRoom(copies: number, sizeBytes: number): Promise<void> {
    const startedAtMs = performance.now();
    while (true) {
      const roomy = this.withRoom(sizeBytes);
      if (roomy.filter((node) => node.isUp).length >= copies) return;

      const isCertain = roomy.length < copies && this.refreshedAtMs > startedAtMs;
      const mayGrow = this.listed.length < copies && this.isStartingUp();
      if ((isCertain && !mayGrow) || performance.now() - startedAtMs > MAX_SHORTAGE_WAIT_MS) {
        throw this.shortage(copies, sizeBytes, []);
      }
      this.isWanted = true;
      await sleep(SHORTAGE_POLL_MS);
    }
  }

  /** Explains why a blob cannot be placed, given what went wrong with the nodes that were tried. */
  shortage(copies: number, sizeBytes: number, failures: Failure[]): StoreError {
    if (this.firstReadAtMs === undefined) {
      return new StoreError('StorageUnavailable', 'the storage nodes are not known yet');
    }
    const full = failures.filter(({ error }) => isMakoError(error, 'DiskFullError'));
    const roomy = this.withRoom(sizeBytes).filter((node) => !full.some((f) => f.node === node));
    if (roomy.length >= copies) {
      const down = roomy.filter((node) => !node.isUp).map((node) => ({ node, error: undefined }));
      return unavailable(`too few storage nodes can take ${copies} copies`, [...failures, ...down]);
    }
    return new StoreError(
      'NotEnoughSpace',
      `not enough free space for ${sizeBytes} bytes at durability ${copies}: ${roomy.length} of ` +
        `${this.listed.length} storage nodes have room and are at most ` +
        `${this.options.maxPercentUsed}% full; free some space, add a node, or ask for fewer copies`,
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // Not awaited: a refresh may be waiting for a router that is gone.
    void this.refresher.stop();
    await Promise.all([...this.known.values()].map((node) => node.close()));
  }

  private withRoom(sizeBytes: number): StorageNode[] {
    return this.listed.filter((node) => hasRoom(node, sizeBytes, this.options.maxPercentUsed));
  }

  private isStartingUp(): boolean {
    return performance.now() - (this.firstReadAtMs ?? Infinity) < START_UP_MS;
  }

  private async refreshIfDue(): Promise<void> {
    const isOld = performance.now() - this.refreshedAtMs > REFRESH_MS;
    if (isOld || this.isWanted || this.isStartingUp()) await this.refresh();
  }

  private refresh(): Promise<void> {
    return (this.refreshing ??= this.readTable().finally(() => (this.refreshing = undefined)));
  }

  private async readTable(): Promise<void> {
    const { moray } = this.options;
    const startedAtMs = performance.now();
    this.isWanted = false;
    if (this.firstReadAtMs === undefined)
      await moray.putBucket(STORAGE_BUCKET, STORAGE_BUCKET_CONFIG);
    const rows = await moray.scan<StorageRecord>(STORAGE_BUCKET, { prefix: '', limit: MAX_NODES });
    if (this.isClosed) return;

    this.listed = rows.flatMap((row) => ('key' in row ? this.get(row.key).update(row.value) : []));
    this.refreshedAtMs = startedAtMs;
    this.firstReadAtMs ??= performance.now();
    this.isFailing = false;
  }

  private readonly reportFailure = (err: unknown): void => {
    if (this.isFailing || this.firstReadAtMs === undefined) return;
    this.isFailing = true;
    this.options.log.warn({ err }, 'cannot read the storage table; going on with the known nodes');
  };
}
