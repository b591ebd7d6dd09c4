import { type BucketConfig, MorayClient } from '@mobula/moray-client';
import { connectFast } from '@mobula/rpc';
import { afterAll, beforeAll } from 'vitest';
import { type Instance, useCluster } from '../harness/index.ts';

export function addressOf({ url }: Instance) {
  const { hostname, port } = new URL(url);
  return { host: hostname, port: Number(port) };
}

/** A cluster of shards alone, with a client of each moray, and none of the router. */
export function useShard(spec: object = {}) {
  const cluster = useCluster({ shards: 1, makos: 0, webapis: 0, ...spec });
  let buckets = 0;
  const shard = {
    cluster,
    instances: [] as Instance[],
    clients: [] as MorayClient[],
    get moray() {
      return shard.clients[0]!;
    },
    /** Creates a bucket, and returns its name. */
    async bucket(index: BucketConfig['index'] = {}, options: BucketConfig['options'] = {}) {
      const name = `bucket${++buckets}`;
      await shard.moray.createBucket(name, { index, options });
      return name;
    },
    async valueOf(bucket: string, key: string) {
      return (await shard.moray.lookup(bucket, key))?.value;
    },
    async keysOf(bucket: string, filter: string) {
      const records = await shard.moray.findObjects(bucket, filter, {
        sort: { attribute: '_key' },
      });
      return records.map(({ key }) => key);
    },
  };
  beforeAll(async () => {
    shard.instances = await cluster.instances('moray');
    for (const instance of shard.instances) {
      shard.clients.push(new MorayClient(await connectFast(addressOf(instance))));
    }
  });
  afterAll(() => Promise.all(shard.clients.map((client) => client.close())));
  return shard;
}

/** `ok`, or the name of the error. */
export function outcomeOf(call: Promise<unknown>) {
  return call.then(
    () => 'ok',
    (error: unknown) => (error as Error).name,
  );
}

export async function collect<Item>(items: AsyncIterable<Item>) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
