import { joinCluster, memberConfigSchema, serviceNames } from '@mobula/discovery';
import { shardListSchema } from '@mobula/ring';
import { type MethodTable, recordingIn, RpcClient, serveBoth } from '@mobula/rpc';
import {
  parseConfig,
  portSchema,
  Reporter,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import * as z from 'zod';
import { bucketMethods } from './methods/buckets.ts';
import { bulkWriteMethods } from './methods/bulk-writes.ts';
import { clusterMethods } from './methods/cluster.ts';
import { keyMethods } from './methods/keys.ts';
import { readMethods } from './methods/reads.ts';
import { sqlMethods } from './methods/sql.ts';
import { Resharding } from './resharding.ts';
import { RingTracker } from './ring-tracker.ts';
import { Router } from './router.ts';
import { Shards } from './shards.ts';

export const configSchema = memberConfigSchema.extend({
  /** The shards of a new cluster. Once a ring exists, these are only where to ask for it. */
  shards: shardListSchema,
  grpcPort: portSchema.default(0),
  fastPort: portSchema.default(0),
  /** Fast has no authentication, so it does not follow `host`. */
  fastHost: z.string().min(1).default('127.0.0.1'),
});

export type Config = z.input<typeof configSchema>;

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "electric-moray's configuration");
  const { secret, domain } = settings;

  return startInstance('electric-moray', settings, async (instance) => {
    const { log } = instance;
    const member = joinCluster(instance, settings);

    const shards = new Shards((shard) => {
      const watcher = recordingIn(instance.spans, shard);
      return new RpcClient(member.discovery, serviceNames.shard(shard), { secret, watcher });
    });
    instance.onClose(() => shards.close());
    const rings = new RingTracker(shards, settings.shards, log);
    instance.onClose(() => rings.close());
    instance.onProbe(() => rings.ready());
    new Reporter(instance.metrics).gauge('router_shard_vnodes', 'The vnodes of each shard', () => {
      const ring = rings.current;
      return ring?.shards.map((shard) => [{ shard }, ring.vnodesOf(shard).length] as const) ?? [];
    });

    const table = methodsOf(new Router(shards, rings), new Resharding(shards, rings), domain);
    const listening = await serveBoth(table, instance, { ...settings, endless: ['listen'] });
    member.announce('electric-moray', listening.ports);
    return listening;
  });
}

function methodsOf(router: Router, resharding: Resharding, domain: string): MethodTable {
  return {
    ...keyMethods(router, domain),
    ...readMethods(router),
    ...bulkWriteMethods(router),
    ...bucketMethods(router),
    ...sqlMethods(router),
    ...clusterMethods(router, resharding, domain),
  };
}
