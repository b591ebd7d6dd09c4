import {
  isMakoError,
  STORAGE_BUCKET,
  STORAGE_BUCKET_CONFIG,
  type StorageRecord,
} from '@mobula/mako-client';
import type { MorayClient } from '@mobula/moray-client';
import { type Logger, NamedError, repeat, type Repeating } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import { StoreError } from '../errors.ts';
import { Affinity } from './affinity.ts';
import { type Failure, unavailable } from './failure.ts';
import { chooseNode, hasRoom, type Placement } from './placement.ts';
import { SharedLots } from './shared-lots.ts';
import { type NodeOptions, StorageNode } from './storage-node.ts';

const MAX_NODES = 10_000;
const REFRESH_MS = 3000;
/** The pace while nodes may still be making their first report, and while a write is short of them. */
const EAGER_REFRESH_MS = 200;
const START_UP_MS = 5000;
/** How long a write waits for nodes that are down or not yet known, before it is refused. */
const MAX_SHORTAGE_WAIT_MS = 1500;
const SHORTAGE_POLL_MS = 50;
const MAX_NAMED_NODES = 10;

interface Options extends NodeOptions {
  moray: MorayClient;
  log: Logger;
  placement: Placement;
  nearby?: string;
  random: () => number;
}

/** The room that a copy needs, and who asks for it. */
export interface Demand {
  sizeBytes: number;
  isOperator?: boolean;
}

/**
 * The storage nodes: their capacity from the table that they report to, and their health from our
 * own connections. A report never expires, so nodes stay usable while the table is out of reach.
 */
export class StorageNodes {
  private readonly known = new Map<string, StorageNode>();
  /** The nodes in the table. Others can be read from, and get no new blobs. */
  listed: readonly StorageNode[] = [];
  private readonly affinity: Affinity;
  private readonly lots: SharedLots;

  private readonly refresher: Repeating;
  private refreshing: Promise<void> | undefined;
  private refreshedAtMs = -Infinity;
  private firstReadAtMs: number | undefined;
  private isWanted = false;
  private isFailing = false;
  private isClosed = false;

  constructor(private readonly options: Options) {
    this.affinity = new Affinity(options.placement.affinity);
    this.lots = new SharedLots(options.random);
    this.refresher = repeat(EAGER_REFRESH_MS, () => this.refreshIfDue(), this.reportFailure);
  }

  async ready(): Promise<void> {
    if (this.firstReadAtMs === undefined) await this.refresh();
  }

