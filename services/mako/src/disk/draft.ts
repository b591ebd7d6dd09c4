import { Checksummer } from '@mobula/mako-client';
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PAGE_BYTES, type Summary } from './entry.ts';
import { sumsFileOf } from './layout.ts';

/** Chunks gather to this size for one `writev`, while the one before is being written. */
const WRITE_BYTES = 512 * 1024;
const MAX_CHUNKS_PER_WRITE = 1024;
/** Syncing along the way overlaps the disk with the network, and bounds the wait at the end. */
const SYNC_EVERY_BYTES = 16 * 1024 * 1024;

/** A large blob on its way to disk, under a temporary name. */
export class Draft {
  private readonly summer = new Checksummer((sum) => this.addSum(sum));
  private size = 0;

  private chunks: Buffer[] = [];
  private gatheredBytes = 0;
  private unsyncedBytes = 0;
  private writing: Promise<void> = Promise.resolve();
  private syncing: Promise<void> = Promise.resolve();

  private page = Buffer.allocUnsafe(PAGE_BYTES);
  private pageBytes = 0;
  private fullPages: Buffer[] = [];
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
    const count = this.chunks.push(chunk);
    const isDue = this.gatheredBytes >= WRITE_BYTES || count >= MAX_CHUNKS_PER_WRITE;
    return isDue ? this.startWrite() : undefined;
  }

  /** Resolves once every byte is synced. */
  async finish(): Promise<Summary> {
    const checksum = this.summer.finish();
    await this.startWrite();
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
    await Promise.allSettled([this.file.close(), this.sumsFile?.close()]);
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

  private async startWrite(): Promise<void> {
    await this.writing;
    this.writing = awaitedLater(this.write(this.chunks, this.gatheredBytes, this.fullPages));
    this.chunks = [];
    this.fullPages = [];
    this.gatheredBytes = 0;
  }

  private async write(chunks: Buffer[], bytes: number, pages: Buffer[]): Promise<void> {
    const { bytesWritten } = await this.file.writev(chunks);
    // Writing the rest of a short write finishes it, or brings out the reason.
    if (bytesWritten < bytes)
      await this.file.writeFile(Buffer.concat(chunks).subarray(bytesWritten));

    for (const page of pages) {
      this.sumsFile ??= await open(sumsFileOf(this.path), 'wx', 0o444);
      await this.sumsFile.writeFile(page);
    }

    this.unsyncedBytes += bytes;
    if (this.unsyncedBytes < SYNC_EVERY_BYTES) return;
    this.unsyncedBytes = 0;
    // The kernel reports a failed write-back only once, so no sync's outcome may be skipped.
    await this.syncing;
    this.syncing = awaitedLater(this.file.datasync());
  }
}

/** Stops a failure from counting as unhandled before its turn comes. */
function awaitedLater(work: Promise<void>): Promise<void> {
  work.catch(() => undefined);
  return work;
}
