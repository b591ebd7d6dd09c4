import { Checksummer } from '@mobula/mako-client';
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DirectWriter, PIECE_BYTES } from './direct-writer.ts';
import { PAGE_BYTES, type Summary } from './entry.ts';
import { sumsFileOf } from './layout.ts';

/** More than this are joined, since each costs memory however small it is. */
const MAX_GATHERED_CHUNKS = 256;
/** This much of a blob goes through the page cache, so that a modest one is quick to read back. */
const CACHED_BYTES = 8 * PIECE_BYTES;
/** Syncing along the way overlaps the disk with the network, and bounds the wait at the end. */
const SYNC_EVERY_BYTES = 16 * 1024 * 1024;

/** A large blob on its way to disk, under a temporary name. One piece gathers while another is written. */
export class Draft {
  private readonly summer = new Checksummer((sum) => this.addSum(sum));
  private size = 0;

  private chunks: Buffer[] = [];
  private gatheredBytes = 0;
  private direct: DirectWriter | undefined;
  private writing: Promise<void> = Promise.resolve();
  private syncing: Promise<void> = Promise.resolve();

  private page = Buffer.allocUnsafe(PAGE_BYTES);
  private pageBytes = 0;
  private readonly fullPages: Buffer[] = [];
  private sumsFile: FileHandle | undefined;

  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
  ) {}

  static async create(directory: string): Promise<Draft> {
    const path = join(directory, randomUUID());
    return new Draft(path, await open(path, 'wx', 0o444));
  }

  /** Keeps `chunk` until it is written. Gives a promise when the caller must wait. */
  append(chunk: Buffer): Promise<void> | undefined {
    this.summer.update(chunk);
    this.size += chunk.length;
    this.gatheredBytes += chunk.length;
    if (this.chunks.push(chunk) > MAX_GATHERED_CHUNKS) this.chunks = [Buffer.concat(this.chunks)];
    return this.gatheredBytes >= PIECE_BYTES ? this.writeWholePieces() : undefined;
  }

  /** Resolves once every byte is synced. */
  async finish(): Promise<Summary> {
    const checksum = this.summer.finish();
    await this.startWrite(this.gatheredBytes);
    await this.writing;
    await this.syncing;
    await Promise.all([this.file.sync(), this.sumsFile?.sync()]);
    return { size: this.size, checksum, lastSums: this.page.subarray(0, this.pageBytes) };
  }

  async moveTo(path: string): Promise<void> {
    if (this.sumsFile) await rename(sumsFileOf(this.path), sumsFileOf(path));
    await rename(this.path, path);
  }

  /** Removes whatever has not been moved. */
  async dispose(): Promise<void> {
    await Promise.allSettled([this.writing]);
    await Promise.allSettled([this.file.close(), this.direct?.close(), this.sumsFile?.close()]);
    await rm(this.path, { force: true });
    if (this.sumsFile) await rm(sumsFileOf(this.path), { force: true });
  }

  private addSum(sum: number): void {
    if (this.pageBytes === PAGE_BYTES) {
      this.fullPages.push(this.page);
      this.page = Buffer.allocUnsafe(PAGE_BYTES);
      this.pageBytes = 0;
    }
    this.pageBytes = this.page.writeUInt32LE(sum, this.pageBytes);
  }

  private async writeWholePieces(): Promise<void> {
    while (this.gatheredBytes >= PIECE_BYTES) await this.startWrite(PIECE_BYTES);
  }

  private async startWrite(bytes: number): Promise<void> {
    await this.writing;
    const position = this.size - this.gatheredBytes;
    const piece = takeFrom(this.chunks, bytes);
    this.gatheredBytes -= bytes;
    this.writing = awaitedLater(this.write(piece, position, bytes, this.fullPages.splice(0)));
  }

  private async write(piece: Buffer[], at: number, bytes: number, pages: Buffer[]): Promise<void> {
    const isWhole = bytes === PIECE_BYTES;
    if (isWhole && at === CACHED_BYTES) this.direct = await DirectWriter.open(this.path, this.file);
    if (!isWhole || !(await this.direct?.write(piece, at))) await this.writeCached(piece, at);

    for (const page of pages) {
      this.sumsFile ??= await open(sumsFileOf(this.path), 'wx', 0o444);
      await this.sumsFile.writeFile(page);
    }

    if (!isWhole || (at + bytes) % SYNC_EVERY_BYTES !== 0) return;
    // The kernel reports a failed write-back only once, so no sync's outcome may be skipped.
    await this.syncing;
    this.syncing = awaitedLater(this.file.datasync());
  }

  /** Writing the rest of a short write finishes it, or brings out the reason. */
  private async writeCached(piece: Buffer[], position: number): Promise<void> {
    while (piece.length > 0) {
      const { bytesWritten } = await this.file.writev(piece, position);
      takeFrom(piece, bytesWritten);
      position += bytesWritten;
    }
  }
}

/** Removes the first `bytes` from a list of chunks, and returns them. */
function takeFrom(chunks: Buffer[], bytes: number): Buffer[] {
  const taken: Buffer[] = [];
  for (let chunk; (chunk = chunks[0]) && chunk.length <= bytes; bytes -= chunk.length) {
    taken.push(...chunks.splice(0, 1));
  }
  const [split] = chunks;
  if (!split || bytes === 0) return taken;
  chunks[0] = split.subarray(bytes);
  return [...taken, split.subarray(0, bytes)];
}

/** Stops a failure from counting as unhandled before its turn comes. */
function awaitedLater(work: Promise<void>): Promise<void> {
  work.catch(() => undefined);
  return work;
}
