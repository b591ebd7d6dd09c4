import type { Extent } from '../blobs/content.ts';
import type { Keyed, Metadata } from '../metadata/metadata.ts';
import { type Garbage, GARBAGE, queueBlobs } from '../objects/garbage.ts';
import type { Operation } from '../operation.ts';

const PAGE_SIZE = 128;
const WAITING = 'waiting/';

export type GarbageEntry = Keyed<Garbage>;

/** The copies of an entry that are still there. */
export interface Leftovers {
  /** To be looked at again after another grace period. */
  later: Extent[];
  /** By the node that did not answer. */
  waiting: Map<string, Extent[]>;
}

/** The collector's end of the queue that commits add to. */
export class GarbageQueue {
  constructor(private readonly metadata: Metadata) {}

  /** The entries queued before a time, oldest first. */
  async *before(time: number, operation: Operation): AsyncGenerator<GarbageEntry[]> {
    const end = new Date(time).toISOString();
    for await (const page of this.under('', operation)) {
      const due = page.filter(({ key }) => key < end);
      if (due.length > 0) yield due;
      if (due.length < page.length) return;
    }
  }

  /** The entries that wait for a node. */
  waitingFor(node: string, operation: Operation): AsyncGenerator<GarbageEntry[]> {
    return this.under(`${WAITING}${node}/`, operation);
  }

  under(prefix: string, operation: Operation, after?: string): AsyncGenerator<GarbageEntry[]> {
    return this.metadata.pages(GARBAGE, { prefix, after, limit: PAGE_SIZE }, operation);
  }

  /** When the oldest entry was queued, apart from those that wait for a node. */
  async oldest(operation: Operation): Promise<number> {
    const [first] = await this.metadata.scan(
      GARBAGE,
      { prefix: '', limit: 1, fields: ['queuedAt'] },
      operation,
    );
    return first && 'key' in first && !first.key.startsWith(WAITING)
      ? first.value.queuedAt
      : Infinity;
  }

  async nodesWaitedFor(operation: Operation): Promise<string[]> {
    const range = { prefix: WAITING, delimiter: '/', limit: PAGE_SIZE };
    const groups = await this.metadata.scan(GARBAGE, range, operation);
    return groups.flatMap((row) => ('group' in row ? row.group.slice(WAITING.length, -1) : []));
  }

  /** Takes an entry off the queue, and in the same commit queues what is left of it. */
  async close(
    { key, etag, value: { blobOwner } }: GarbageEntry,
    { later, waiting }: Leftovers,
    operation: Operation,
  ): Promise<void> {
    const name = { blobOwner, vnode: Number(key.slice(key.lastIndexOf('/') + 1)) };
    const steps = [
      GARBAGE.row(key).delete(etag),
      ...queueBlobs(name, { extents: later }),
      ...[...waiting].flatMap(([node, extents]) => queueBlobs(name, { extents }, WAITING + node)),
    ];
    await this.metadata.commit(steps, operation);
  }
}
