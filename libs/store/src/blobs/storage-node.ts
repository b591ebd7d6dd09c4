import { type Discovery, type Pool, serviceNames } from '@mobula/discovery';
import {
  isMakoError,
  MakoClient,
  MEBIBYTE,
  type NodeAddress,
  type NodeMode,
  type StorageRecord,
} from '@mobula/mako-client';
import { asError, formatAddress, hasCode } from '@mobula/runtime';
import { conclude, type NodeContact, noteContact, type Operation } from '../operation.ts';
import type { Affinity } from './affinity.ts';
import type { Candidate } from './placement.ts';

/** A node that takes this long over a ping is avoided where there is a choice. */
const SLOW_PING_MS = 600;
const SUSPICION_MS = 3000;

export interface NodeOptions {
  discovery: Discovery;
  secret: string;
}

/** One mako: what it last reported, and our connection to it. */
export class StorageNode implements Candidate {
  datacenter = '';
  availableBytes = 0;
  percentUsed = 100;
  dislike = 0;
  /** Whether its mode and the hard affinity rules let it have new blobs. */
  isEligible = false;
  /** Absent for a node that records name and the table does not. */
  record: StorageRecord | undefined;

  private readonly pool: Pool<MakoClient>;
  private suspectUntilMs = 0;
  private isClosed = false;

  constructor(
    readonly id: string,
    { discovery, secret }: NodeOptions,
  ) {
    // The pool's checks are what end the requests to a frozen node, long before their idle limit.
    this.pool = discovery.pool<MakoClient>(serviceNames.mako(id), {
      connect: async ({ address, port }) => {
        const url = `http://${formatAddress(address, port)}`;
        const client = new MakoClient({ storageId: id, url }, secret);
        try {
          await this.ping(client);
          return client;
        } catch (error) {
          await client.destroy();
          throw error;
        }
      },
      check: (client) => this.ping(client),
      destroy: (client) => (this.isClosed ? client.destroy() : client.close()),
    });
  }

  get isUp(): boolean {
    return this.pool.healthy;
  }

  /** Absent while it is down. */
  get address(): NodeAddress | undefined {
    return this.pool.pick()?.address;
  }

  get mode(): NodeMode {
    return this.record?.mode ?? 'writable';
  }

  get isSuspect(): boolean {
    return performance.now() < this.suspectUntilMs;
  }

  suspect(): void {
    this.suspectUntilMs = performance.now() + SUSPICION_MS;
  }

  update(record: StorageRecord, affinity: Affinity): this {
    const labels = { ...record.labels, node: this.id, datacenter: record.datacenter };
    this.record = record;
    this.isEligible = this.mode === 'writable' && affinity.allows(labels);
    this.dislike = affinity.dislike(labels);
    this.datacenter = record.datacenter;
    this.availableBytes = record.availableMB * MEBIBYTE;
    this.percentUsed = record.percentUsed;
    return this;
  }

  /** Waits briefly for a node that is down. */
  async use<Result>(task: (client: MakoClient) => Promise<Result> | Result): Promise<Result> {
    const client = await this.pool.acquire();
    try {
      return await task(client);
    } catch (error) {
      const isGone = hasCode(error, 'ECONNREFUSED') || isMakoError(error, 'WrongNodeError');
      if (isGone) this.pool.reportBroken(client);
      throw error;
    }
  }

  /** As `use`, and notes the attempt in the operation's contacts. */
  async contact<Result>(
    operation: Operation,
    task: (client: MakoClient, contact: NodeContact) => Promise<Result>,
  ): Promise<Result> {
    const contact = noteContact(operation, this.id, performance.now());
    try {
      const result = await this.use((client) => task(client, contact));
      conclude(contact);
      return result;
    } catch (error) {
      conclude(contact, asError(error));
      throw error;
    }
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.close();
  }

  private async ping(client: MakoClient): Promise<void> {
    const slow = setTimeout(() => this.suspect(), SLOW_PING_MS);
    try {
      await client.ping();
    } finally {
      clearTimeout(slow);
    }
  }
}
