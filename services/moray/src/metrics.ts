import { type Instance, type Labels, Reporter } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './postgres/database.ts';
import { readStatistics, STATISTICS } from './postgres/statistics.ts';

/** However many scrape, PostgreSQL is asked no more often than this. */
const READING_LIFETIME_MS = 2000;
/** A scrape matters most when the database hangs, so it then makes do with the last reading. */
const MAX_READING_WAIT_MS = 500;

/** Reports the shard's database and the queues for it. Every metric of a moray names its shard. */
export function reportDatabase(
  { metrics, log }: Instance,
  shard: string,
  database: Database,
): void {
  metrics.setDefaultLabels({ shard });
  const report = new Reporter(metrics);

  /** Null if the last attempt failed, and undefined before the first has ended. */
  let reading: Map<string, [Labels, number][]> | null | undefined;
  let awaited = Promise.resolve();
  let staleAtMs = 0;

  async function read(): Promise<void> {
    reading = await database.statistics.use(readStatistics).catch((err: unknown) => {
      if (reading !== null) log.warn({ err }, "cannot read PostgreSQL's statistics");
      return null;
    });
    staleAtMs = performance.now() + READING_LIFETIME_MS;
  }
  async function latest(): Promise<typeof reading> {
    if (performance.now() > staleAtMs) {
      staleAtMs = Infinity;
      awaited = Promise.race([read(), sleep(MAX_READING_WAIT_MS, undefined, { ref: false })]);
    }
    await awaited;
    return reading;
  }

  report.gauge('pg_up', "1 if PostgreSQL's statistics could be read", async () => {
    const found = await latest();
    return found === undefined ? [] : Number(found !== null);
  });
  for (const { name, type, help } of STATISTICS) {
    report[type](name, help, async () => (await latest())?.get(name) ?? []);
  }

  const eachPool = (count: 'waiting' | 'size') => () =>
    database.pools.map((pool) => [{ pool: pool.name }, pool[count]] as const);
  report.gauge('moray_pool_connections', 'Connections to PostgreSQL', eachPool('size'));
  report.gauge('moray_pool_waiting', 'Callers that wait for a connection', eachPool('waiting'));
}
