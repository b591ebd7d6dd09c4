import { asError, Batcher, type Waiter } from '@mobula/runtime';
import { type Database, open, type RootDatabase } from 'lmdb';
import { randomUUID } from 'node:crypto';
import { decodeEntry, encodeEntry, type Entry } from './entry.ts';
import { PackedTable } from './packed-table.ts';

const MAX_CHANGES_PER_COMMIT = 1024;
const MAX_QUEUED_CHANGES = 8192;
const NOTHING = Buffer.alloc(0);
/** A read blocks our thread, so one that misses the cache must not fetch megabytes. lmdb's types lack this. */
const SCATTERED_READS = { noReadAhead: true };

type Table = Database<Buffer, string>;
type Change = () => void;

interface TableStats {
  entryCount: number;
  treeBranchPageCount: number;
  treeLeafPageCount: number;
  overflowPages: number;
}

interface RootStats extends TableStats {
  pageSize: number;
  lastPageNumber: number;
  free: TableStats;
}

/** The node's LMDB. A blob exists exactly when it has an entry. Every change resolves once synced. */
export class BlobIndex {
  /** Tells this index from an earlier one on the same node. */
  readonly id: string;
  private readonly root: RootDatabase;
  private readonly entries: Table;
  /** The bytes of small blobs, apart from the entries so that those stay quick to scan. */
  private readonly packed: PackedTable;
  /** Ids that may have files and have no entry, because a write or a delete is part-way. */
  private readonly unsettled: Table;
  /** When each blob was first seen with no record naming it. */
  private readonly suspects: Database<number, string>;
  private readonly about: Database<string, string>;

  private readonly commits = new Batcher<Change, undefined>({
    name: "the index's commit queue",
    maxBatchSize: MAX_CHANGES_PER_COMMIT,
    maxBatchesInFlight: 1,
    maxQueued: MAX_QUEUED_CHANGES,
    run: (batch) => this.commit(batch),
  });

  constructor(path: string) {
    this.root = open({
      path,
      noSubdir: false,
      // By default lmdb shows a commit to readers before its sync, and even if that fails.
      overlappingSync: false,
      // Its own batching leaves an unhandled rejection behind when a commit fails.
      eventTurnBatching: false,
      ...SCATTERED_READS,
    });
    const table = (name: string) => this.root.openDB<Buffer, string>({ name, encoding: 'binary' });
    this.entries = table('entries');
    this.packed = new PackedTable(table('packed'), (this.root.getStats() as RootStats).pageSize);
    this.unsettled = table('unsettled');
    this.suspects = this.root.openDB({ name: 'suspects', encoding: 'json' });

    const about = (this.about = this.root.openDB<string, string>({
      name: 'about',
      encoding: 'string',
    }));
    this.id = about.get('id') ?? randomUUID();
    if (!about.doesExist('id')) about.putSync('id', this.id);
  }

  get beat(): number {
    return Number(this.about.get('beat') ?? 0);
  }

  saveBeat(beat: number): Promise<void> {
    return this.commits.submit(() => void this.about.put('beat', String(beat)));
  }

  has(id: string): boolean {
    return this.entries.doesExist(id);
  }

  get(id: string): Entry | undefined {
    const bytes = this.entries.getBinary(id);
    return bytes && decodeEntry(id, bytes);
  }

  isPacked(id: string): boolean {
    return this.packed.has(id);
  }

  packedBytes(id: string): Buffer | undefined {
    return this.packed.get(id);
  }

  unsettledIds(): string[] {
    return [...this.unsettled.getKeys()];
  }

  idsAfter(of: 'blobs' | 'suspects', start: string | undefined, limit: number): string[] {
    const table = of === 'blobs' ? this.entries : this.suspects;
    return [...table.getKeys({ start, exclusiveStart: true, limit })];
  }

  suspectedAt(id: string): number | undefined {
    return this.suspects.get(id);
  }

  suspect(id: string): Promise<void> {
    return this.commits.submit(() => void this.suspects.put(id, Date.now()));
  }

  putPacked(id: string, entry: Entry, bytes: Buffer, isReplacement: boolean): Promise<void> {
    const encoded = encodeEntry(id, entry);
    return this.commits.submit(() => {
      void this.entries.put(id, encoded);
      if (isReplacement) {
        this.packed.remove(id);
        void this.suspects.remove(id);
      }
      this.packed.put(id, bytes);
    });
  }

  /** Adds or replaces an entry, which from now on accounts for any files. */
  put(id: string, entry: Entry): Promise<void> {
    const encoded = encodeEntry(id, entry);
    return this.commits.submit(() => {
      void this.entries.put(id, encoded);
      void this.unsettled.remove(id);
      void this.suspects.remove(id);
    });
  }

  /** Drops any entry, and notes that files may remain. */
  unsettle(id: string): Promise<void> {
    return this.commits.submit(() => {
      void this.entries.remove(id);
      void this.suspects.remove(id);
      void this.unsettled.put(id, NOTHING);
    });
  }

  /** Drops every trace of an id that has no files. */
  forget(id: string): Promise<void> {
    return this.commits.submit(() => {
      for (const table of [this.entries, this.packed, this.unsettled, this.suspects])
        void table.remove(id);
    });
  }

  count(): number {
    return (this.entries.getStats() as TableStats).entryCount;
  }

  /** The index's file never shrinks. This much of it is free for new packed blobs. */
  reusableBytes(): number {
    const root = this.root.getStats() as RootStats;
    const tables = [this.entries, this.packed.table, this.unsettled, this.suspects].map(
      (table) => table.getStats() as TableStats,
    );
    const usedPages = [root, root.free, ...tables].reduce(
      (sum, t) => sum + t.treeBranchPageCount + t.treeLeafPageCount + t.overflowPages,
      0,
    );
    return Math.max(0, root.lastPageNumber - usedPages) * root.pageSize;
  }

  close(): Promise<void> {
    return this.root.close();
  }

  private async commit(batch: Waiter<Change, undefined>[]): Promise<void> {
    try {
      await this.root.batch(() => batch.forEach(({ item: change }) => change()));
    } catch (error) {
      // The real cause comes as a second rejected promise.
      await (error as { commitError?: Promise<never> }).commitError;
      throw asError(error);
    }
    for (const waiter of batch) waiter.resolve(undefined);
  }
}
