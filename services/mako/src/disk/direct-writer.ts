/*
 * Writes past the page cache, which spares a copy into fresh pages and leaves the index's pages cached.
 * The kernel then requires whole pages: of memory, and of the file. Only WebAssembly gives such memory.
 */
import { hasCode } from '@mobula/runtime';
import { constants } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';

/** The size of every direct write, of which its position is a multiple. */
export const PIECE_BYTES = 1024 * 1024;
const MAX_WRITES_IN_FLIGHT = 8;
const WASM_PAGE_BYTES = 64 * 1024;

/** Node's types lack it. */
declare const WebAssembly: { Memory: new (pages: object) => { buffer: ArrayBuffer } };

let freeSlabs: Buffer[] | undefined;

export class DirectWriter {
  private constructor(private readonly file: FileHandle) {}

  /** Opens a read-only `draft` a second time. Undefined where the system has no direct writes. */
  static async open(path: string, draft: FileHandle): Promise<DirectWriter | undefined> {
    if (!('O_DIRECT' in constants)) return undefined;
    const { mode } = await draft.stat();
    try {
      await draft.chmod(mode | constants.S_IWUSR);
      return new DirectWriter(await open(path, constants.O_WRONLY | constants.O_DIRECT));
    } catch {
      return undefined;
    } finally {
      await draft.chmod(mode).catch(() => undefined);
    }
  }

  /** False if the piece must be written the ordinary way. Either way it still needs a sync. */
  async write(piece: Buffer[], position: number): Promise<boolean> {
    const slabs = (freeSlabs ??= makeSlabs());
    const slab = slabs.pop();
    if (!slab) return false;
    try {
      const bytes = piece.reduce((at, chunk) => at + chunk.copy(slab, at), 0);
      return (await this.file.write(slab, 0, bytes, position)).bytesWritten === bytes;
    } catch (error) {
      if (hasCode(error, 'EINVAL')) return false;
      throw error;
    } finally {
      slabs.push(slab);
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }
}

/** None under a tight limit on address space, of which such memory reserves 10 GiB. */
function makeSlabs(): Buffer[] {
  const pages = (MAX_WRITES_IN_FLIGHT * PIECE_BYTES) / WASM_PAGE_BYTES;
  try {
    const { buffer } = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return Array.from({ length: MAX_WRITES_IN_FLIGHT }, (_, i) =>
      Buffer.from(buffer, i * PIECE_BYTES, PIECE_BYTES),
    );
  } catch {
    return [];
  }
}
