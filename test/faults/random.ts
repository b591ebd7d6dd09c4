import { createHash } from 'node:crypto';

/** A stream of choices that its seed fixes. Each actor has its own, so timing does not shuffle them. */
export class Random {
  private drawn = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to, but not including, `limit`. */
  below(limit: number) {
    const digest = createHash('sha1').update(`${this.seed} ${this.drawn++}`).digest();
    return Math.floor((digest.readUInt32BE() / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)]!;
  }

  weighted<Key extends string>(weights: Record<Key, number>) {
    const entries = Object.entries<number>(weights);
    let ticket = this.below(entries.reduce((sum, [, weight]) => sum + weight, 0));
    return entries.find(([, weight]) => (ticket -= weight) < 0)![0] as Key;
  }
}
