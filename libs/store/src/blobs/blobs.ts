import type { Discovery } from '@mobula/discovery';
import { MAX_OWNER_BYTES } from '@mobula/mako-client';
import type { MorayClient } from '@mobula/moray-client';
import type { Logger } from '@mobula/runtime';
import type { Readable } from 'node:stream';
import type { Operation } from '../operation.ts';
import { type Body, CheckedBody } from './checked-body.ts';
import { cloneExtent } from './clone.ts';
import { mapConcurrently } from './concurrently.ts';
import type { ByteRange, Content, Extent } from './content.ts';
import { NewBlob } from './new-blob.ts';
import { type Placement, placementSchema } from './placement.ts';
import { readContent } from './read.ts';
import { deleteCopies, Staging } from './staging.ts';
import { StorageNodes } from './storage-nodes.ts';
import { writeBlob } from './write.ts';

const MAX_CLONES_IN_FLIGHT = 32;

export interface BlobsOptions {
  moray: MorayClient;
  discovery: Discovery;
  secret: string;
  log: Logger;
  placement?: Placement;
  /** The node on this machine, whose copies are read before any other's. */
  nearby?: string;
  /** Gives numbers from 0 up to 1, for placement and for the choice of a copy to read. */
  random?: () => number;
}

export interface BlobUpload extends Body {
  /** The metadata key that will name the blob. */
  owner: string;
  copies: number;
}

/** Blobs that are durable, and that no record names yet. */
export interface Staged {
  content: Content;
  /** Epoch milliseconds. No commit may name the blobs after this. */
  commitBy: number | undefined;
}

/** Objects' bytes, kept as copies on the storage nodes. */
export class Blobs {
  readonly nodes: StorageNodes;

  constructor(options: BlobsOptions) {
    const { placement = placementSchema.parse({}), random = Math.random } = options;
    this.nodes = new StorageNodes({ ...options, placement, random });
  }

  /** Resolves once the table of nodes has been read. If it fails, it may be called again. */
  ready(): Promise<void> {
    return this.nodes.ready();
  }

  /** Fails as `write` would for want of nodes, so that an upload can be refused before it is sent. */
  checkRoom(copies: number, size: number | undefined, { isOperator }: Operation): Promise<void> {
    return this.nodes.requireRoom(copies, { sizeBytes: size ?? 0, isOperator });
  }

  /**
   * Resolves when every copy is synced. On failure it deletes what it stored, leaves the body
   * undestroyed, and passes on the body's own error unchanged.
   */
  async write(upload: BlobUpload, operation: Operation): Promise<Staged & { md5: string }> {
    const staging = new Staging(operation);
    const blob = this.newBlob(staging, upload.owner, upload.copies);
    const body = new CheckedBody(upload);
    try {
      const { result, commitBy } = await staging.runOrUndo(() =>
        writeBlob(blob, body, upload.size),
      );
      const content: Content = { layout: 'replicated', size: body.size, extents: result };
      return { content, md5: body.md5, commitBy };
    } finally {
      await body.release();
    }
  }

  /**
   * Resolves once the first bytes are in hand, so that a failure can still be an HTTP error. A
   * stream must be read to its end or destroyed. `onDamage` hears of copies that seem bad.
   */
  read(
    content: Content,
    range: ByteRange,
    operation: Operation,
    onDamage?: (extent: Extent) => void,
  ): Promise<Buffer | Readable> {
    return readContent(this.nodes, content, range, operation, onDamage);
  }

  /** New blobs with the same bytes and as many copies, for a link or a server-side copy. */
  async clone(content: Content, owner: string, operation: Operation): Promise<Staged> {
    const staging = new Staging(operation);
    const { result: extents, commitBy } = await staging.runOrUndo(() =>
      mapConcurrently(content.extents, MAX_CLONES_IN_FLIGHT, (extent) => {
        const blob = this.newBlob(staging, owner, extent.nodes.length);
        return cloneExtent(blob, extent, this.nodes.named(extent.nodes));
      }),
    );
    return { content: { ...content, extents }, commitBy };
  }

  /** Only for blobs that no commit can name. Never fails: the orphan sweep gets what it misses. */
  discard({ extents }: Content, operation: Operation): Promise<void> {
    const copies = extents.flatMap(({ blobId, nodes }) =>
      this.nodes.named(nodes).map((node) => ({ blobId, node })),
    );
    return deleteCopies(copies, operation);
  }

  /** The file that holds one copy, on its node; null if the blob is packed. */
  async locate(node: string, blobId: string): Promise<string | null> {
    return (await this.nodes.get(node).use((client) => client.stat(blobId))).file;
  }

  close(): Promise<void> {
    return this.nodes.close();
  }

  private newBlob(staging: Staging, owner: string, copies: number): NewBlob {
    const ownerBytes = Buffer.byteLength(owner);
    if (ownerBytes > MAX_OWNER_BYTES || !(copies >= 1)) {
      throw new RangeError(`cannot store ${copies} copies for an owner of ${ownerBytes} bytes`);
    }
    return new NewBlob(this.nodes, staging, owner, copies);
  }
}
