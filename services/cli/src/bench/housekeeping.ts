/** The unmeasured work around a run. Unlike the load, it tries again and must succeed. */
import { NamedError } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from './store.ts';
import type { Client, Failure, Outcome, Target } from './targets/target.ts';

const WORKERS = 256;
/** Objects of this size are written by fewer workers, since more would only queue. */
const BYTES_IN_FLIGHT = 256 * 1024 * 1024;
const RETRY_PAUSE_MS = 100;
const MAX_ATTEMPTS = { shed: 100, error: 3, corrupt: 1 };

export class Housekeeping {
  constructor(
    private readonly target: Target,
    private readonly store: Store,
  ) {}

  create(): Promise<void> {
    return this.inParallel(1, async (client) => {
      // Only a 503 says that nothing was made, and a second creation would be refused.
      await this.insist('create', () => client.create(), { ...MAX_ATTEMPTS, error: 1 });
      return false;
    });
  }

  populate(count: number, meanBytes: number, interrupt: AbortSignal): Promise<void> {
    const { store } = this;
    let missing = count - store.population.size;
    const workers = Math.min(WORKERS, Math.ceil(BYTES_IN_FLIGHT / meanBytes));
    return this.inParallel(workers, async (client) => {
      if (missing-- <= 0 || interrupt.aborted) return false;
      await this.insist('populate', () => store.write(client, store.population.allot()));
      return true;
    });
  }

  async clean(): Promise<void> {
    const { population, catalog } = this.store;
    await this.inParallel(WORKERS, async (client) => {
      const id = population.takeAny();
      if (id === undefined) return false;
      try {
        await this.insist('clean up', () => client.delete(catalog.object(id), true));
      } catch (error) {
        population.doubt(id);
        throw error;
      }
      return true;
    });
    await this.inParallel(1, async (client) => {
      await this.insist('remove', () => client.remove());
      return false;
    });
  }

  /** Each worker repeats `step` until it returns false, or until any has failed. */
  private async inParallel(count: number, step: (client: Client) => Promise<boolean>) {
    const errors: unknown[] = [];
    const work = async () => {
      const client = this.target.newClient();
      try {
        while (errors.length === 0 && (await step(client)));
      } catch (error) {
        errors.push(error);
      } finally {
        client.close();
      }
    };
    await Promise.all(Array.from({ length: count }, work));
    if (errors.length > 0) throw errors[0];
  }

  private async insist(verb: string, attempt: () => Promise<Outcome>, limits = MAX_ATTEMPTS) {
    for (let attempts = 1; ; attempts++) {
      const failure = await attempt();
      if (!failure) return;
      if (attempts >= limits[failure.kind]) throw this.cannot(verb, failure);
      await sleep(RETRY_PAUSE_MS);
    }
  }

  private cannot(verb: string, { reason, detail }: Failure): NamedError {
    const why = `${reason} ${detail.replace(/\s+/g, ' ')}`.trim();
    return new NamedError('BenchError', `cannot ${verb} ${this.target.location}: ${why}`);
  }
}
