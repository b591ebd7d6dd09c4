/*
 * The bytes of small blobs, in LMDB.
 *
 * LMDB gives a large value whole pages, the first of which begins with a header. So the commonest
 * sizes, the powers of two, would each spill a few bytes into one more page, and a blob of 4 KiB
 * would take 8. Such a short tail goes under the next key instead, where it shares a page.
 */
import type { Database } from 'lmdb';

const PAGE_HEADER_BYTES = 24;
const MAX_TAIL_BYTES = 1024;

const tailKey = (id: string) => `${id}+`;

/** Its changes must be made within a batch, so that a blob's two parts commit together. */
export class PackedTable {
  constructor(
    readonly table: Database<Buffer, string>,
    private readonly pageBytes: number,
  ) {}

  has(id: string): boolean {
    return this.table.doesExist(id);
  }

  get(id: string): Buffer | undefined {
    const [head, tail] = [this.table.getBinary(id), this.table.getBinary(tailKey(id))];
    return head && tail ? Buffer.concat([head, tail]) : head;
  }

  put(id: string, bytes: Buffer): void {
    const spill = (PAGE_HEADER_BYTES + bytes.length) % this.pageBytes;
    const hasTail = spill > 0 && spill <= MAX_TAIL_BYTES && spill < bytes.length;
    void this.table.put(id, hasTail ? bytes.subarray(0, -spill) : bytes);
    if (hasTail) void this.table.put(tailKey(id), bytes.subarray(-spill));
  }

  remove(id: string): void {
    void this.table.remove(id);
    void this.table.remove(tailKey(id));
  }
}
