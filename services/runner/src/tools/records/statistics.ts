/** All that maggr needs to know of a column's values, in constant space. */
export class Summary {
  count = 0;
  sum = 0;
  min = Infinity;
  max = -Infinity;
  // Welford's method, which stays exact enough where a sum of squares would cancel itself out.
  #runningMean = 0;
  #squaredDeviations = 0;

  add(value: number): void {
    this.count++;
    this.sum += value;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    const deviation = value - this.#runningMean;
    this.#runningMean += deviation / this.count;
    this.#squaredDeviations += deviation * (value - this.#runningMean);
  }

  /** The variance of a sample, so NaN for a single value. */
  get variance(): number {
    return this.#squaredDeviations / (this.count - 1);
  }
}

export const STATISTICS = {
  count: ({ count }) => count,
  max: ({ max }) => max,
  mean: ({ sum, count }) => sum / count,
  min: ({ min }) => min,
  range: ({ min, max }) => max - min,
  sum: ({ sum }) => sum,
  ovariance: ({ variance }) => variance,
  variance: ({ variance }) => variance,
  stddev: ({ variance }) => Math.sqrt(variance),
} satisfies Record<string, (summary: Summary) => number>;

export type Statistic = keyof typeof STATISTICS;

export function isStatistic(name: string): name is Statistic {
  return Object.hasOwn(STATISTICS, name);
}
