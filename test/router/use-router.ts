import { afterAll, beforeAll } from 'vitest';
import { connectStockMoray } from '../clients/stock-moray.ts';
import { useCluster } from '../harness/index.ts';

type StockMoray = Awaited<ReturnType<typeof connectStockMoray>>;

/** A cluster's metadata tier, with a stock client of each router and of each shard. */
export function useRouter(spec: object = {}) {
  const cluster = useCluster({ makos: 0, webapis: 0, ...spec });
  let buckets = 0;

  async function connectAll(service: string) {
    const instances = await cluster.instances(service);
    return Promise.all(instances.map(({ url }) => connectStockMoray(url)));
  }

  const site = {
    cluster,
    routers: [] as StockMoray[],
    shards: [] as StockMoray[],
    get moray() {
      return site.routers[0]!;
    },
    /** Creates a bucket that holds `objects`, and returns its name. */
    async bucket(config: object = {}, objects: Record<string, object> = {}) {
      const name = `bucket${++buckets}`;
      await site.moray.call('createBucket', name, config);
      await site.fill(name, objects);
      return name;
    },
    async fill(bucket: string, objects: Record<string, object>) {
      const entries = Object.entries(objects);
      await Promise.all(entries.map((entry) => site.moray.call('putObject', bucket, ...entry)));
    },
    find: (bucket: string, filter: string, options = {}) =>
      site.moray.collect('findObjects', bucket, filter, options),
    async keysOf(bucket: string, filter: string, options = {}) {
      return (await site.find(bucket, filter, options)).map(({ key }) => key as string);
    },
    /** The keys in each shard's table, as its database has them. */
    stored: (bucket: string) =>
      Promise.all(
        site.shards.map(async (shard) => {
          const rows = await shard.collect('sql', `SELECT _key FROM ${bucket} ORDER BY _key`);
          return rows.map(({ _key }) => _key as string);
        }),
      ),
  };
  beforeAll(async () => {
    [site.routers, site.shards] = await Promise.all([
      connectAll('electric-moray'),
      connectAll('moray'),
    ]);
  });
  afterAll(() => Promise.all([...site.routers, ...site.shards].map((client) => client.close())));
  return site;
}

export const BY_N = { index: { n: { type: 'number' } } };

export function keyOf(n: number) {
  return `key${String(n).padStart(4, '0')}`;
}

/** Objects whose `n` counts from 0, under keys that sort in the same order. */
export function numbered(count: number, more: (n: number) => object = () => ({})) {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [keyOf(n), { n, ...more(n) }]));
}