  /** Reads the table, and waits until each node is connected or has had its chance. */
  async connect(): Promise<void> {
    await this.refresh();
    await Promise.allSettled(this.listed.map((node) => node.use(() => undefined)));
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
  inReadOrder(nodes: StorageNode[], last?: StorageNode, isBatched = false): StorageNode[] {
    const { nearby, random } = this.options;
    const rank = (node: StorageNode) =>
      (!node.isUp ? 3 : node === last ? 2 : Number(node.isSuspect)) +
      (node.id === nearby ? 0 : isBatched ? this.lots.of(node.id) : random());
    return nodes
      .map((node) => ({ node, rank: rank(node) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ node }) => node);
  }

  /** The node for a blob's next copy: one of those with the most attempts left, if any has some. */
  choose(
    demand: Demand,
    holders: StorageNode[],
    attemptsLeft: (node: StorageNode) => number,
  ): StorageNode | undefined {
    const usable = this.withRoom(demand).filter((node) => node.isUp && !holders.includes(node));
    const most = Math.max(1, ...usable.map(attemptsLeft));
    const candidates = usable.filter((node) => attemptsLeft(node) === most);
    return chooseNode(candidates, holders, this.options.random);
  }

  /** Waits briefly for a node that `isWanted` to be up, since one may be restarting. Tells if one is. */
  async untilAnyUp(demand: Demand, isWanted: (node: StorageNode) => boolean): Promise<boolean> {
    const deadlineMs = performance.now() + MAX_SHORTAGE_WAIT_MS;
    while (true) {
      const wanted = this.withRoom(demand).filter(isWanted);
      if (wanted.some((node) => node.isUp)) return true;
      if (wanted.length === 0 || performance.now() > deadlineMs) return false;
      await sleep(SHORTAGE_POLL_MS);
    }
  }

  async requireRoom(copies: number, demand: Demand): Promise<void> {
    const startedAtMs = performance.now();
    while (true) {
      const roomy = this.withRoom(demand);
      if (roomy.filter((node) => node.isUp).length >= copies) return;

      const isCertain = roomy.length < copies && this.refreshedAtMs > startedAtMs;
      const mayGrow = this.listed.length < copies && this.isStartingUp();
      if ((isCertain && !mayGrow) || performance.now() - startedAtMs > MAX_SHORTAGE_WAIT_MS) {
        throw this.shortage(copies, demand, []);
      }
      this.isWanted = true;
      await sleep(SHORTAGE_POLL_MS);
    }
  }

  /** Explains why a blob cannot be placed, given what went wrong with the nodes that were tried. */
  shortage(copies: number, demand: Demand, failures: Failure[]): StoreError {
    if (this.firstReadAtMs === undefined) {
      return new StoreError('StorageUnavailable', 'the storage nodes are not known yet');
    }
    const full = failures.filter(({ error }) => isMakoError(error, 'DiskFullError'));
    const roomy = this.withRoom(demand).filter((node) => !full.some((f) => f.node === node));
    if (roomy.length >= copies) {
      const down = roomy.filter((node) => !node.isUp).map((node) => ({ node, error: undefined }));
      return unavailable(`too few storage nodes can take ${copies} copies`, [...failures, ...down]);
    }
    const closed = this.listed.filter(({ isEligible }) => !isEligible).length;
    // Which nodes are full is for the log, and not for the client.
    const states = this.listed
      .filter((node) => node.isEligible && !roomy.includes(node))
      .slice(0, MAX_NAMED_NODES)
      .map(
        (node) =>
          `${node.id} is ${node.percentUsed}% full with ${node.record?.availableMB ?? 0} MB to spare`,
      );
    const cause =
      states.length > 0 ? new NamedError('DiskFullError', states.join(', ')) : undefined;
    return new StoreError(
      'NotEnoughSpace',
      `not enough free space for ${demand.sizeBytes} bytes at durability ${copies}: ` +
        `${roomy.length} of ${this.listed.length} storage nodes have room and are at most ` +
        `${this.maxPercentUsed(demand)}% full` +
        (closed > 0 ? ` (${closed} are read-only, draining or ruled out by affinity)` : '') +
        '; free some space, add a node, or ask for fewer copies',
      { cause },
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // Not awaited: a refresh may be waiting for a router that is gone.
    void this.refresher.stop();
    await Promise.all([...this.known.values()].map((node) => node.close()));
  }

  /** The nodes that could take a copy, were they up. */
  withRoom(demand: Demand): StorageNode[] {
    const limit = this.maxPercentUsed(demand);
    return this.listed.filter((node) => node.isEligible && hasRoom(node, demand.sizeBytes, limit));
  }

  /** Reads the table now, rather than at the next turn. */
  refresh(): Promise<void> {
    return (this.refreshing ??= this.readTable().finally(() => (this.refreshing = undefined)));
  }

  private maxPercentUsed({ isOperator }: Demand): number {
    const { maxUtilizationPct, maxOperatorUtilizationPct } = this.options.placement;
    return Math.max(maxUtilizationPct, isOperator ? maxOperatorUtilizationPct : 0);
  }

  private isStartingUp(): boolean {
    return performance.now() - (this.firstReadAtMs ?? Infinity) < START_UP_MS;
  }

  private async refreshIfDue(): Promise<void> {
    const isOld = performance.now() - this.refreshedAtMs > REFRESH_MS;
    if (isOld || this.isWanted || this.isStartingUp()) await this.refresh();
  }

  private async readTable(): Promise<void> {
    const { moray } = this.options;
    const startedAtMs = performance.now();
    this.isWanted = false;
    if (this.firstReadAtMs === undefined)
      await moray.putBucket(STORAGE_BUCKET, STORAGE_BUCKET_CONFIG);
    const rows = await moray.scan<StorageRecord>(STORAGE_BUCKET, { prefix: '', limit: MAX_NODES });
    if (this.isClosed) return;

    for (const node of this.listed) node.record = undefined;
    this.listed = rows.flatMap((row) =>
      'key' in row ? this.get(row.key).update(row.value, this.affinity) : [],
    );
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
