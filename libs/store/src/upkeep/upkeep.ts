import { STORAGE_BUCKET, type StorageOrders, type StorageRecord } from '@mobula/mako-client';
import type { Blobs } from '../blobs/blobs.ts';
import type { StorageNode } from '../blobs/storage-node.ts';
import type { StorageNodes } from '../blobs/storage-nodes.ts';
import { BUCKET_UPLOADS } from '../buckets/bucket-uploads.ts';
import { PATH_UPLOADS } from '../directories/path-uploads.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { Row } from '../metadata/table.ts';
import type { DamageReports } from '../objects/damage-reports.ts';
import type { Operation } from '../operation.ts';
import type { MultipartUpload, UploadName } from '../uploads/upload.ts';
import { Chores } from './chores.ts';
import { GarbageQueue } from './garbage-queue.ts';
import { Holdings } from './holdings.ts';
import { inventory } from './inventory.ts';
import { Mender } from './mender.ts';
import type { Names } from './names.ts';
import { Reaper } from './reaper.ts';

const UPLOADS_PER_PAGE = 128;

/** What background work is made of: the safe steps, with no policy on when to take them. */
export class Upkeep {
  readonly nodes: StorageNodes;
  readonly chores: Chores;
  readonly garbage: GarbageQueue;
  readonly holdings: Holdings;
  readonly mender: Mender;
  readonly reaper: Reaper;

  constructor(
    private readonly metadata: Metadata,
    readonly blobs: Blobs,
    readonly names: Names,
    readonly damage: DamageReports,
  ) {
    this.nodes = blobs.nodes;
    this.chores = new Chores(metadata);
    this.garbage = new GarbageQueue(metadata);
    this.holdings = new Holdings(metadata, names);
    this.mender = new Mender(metadata, this.holdings, this.nodes);
    this.reaper = new Reaper(names, this.holdings, this.nodes, damage);
  }

  inventory(node: StorageNode, query: Parameters<typeof inventory>[2], operation: Operation) {
    return inventory(this.reaper, node, query, operation);
  }

  /** Every account's uploads, open or finished. */
  async *uploads(operation: Operation): AsyncGenerator<[UploadName, MultipartUpload]> {
    const range = { prefix: '', limit: UPLOADS_PER_PAGE };
    for (const table of [PATH_UPLOADS, BUCKET_UPLOADS]) {
      for await (const page of this.metadata.pages(table, range, operation)) {
        for (const found of page) yield [this.names.upload(table, found), found.value];
      }
    }
  }

  /** `decide` returns new orders for a node, or `forget` to take it out of the table. */
  async order(
    node: string,
    decide: (record: StorageRecord | undefined) => StorageOrders | 'forget',
    operation: Operation,
  ): Promise<void> {
    const row = new Row<StorageRecord>(STORAGE_BUCKET, node);
    await this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      const orders = decide(found?.value);
      const next = found && orders !== 'forget' ? { ...found.value, ...orders } : undefined;
      return { steps: [row.become(found, next)], result: undefined };
    });
  }
}
