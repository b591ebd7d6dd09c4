import { Readable } from 'node:stream';

/** How far the source may run ahead of its slowest branch. */
const MAX_LEAD_BYTES = 256 * 1024;

/** Hands the same chunks to several streams, uncopied. A branch leaves by being destroyed. */
export class FanOut {
  private readonly open = new Set<Readable>();
  private readonly full = new Set<Readable>();
  private wake: (() => void) | undefined;

  get isOpen(): boolean {
    return this.open.size > 0;
  }

  branch(): Readable {
    const branch: Readable = new Readable({
      highWaterMark: MAX_LEAD_BYTES,
      read: () => this.unblock(branch),
      // Whoever reads the branch reports its failure.
      destroy: (_error, done) => {
        this.open.delete(branch);
        this.unblock(branch);
        done(null);
      },
    });
    this.open.add(branch);
    return branch;
  }

  /** Gives a promise when the source must wait. */
  write(chunk: Buffer): Promise<void> | undefined {
    if (chunk.length === 0) return undefined;
    for (const branch of this.open) {
      if (!branch.push(chunk) && !branch.destroyed) this.full.add(branch);
    }
    return this.full.size === 0 ? undefined : new Promise((resolve) => (this.wake = resolve));
  }

  end(): void {
    for (const branch of this.open) branch.push(null);
  }

  abort(): void {
    for (const branch of this.open) branch.destroy();
  }

  private unblock(branch: Readable): void {
    if (this.full.delete(branch) && this.full.size === 0) this.wake?.();
  }
}
