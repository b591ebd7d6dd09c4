/**
 * The blobs on one disk. A small one is a single index commit. A large one takes these steps:
 *
 *   1. Write it into incoming/ and sync it.          After a crash: incoming/ is emptied.
 *   2. Commit its id as unsettled.
 *   3. Rename it into blobs/ and sync that folder.   After a crash: unsettled ids lose their files.
 *   4. Commit its entry, which settles the id.       Only now can it be seen.
 *
 * A link is steps 2 to 4 with a hard link for the rename. A delete goes the other way: swap the
 * entry for the unsettled mark, unlink, sync the folder, drop the mark. A repair that replaces a copy
 * skips step 2: the bytes are meant to be the same, so the old entry suits either file.
 */
import {
  type BlobInfo,
  checksumOf,
  INVENTORY_PAGE_SIZE,
  isMakoError,
  join,
  type Listed,
  makoError,
  MAX_PACKED_BYTES,
  type Stored,
  type Target,
} from '@mobula/mako-client';
import { hasCode, syncDirectory } from '@mobula/runtime';
import { statSync } from 'node:fs';
import { link, mkdir, readdir, rm } from 'node:fs/promises';
import { BlobIndex } from './blob-index.ts';
import { Draft } from './draft.ts';
import { type Entry, isPacked, pagesInSumsFile, type Summary } from './entry.ts';
import { Layout, sumsFileOf } from './layout.ts';
import { lockDirectory } from './lock.ts';
import { Space } from './space.ts';
import { Turns } from './turns.ts';
import { readVerified } from './verified-read.ts';

const NO_SUMS = Buffer.alloc(0);
/** The file has as many links as it can, or the file system has none. */
const CANNOT_LINK = ['EMLINK', 'EPERM', 'ENOTSUP'];

export interface DiskOptions {
  dataDir: string;
  storageId: string;
  reserveBytes: number;
  commitWindowMs: number;
}

export interface Destination extends Target {
  /** The bytes are those of the blob with this id, so they may take the place of a copy of it. */
  mayReplace?: boolean;
}

/** A blob that was there when it was looked up. */
export interface Blob extends BlobInfo {
  /** Checked bytes, as `readVerified` gives them: a chunk is valid until the next is asked for. */
  read(start: number, end: number, readBytes?: number): Iterable<Buffer> | AsyncIterable<Buffer>;
}

export class Disk {
  readonly space: Space;
  acceptsBlobs = true;
  private readonly indexInode: number;
  readonly index: BlobIndex;
  /** Changes to one id happen one after another. */
  private readonly turns = new Turns();

  private constructor(
    private readonly layout: Layout,
    readonly options: DiskOptions,
    private readonly unlock: () => Promise<void>,
  ) {
    this.index = new BlobIndex(layout.index);
    this.indexInode = statSync(layout.indexFile).ino;
    this.space = new Space(layout, options.reserveBytes, () => this.index.reusableBytes());
  }

  static async open(options: DiskOptions): Promise<Disk> {
    const { dataDir, storageId } = options;
    const layout = new Layout(dataDir);
    await layout.inspect(storageId);
    await mkdir(layout.root, { recursive: true, mode: 0o700 });
    const unlock = await lockDirectory(layout);

    let disk: Disk | undefined;
    try {
      await layout.create(storageId);
      for (const name of await readdir(layout.incoming)) await rm(`${layout.incoming}/${name}`);
      disk = new Disk(layout, options, unlock);
      await layout.sync();
      return disk;
    } catch (error) {
      await (disk ? disk.close() : unlock());
      throw error;
    }
  }

  /** An index that was removed while open still takes commits, which a restart would lose. */
  requireInPlace(): void {
    const { indexFile } = this.layout;
    if (statSync(indexFile, { throwIfNoEntry: false })?.ino === this.indexInode) return;
    throw makoError('InternalError', `${indexFile} was removed or replaced`);
  }

  requireOpen(): void {
    if (this.acceptsBlobs) return;
    throw makoError('ReadOnlyError', `${this.options.storageId} is read-only or draining`);
  }

