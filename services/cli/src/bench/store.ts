import { type Catalog, nameAt } from './catalog.ts';
import type { Population } from './population.ts';
import { type Client, type Outcome, PAGE_KEYS } from './targets/target.ts';

/** From this size on, a listing starts at a random name, with two pages' worth left after it. */
const MIN_OBJECTS_FOR_MARKERS = 4 * PAGE_KEYS;

/** The operations on a target, keeping the population true to what the target holds. */
export class Store {
  /** For each object that is being read: by how many, and the delete that waits for them. */
  private readonly reading = new Map<number, { readers: number; wake?: () => void }>();

  constructor(
    readonly catalog: Catalog,
    readonly population: Population,
  ) {}

  async write(client: Client, id: number): Promise<Outcome> {
    const outcome = await client.write(this.catalog.object(id));
    if (!outcome) this.population.add(id);
    else if (outcome.kind === 'shed') this.population.giveBack(id);
    else this.population.doubt(id);
    return outcome;
  }

  async fetch(client: Client, operation: 'read' | 'head', id: number): Promise<Outcome> {
    let use = this.reading.get(id);
    if (!use) this.reading.set(id, (use = { readers: 0 }));
    use.readers++;
    const outcome = await client[operation](this.catalog.object(id));
    if (--use.readers === 0) {
      this.reading.delete(id);
      use.wake?.();
    }
    return outcome;
  }

  /** To be awaited before `delete`, so that a missing object is always the target's fault. */
  readersOf(id: number): Promise<void> | undefined {
    const use = this.reading.get(id);
    return use && new Promise((resolve) => (use.wake = resolve));
  }

  async delete(client: Client, id: number): Promise<Outcome> {
    const outcome = await client.delete(this.catalog.object(id), false);
    if (outcome) this.population.doubt(id);
    return outcome;
  }

  async list(client: Client): Promise<Outcome> {
    const { size, taken } = this.population;
    const fromStart = size < MIN_OBJECTS_FOR_MARKERS;
    const marker = fromStart ? '' : nameAt(Math.random() * (1 - (2 * PAGE_KEYS) / size));
    const count = await client.list(marker);
    if (typeof count !== 'number') return count;

    // Deletes that began meanwhile may have shortened the page.
    const left = size - (this.population.taken - taken);
    const least = fromStart || left > 0.75 * size ? Math.min(left, PAGE_KEYS) : 0;
    if (count >= least) return undefined;
    return { kind: 'corrupt', reason: 'short listing', detail: `${count} names, not ${least}` };
  }
}
