/*
 * Each account has one counter row per vnode, which a commit adjusts along with the object. So the
 * figures are exact, they move with their vnode, and no row is shared by all of an account's writes.
 */
import { VNODE_COUNT } from '@mobula/ring';
import { LRUCache } from 'lru-cache';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { type Step, Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';
import type { ObjectName, Owner, Payload } from './object.ts';

/** How old the usage that a write is judged by may be. */
const QUOTA_LAG_MS = 2000;
const MAX_CACHED_ACCOUNTS = 10_000;

/** Bytes count once, whatever the number of copies. */
export interface Usage {
  bytes: number;
  objects: number;
}

export const USAGE = new Table<Usage>('manta_usage', 'vnode');

/** The steps that account for `before` giving way to `after`. */
export function countUsage(
  { owner, vnode }: ObjectName,
  before?: Payload,
  after?: Payload,
): Step[] {
  const bytes = (after?.contentLength ?? 0) - (before?.contentLength ?? 0);
  const objects = (after ? 1 : 0) - (before ? 1 : 0);
  if (bytes === 0 && objects === 0) return [];
  const row = USAGE.row(`${owner.uuid}/${vnode}`);
  return [row.add({ bytes, objects }, { initial: { bytes: 0, objects: 0 } })];
}

export class Accounting {
  private readonly recent = new LRUCache<string, Promise<Usage>>({
    max: MAX_CACHED_ACCOUNTS,
    ttl: QUOTA_LAG_MS,
  });

  constructor(private readonly metadata: Metadata) {}

  /** Counts every write acknowledged before the call. Without an owner, it counts all accounts. */
  async usageOf(ownerUuid: string | undefined, operation: Operation): Promise<Usage> {
    const total = { bytes: 0, objects: 0 };
    const range = { prefix: ownerUuid ? `${ownerUuid}/` : '', limit: VNODE_COUNT + 1 };
    for await (const page of this.metadata.pages(USAGE, range, operation)) {
      for (const { value } of page) {
        total.bytes += value.bytes;
        total.objects += value.objects;
      }
    }
    return total;
  }

  /**
   * The largest object that the owner's quota lets a write store in place of `replaced`. Throws if
   * that is less than `size`, or if there is no room for one more object.
   */
  async checkQuota(
    owner: Owner,
    replaced: Payload | undefined,
    size: number,
    operation: Operation,
  ): Promise<number> {
    const { bytes = Infinity, objects = Infinity } = owner.quota ?? {};
    if (bytes === Infinity && objects === Infinity) return Infinity;

    const usage = await this.recentUsage(owner.uuid, operation);
    if (!replaced && usage.objects >= objects) throw overQuota(owner, `${objects} objects`);
    const room = Math.max(0, bytes - usage.bytes) + (replaced?.contentLength ?? 0);
    if (size > room) throw overQuota(owner, `${bytes} bytes`);
    return room;
  }

  private recentUsage(ownerUuid: string, operation: Operation): Promise<Usage> {
    let usage = this.recent.get(ownerUuid);
    if (!usage) {
      usage = this.usageOf(ownerUuid, operation);
      this.recent.set(ownerUuid, usage);
      usage.catch(() => this.recent.delete(ownerUuid));
    }
    return usage;
  }
}

export function overQuota({ login }: Owner, quota: string): StoreError {
  const message = `this write would take ${login} past its quota of ${quota}`;
  return new StoreError('QuotaExceeded', `${message}; delete something, or ask for more`);
}
