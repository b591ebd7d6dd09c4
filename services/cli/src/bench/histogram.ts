/** Each bucket is 1% wider than the last, from a microsecond to about six hours. */
const GROWTH = Math.log(1.01);
const BUCKETS = 2400;
const SMALLEST_MS = 0.001;

/** Latencies in milliseconds, in fixed memory. */
export class Histogram {
  count = 0;
  sum = 0;
  max = 0;
  private readonly buckets = new Float64Array(BUCKETS);

  record(ms: number): void {
    const wanted = Math.ceil(Math.log(ms / SMALLEST_MS) / GROWTH);
    const index = Math.min(Math.max(wanted, 0), BUCKETS - 1);
    this.buckets[index] = (this.buckets[index] ?? 0) + 1;
    this.count++;
    this.sum += ms;
    if (ms > this.max) this.max = ms;
  }

  /** At most 1% above the true value, and never below it. */
  percentile(percent: number): number {
    let left = Math.max(1, Math.ceil((this.count * percent) / 100));
    for (let index = 0; index < BUCKETS - 1; index++) {
      left -= this.buckets[index] ?? 0;
      if (left <= 0) return Math.min(this.max, SMALLEST_MS * Math.exp(index * GROWTH));
    }
    return this.max;
  }
}
