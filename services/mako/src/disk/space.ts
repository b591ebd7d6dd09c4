/**
 * Keeps a disk from filling so far that nothing can be deleted, for a delete is an index commit and
 * needs fresh pages. Writes stop short of a reserve. Should something else take that too, a ballast
 * file is given up to let deletes through, and laid down again when there is room.
 */
import { makoError, MEBIBYTE } from '@mobula/mako-client';
import { hasCode } from '@mobula/runtime';
import { randomBytes } from 'node:crypto';
import { statfsSync } from 'node:fs';
import { rm, stat, writeFile } from 'node:fs/promises';
import { constants } from 'node:os';
import type { Layout } from './layout.ts';

const BALLAST_BYTES = 4 * MEBIBYTE;
/** How long one reading of the disk serves, less what is claimed meanwhile. */
const READING_LIFETIME_MS = 100;

export interface Capacity {
  availableMB: number;
  percentUsed: number;
}

export class Space {
  private freeBytes = 0;
  private readAtMs = -Infinity;

  constructor(
    private readonly layout: Layout,
    private readonly reserveBytes: number,
    private readonly reusableBytes: () => number,
  ) {}

  /** Throws `DiskFullError` unless a file of this size fits. */
  check(bytes: number): void {
    if (!this.fits(bytes)) throw this.full(bytes);
  }

  claim(bytes: number): void {
    this.check(bytes);
    this.freeBytes -= bytes;
  }

  /** Packed bytes may also go where deleted ones were, as long as half of the reserve is intact. */
  claimPacked(bytes: number): void {
    const fits =
      this.fits(bytes) ||
      (this.freeBytes >= this.reserveBytes / 2 &&
        this.freeBytes + this.reusableBytes() - bytes >= this.reserveBytes);
    if (!fits) throw this.full(bytes);
    this.freeBytes -= bytes;
  }

  capacity(): Capacity {
    const { bsize, blocks, bfree, bavail } = statfsSync(this.layout.root);
    const reusable = this.reusableBytes();
    const free = bavail * bsize + reusable;
    const used = Math.max(0, (blocks - bfree) * bsize - reusable);
    return {
      availableMB: Math.floor(Math.max(0, free - this.reserveBytes) / MEBIBYTE),
      percentUsed: Math.ceil((100 * used) / (used + free)),
    };
  }

  /** As `percentUsed` counts it: without the blocks that the file system keeps for root. */
  totalBytes(): number {
    const { bsize, blocks, bfree, bavail } = statfsSync(this.layout.root);
    return (blocks - bfree + bavail) * bsize;
  }

  /** Runs a commit that leads to more free space, giving up the ballast if it needs that. */
  async whileFreeing(commit: () => Promise<void>): Promise<void> {
    try {
      await commit();
    } catch (error) {
      if (!this.explains(error)) throw error;
      await rm(this.layout.ballast, { force: true });
      await commit();
    }
  }

  async layBallast(): Promise<void> {
    const present = await stat(this.layout.ballast).catch(() => undefined);
    if (present?.size === BALLAST_BYTES || !this.fits(BALLAST_BYTES)) return;
    // Random, so that a compressing file system really sets the space aside.
    await writeFile(this.layout.ballast, randomBytes(BALLAST_BYTES));
  }

  /** Whether `error` comes from a full disk. LMDB gives bare numbers, and EIO for a short write. */
  explains(error: unknown): boolean {
    const { ENOSPC, EDQUOT, EIO } = constants.errno;
    if (hasCode(error, 'ENOSPC', 'EDQUOT', String(ENOSPC), String(EDQUOT))) return true;
    return hasCode(error, String(EIO)) && this.read() < this.reserveBytes;
  }

  /** Never refuses on an old reading, so writes resume the moment that space is back. */
  private fits(bytes: number): boolean {
    const needed = bytes + this.reserveBytes;
    const isRecent = performance.now() - this.readAtMs < READING_LIFETIME_MS;
    return (isRecent && this.freeBytes >= needed) || this.read() >= needed;
  }

  private read(): number {
    const { bsize, bavail } = statfsSync(this.layout.root);
    this.readAtMs = performance.now();
    return (this.freeBytes = bavail * bsize);
  }

  private full(bytes: number): Error {
    return makoError(
      'DiskFullError',
      `no room for ${bytes} more bytes: ${Math.max(0, this.freeBytes)} are free, ` +
        `and ${this.reserveBytes} are kept in reserve`,
    );
  }
}
