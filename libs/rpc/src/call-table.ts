const SLOTS = 1024;

/**
 * The calls in flight, by id. A `Map` would do, but one that entries pass through this quickly
 * keeps replacing its storage, and V8 links each old copy to the next: every call then outlives the
 * young generation, at several times the cost in garbage collection. Ids mostly come in sequence,
 * so nearly every call finds a fixed slot free.
 */
export class CallTable<Entry extends { readonly id: number }> {
  size = 0;
  private readonly slots = new Array<Entry | undefined>(SLOTS).fill(undefined);
  private readonly overflow = new Map<number, Entry>();

  get(id: number): Entry | undefined {
    const entry = this.slots[id % SLOTS];
    return entry?.id === id ? entry : this.overflow.get(id);
  }

  /** The id must not be in the table. */
  add(entry: Entry): void {
    const slot = entry.id % SLOTS;
    if (this.slots[slot]) this.overflow.set(entry.id, entry);
    else this.slots[slot] = entry;
    this.size++;
  }

  /** The id must be in the table. */
  delete(id: number): void {
    if (this.slots[id % SLOTS]?.id === id) this.slots[id % SLOTS] = undefined;
    else this.overflow.delete(id);
    this.size--;
  }

  /** A copy, so the table may change during a loop over it. */
  values(): Entry[] {
    return [...this.slots.filter((entry) => entry !== undefined), ...this.overflow.values()];
  }
}