  list(of: 'blobs' | 'suspects', after: string | undefined): Listed[] {
    return this.index.idsAfter(of, after, INVENTORY_PAGE_SIZE).map((id) => {
      const entry = this.intactEntryOf(id);
      const suspectedAt = this.index.suspectedAt(id);
      return { id, suspectedAt, owner: entry?.owner, ...(entry && this.storedOf(entry)) };
    });
  }

  count(): number {
    return this.index.count();
  }

  find(id: string): Blob {
    const entry = this.entryOf(id);
    const file = isPacked(entry) ? null : this.layout.fileOf(id);
    const read: Blob['read'] = (start, end, readBytes) =>
      file === null
        ? [this.packedBytes(id, entry).subarray(start, end)]
        : readVerified(file, entry, start, end, readBytes);
    return { ...this.storedOf(entry), owner: entry.owner, file, read };
  }

  /** Stores a blob of up to `MAX_PACKED_BYTES`, provided that it has the `expected` checksum. */
  async pack(target: Destination, bytes: Buffer, expected?: number): Promise<Stored> {
    const { id, owner } = target;
    const checksum = checksumOf(bytes);
    verify(id, checksum, expected);
    this.space.claimPacked(bytes.length);
    return this.turns.take(id, async () => {
      const isReplacement = this.admit(target);
      const entry = stamp({ size: bytes.length, checksum, lastSums: NO_SUMS }, owner);
      await this.index.putPacked(id, entry, bytes, isReplacement);
      return this.storedOf(entry);
    });
  }

  /** Stores a blob of any size. `expected` is asked for its checksum once the chunks have ended. */
  async write(
    target: Destination,
    chunks: AsyncIterable<Buffer>,
    expected?: () => number,
  ): Promise<Stored> {
    this.admit(target);
    const head: Buffer[] = [];
    let headBytes = 0;
    let draft: Draft | undefined;
    try {
      for await (const chunk of chunks) {
        if (draft) {
          this.space.claim(chunk.length);
          await draft.append(chunk);
          continue;
        }
        head.push(chunk);
        headBytes += chunk.length;
        if (headBytes <= MAX_PACKED_BYTES) continue;
        this.space.claim(headBytes);
        draft = await Draft.create(this.layout.incoming);
        for (const early of head.splice(0)) await draft.append(early);
      }
      if (!draft) return await this.pack(target, join(head), expected?.());

      const summary = await draft.finish();
      verify(target.id, summary.checksum, expected?.());
      return await this.publish(target, summary, draft.moveTo.bind(draft));
    } finally {
      await draft?.dispose();
    }
  }

  /** Gives the bytes of `from` a second id, which outlives the first. Copies them if it must. */
  async link(target: Target, from: string, onProgress: () => void): Promise<Stored> {
    const entry = this.entryOf(from);
    if (isPacked(entry)) return this.pack(target, this.packedBytes(from, entry));

    const source = this.layout.fileOf(from);
    this.space.claimPacked(entry.lastSums.length);
    try {
      return await this.publish(target, entry, async (path) => {
        if (pagesInSumsFile(entry) > 0) await link(sumsFileOf(source), sumsFileOf(path));
        await link(source, path);
      });
    } catch (error) {
      if (hasCode(error, 'ENOENT')) throw makoError('CorruptBlobError', `${source} is missing`);
      if (!hasCode(error, ...CANNOT_LINK)) throw error;
      const chunks = copies(readVerified(source, entry, 0, entry.size), onProgress);
      return this.write(target, chunks, () => entry.checksum);
    }
  }

  renew(id: string): Promise<Stored> {
    return this.turns.take(id, async () => {
      const current = this.entryOf(id);
      const entry = stamp(current, current.owner);
      await this.index.put(id, entry);
      return this.storedOf(entry);
    });
  }

  delete(id: string): Promise<void> {
    return this.turns.take(id, () => this.remove(id));
  }

  suspect(id: string): Promise<void> {
    return this.turns.take(id, async () => {
      const ageMs = Date.now() - (this.intactEntryOf(id)?.storedAt ?? Infinity);
      if (ageMs < this.options.commitWindowMs || this.index.suspectedAt(id) !== undefined) return;
      await this.space.whileFreeing(() => this.index.suspect(id));
    });
  }

