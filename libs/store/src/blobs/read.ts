/**
 * Reads a range of an object, extent by extent.
 *
 * A node checks each block before it sends any of it, and breaks off at a bad one. So every byte
 * that arrives is good, and whatever ends a download early (death, damage or silence), the read
 * goes on from the very next byte on another copy. It fails only at a byte that no copy can supply.
 */
import {
  type Download,
  isMakoError,
  type MakoClient,
  makoError,
  MAX_PACKED_BYTES,
} from '@mobula/mako-client';
import { asError } from '@mobula/runtime';
import { Readable } from 'node:stream';
import { conclude, type NodeContact, type Operation } from '../operation.ts';
import type { ByteRange, Content, Extent } from './content.ts';
import { DAMAGE_ERRORS } from './failure.ts';
import { firstAnswer, STALL_MS } from './hedge.ts';
import type { StorageNode } from './storage-node.ts';
import type { StorageNodes } from './storage-nodes.ts';

/** What is left to read of one extent, in the extent's own offsets. */
interface Piece extends ByteRange {
  extent: Extent;
}

type Nodes = Pick<StorageNodes, 'named' | 'inReadOrder'>;

interface Source {
  node: StorageNode;
  download: Download;
  contact: NodeContact;
}

export async function readContent(
  nodes: Nodes,
  content: Content,
  range: ByteRange,
  operation: Operation,
  onDamage?: (extent: Extent) => void,
): Promise<Buffer | Readable> {
  const reader = new Reader(nodes, piecesOf(content, range), operation, onDamage);
  const first = (await reader.next()) ?? Buffer.alloc(0);
  if (first.length === range.end - range.start) return first;

  const stream = new Readable({
    read() {
      reader.next().then(
        (chunk) => stream.push(chunk),
        (error: unknown) => stream.destroy(asError(error)),
      );
    },
    destroy(error, done) {
      reader.close();
      done(error);
    },
  });
  // It reads ahead, so it may fail before anyone listens; whoever then reads it gets the error.
  stream.on('error', () => undefined).push(first);
  return stream;
}

function piecesOf({ size, extents }: Content, { start, end }: ByteRange): Piece[] {
  if (start < 0 || start > end || end > size) {
    throw new RangeError(`bytes ${start} to ${end} are outside an object of ${size}`);
  }
  const pieces: Piece[] = [];
  let offset = 0;
  for (const extent of extents) {
    const [from, to] = [Math.max(0, start - offset), Math.min(extent.size, end - offset)];
    if (from < to) pieces.push({ extent, start: from, end: to });
    offset += extent.size;
  }
  return pieces;
}

class Reader {
  private finishedPieces = 0;
  private source: Source | undefined;
  /** The node that last broke off, which is asked last. */
  private quitter: StorageNode | undefined;
  private isClosed = false;

  constructor(
    private readonly nodes: Nodes,
    private readonly pieces: Piece[],
    private readonly operation: Operation,
    private readonly onDamage?: (extent: Extent) => void,
  ) {}

  /** Resolves to null at the end. */
  async next(): Promise<Buffer | null> {
    const piece = this.pieces[this.finishedPieces];
    if (!piece) return null;

    const chunk =
      (this.source && (await this.resume(this.source, piece))) ?? (await this.open(piece));
    piece.start += chunk.length;
    if (piece.start === piece.end) {
      this.finishedPieces++;
      this.source = undefined;
    }
    return chunk;
  }

  close(): void {
    this.isClosed = true;
    this.source?.download.cancel();
  }

  /** The next chunk of a download, or null if it will give no more. */
  private async resume(
    { node, download, contact }: Source,
    { extent }: Piece,
  ): Promise<Buffer | null> {
    const stall = setTimeout(() => {
      node.suspect();
      download.cancel(new Error(`it sent nothing for ${STALL_MS} ms`));
    }, STALL_MS);
    const chunk = await download.next().catch(asError);
    clearTimeout(stall);
    if (Buffer.isBuffer(chunk)) {
      conclude(contact);
      return chunk;
    }

    this.source = undefined;
    this.quitter = node;
    if (this.isClosed) throw new Error('the reader went away');
    conclude(contact, chunk ?? new Error('its download ended early'));
    // A broken connection is all that a node can say of a bad block.
    if (!node.isSuspect) this.onDamage?.(extent);
    return null;
  }

  /** Gets the piece's next bytes from whichever copy is first to supply any. */
  private open({ extent, start, end }: Piece): Promise<Buffer> {
    const { requestId } = this.operation;
    const isPacked = extent.size <= MAX_PACKED_BYTES;
    const nodes = this.nodes.inReadOrder(this.nodes.named(extent.nodes), this.quitter, isPacked);
    if (!isPacked) return this.download(nodes, extent, { start, end });
    return firstAnswer(extent.blobId, nodes, (node) =>
      this.ask(node, extent, (mako) => mako.get(extent.blobId, start, end, requestId)),
    );
  }

  private ask<Answer>(
    node: StorageNode,
    extent: Extent,
    task: (mako: MakoClient, contact: NodeContact) => Promise<Answer>,
  ): Promise<Answer> {
    return node.contact(this.operation, task).catch((error: unknown) => {
      if (isMakoError(error, ...DAMAGE_ERRORS)) this.onDamage?.(extent);
      throw error;
    });
  }

  private async download(nodes: StorageNode[], extent: Extent, range: ByteRange): Promise<Buffer> {
    const { blobId } = extent;
    const downloads: Download[] = [];
    let isDecided = false;
    const { chunk, ...source } = await firstAnswer(blobId, nodes, (node) =>
      this.ask(node, extent, async (mako, contact) => {
        if (isDecided) throw new Error('another copy answered first');
        const download = mako.download(blobId, range, this.operation.requestId);
        downloads.push(download);
        const chunk = await download.next();
        if (!chunk || Number(download.headers['content-length']) !== range.end - range.start) {
          download.cancel();
          throw makoError('CorruptBlobError', `blob ${blobId} has not the size that is on record`);
        }
        contact.firstByteAtMs = performance.now();
        return { node, download, contact, chunk };
      }),
    );
    isDecided = true;
    this.source = source;
    for (const download of downloads) {
      if (download !== source.download) download.cancel(new Error('no answer'));
      else if (this.isClosed) download.cancel();
    }
    return chunk;
  }
}
