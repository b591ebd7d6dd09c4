/**
 * The blobs on one disk. A small one is a single index commit. A large one takes these steps:
 *
 *   1. Write it into incoming/ and sync it.          After a crash: incoming/ is emptied.
 *   2. Commit its id as unsettled.
 *   3. Rename it into blobs/ and sync that folder.   After a crash: unsettled ids lose their files.
 *   4. Commit its entry, which settles the id.       Only now can it be seen.
 *
 * A link is steps 2 to 4 with a hard link for the rename. A delete goes the other way: swap the
 * entry for the unsettled mark, unlink, sync the folder, drop the mark.
 */
import {
  type BlobInfo,
  checksumOf,
  join,
  makoError,
  MAX_PACKED_BYTES,
  type Stored,
  type Target,
} from '@mobula/mako-client';
import { hasCode, syncDirectory } from '@mobula/runtime';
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
}

/** A blob that was there when it was looked up. */
export interface Blob extends BlobInfo {
  /** Checked bytes, as `readVerified` gives them: a chunk is valid until the next is asked for. */
  read(start: number, end: number): Iterable<Buffer> | AsyncIterable<Buffer>;
}

export class Disk {
  readonly space: Space;
  private readonly index: BlobIndex;
  /** Changes to one id happen one after another. */
  private readonly turns = new Turns();

  private constructor(
    private readonly layout: Layout,
    reserveBytes: number,
    private readonly unlock: () => Promise<void>,
  ) {
    this.index = new BlobIndex(layout.index);
    this.space = new Space(layout, reserveBytes, () => this.index.reusableBytes());
  }

  static async open({ dataDir, storageId, reserveBytes }: DiskOptions): Promise<Disk> {
    const layout = new Layout(dataDir);
    await layout.inspect(storageId);
    await mkdir(layout.root, { recursive: true, mode: 0o700 });
    const unlock = await lockDirectory(layout);

    let disk: Disk | undefined;
    try {
      await layout.create(storageId);
      for (const name of await readdir(layout.incoming)) await rm(`${layout.incoming}/${name}`);
      disk = new Disk(layout, reserveBytes, unlock);
      await layout.sync();
      return disk;
    } catch (error) {
      await (disk ? disk.close() : unlock());
      throw error;
    }
  }

  count(): number {
    return this.index.count();
  }

  find(id: string): Blob {
    const entry = this.entryOf(id);
    const { size, checksum, storedAt, owner } = entry;
    const file = isPacked(entry) ? null : this.layout.fileOf(id);
    const read: Blob['read'] = (start, end) =>
      file === null
        ? [this.packedBytes(id, entry).subarray(start, end)]
        : readVerified(file, entry, start, end);
    return { size, checksum, storedAt, owner, file, read };
  }

  /** Stores a blob of up to `MAX_PACKED_BYTES`, provided that it has the `expected` checksum. */
  async pack({ id, owner }: Target, bytes: Buffer, expected?: number): Promise<Stored> {
    const checksum = checksumOf(bytes);
    verify(id, checksum, expected);
    this.space.claimPacked(bytes.length);
    return this.turns.take(id, async () => {
      this.requireAbsent(id);
      const entry = stamp({ size: bytes.length, checksum, lastSums: NO_SUMS }, owner);
      await this.index.putPacked(id, entry, bytes);
      return storedOf(entry);
    });
  }

  /** Stores a blob of any size. `expected` is asked for its checksum once the chunks have ended. */
  async write(
    target: Target,
    chunks: AsyncIterable<Buffer>,
    expected?: () => number,
  ): Promise<Stored> {
    this.requireAbsent(target.id);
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
      return storedOf(entry);
    });
  }

  /** Does not decode the entry, so that a damaged blob can be deleted too. */
  delete(id: string): Promise<void> {
    return this.turns.take(id, async () => {
      if (!this.index.has(id)) return;
      if (this.index.isPacked(id)) return this.space.whileFreeing(() => this.index.forget(id));
      await this.space.whileFreeing(() => this.index.unsettle(id));
      await this.removeFiles(id);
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
    { id, owner }: Target,
    summary: Summary,
    place: (path: string) => Promise<void>,
  ): Promise<Stored> {
    return this.turns.take(id, async () => {
      this.requireAbsent(id);
      await this.index.unsettle(id);
      try {
        await place(this.layout.fileOf(id));
        await syncDirectory(this.layout.folderOf(id));
        const entry = stamp(summary, owner);
        await this.index.put(id, entry);
        return storedOf(entry);
      } catch (error) {
        // Should this fail as well, the id stays unsettled and `tidy` comes back to it.
        await this.removeFiles(id).catch(() => undefined);
        throw error;
      }
    });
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

  private packedBytes(id: string, { size, checksum }: Entry): Buffer {
    const bytes = this.index.packedBytes(id);
    if (bytes?.length === size && checksumOf(bytes) === checksum) return bytes;
    throw makoError('CorruptBlobError', `the packed blob ${id} is damaged`);
  }

  private requireAbsent(id: string): void {
    if (!this.index.has(id)) return;
    throw makoError('BlobExistsError', `blob ${id} exists, and blobs never change; use a new id`);
  }
}

function stamp({ size, checksum, lastSums }: Summary, owner: string): Entry {
  return { size, checksum, lastSums, owner, storedAt: Date.now() };
}

function storedOf({ size, checksum, storedAt }: Entry): Stored {
  return { size, checksum, storedAt };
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
