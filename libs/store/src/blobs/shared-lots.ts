/**
 * Lots that stand until the end of an event-loop turn. Reads that set out together then prefer the same
 * nodes, and so share fewer, fuller batches. Over time every node still gets its share.
 */
export class SharedLots {
  private readonly drawn = new Map<string, number>();

  constructor(private readonly random: () => number) {}

  of(name: string): number {
    if (this.drawn.size === 0) setImmediate(() => this.drawn.clear());
    const lot = this.drawn.get(name) ?? this.random();
    this.drawn.set(name, lot);
    return lot;
  }
}