  /**
   * Deletes a copy, if its commit window had closed by `judgedAt`. It waits a second window to allow
   * for the skew between clocks, and believes whichever of the caller's and ours is behind.
   */
  reap(id: string, judgedAt: number): Promise<boolean> {
    return this.turns.take(id, async () => {
      const ageMs = Math.min(judgedAt, Date.now()) - (this.intactEntryOf(id)?.storedAt ?? 0);
      if (ageMs < 2 * this.options.commitWindowMs) return false;
      await this.remove(id);
      return true;
    });
  }

  /** Finishes what a crash or a disk error left part-way. Safe beside other work. */
  async tidy(): Promise<void> {
    const settle = (id: string) =>
      this.turns.take(id, async () => {
        if (!this.index.has(id)) await this.removeFiles(id);
      });
    await Promise.all(this.index.unsettledIds().map(settle));
    await this.space.layBallast();
  }

  async close(): Promise<void> {
    await this.turns.idle();
    await this.index.close();
    await this.unlock();
  }

  private publish(
    target: Destination,
    summary: Summary,
    place: (path: string) => Promise<void>,
  ): Promise<Stored> {
    const { id, owner } = target;
    return this.turns.take(id, async () => {
      const isReplacement = this.admit(target);
      if (!isReplacement) await this.index.unsettle(id);
      try {
        await place(this.layout.fileOf(id));
        await syncDirectory(this.layout.folderOf(id));
        const entry = stamp(summary, owner);
        await this.index.put(id, entry);
        return this.storedOf(entry);
      } catch (error) {
        // Should this fail as well, the id stays unsettled and `tidy` comes back to it.
        if (!isReplacement) await this.removeFiles(id).catch(() => undefined);
        throw error;
      }
    });
  }

  /** Does not decode the entry, so that a damaged blob can be deleted too. */
  private async remove(id: string): Promise<void> {
    if (!this.index.has(id)) return;
    if (this.index.isPacked(id)) return this.space.whileFreeing(() => this.index.forget(id));
    await this.space.whileFreeing(() => this.index.unsettle(id));
    await this.removeFiles(id);
  }

  private async removeFiles(id: string): Promise<void> {
    const file = this.layout.fileOf(id);
    await Promise.all([file, sumsFileOf(file)].map((path) => rm(path, { force: true })));
    await syncDirectory(this.layout.folderOf(id));
    await this.space.whileFreeing(() => this.index.forget(id));
  }

  private entryOf(id: string): Entry {
    const entry = this.index.get(id);
    if (!entry) throw makoError('BlobNotFoundError', `there is no blob ${id}`);
    return entry;
  }

  private intactEntryOf(id: string): Entry | undefined {
    try {
      return this.index.get(id);
    } catch (error) {
      if (isMakoError(error, 'CorruptBlobError')) return undefined;
      throw error;
    }
  }

  private packedBytes(id: string, { size, checksum }: Entry): Buffer {
    const bytes = this.index.packedBytes(id);
    if (bytes?.length === size && checksumOf(bytes) === checksum) return bytes;
    throw makoError('CorruptBlobError', `the packed blob ${id} is damaged`);
  }

  /** Throws unless the blob may be stored. Tells whether it takes the place of a copy. */
  private admit({ id, mayReplace }: Destination): boolean {
    this.requireOpen();
    const exists = this.index.has(id);
    if (!exists || mayReplace) return exists;
    throw makoError('BlobExistsError', `blob ${id} exists, and blobs never change; use a new id`);
  }

  private storedOf({ size, checksum, storedAt }: Entry): Stored {
    return { size, checksum, storedAt, windowMs: this.options.commitWindowMs };
  }
}

function stamp({ size, checksum, lastSums }: Summary, owner: string): Entry {
  return { size, checksum, lastSums, owner, storedAt: Date.now() };
}

function verify(id: string, actual: number, expected: number | undefined): void {
  if (expected === undefined || expected === actual) return;
  const message = `blob ${id} arrived with checksum ${actual} instead of ${expected}`;
  throw makoError('ChecksumMismatchError', message);
}

async function* copies(chunks: AsyncIterable<Buffer>, onEach: () => void): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    onEach();
    yield Buffer.from(chunk);
  }
}
