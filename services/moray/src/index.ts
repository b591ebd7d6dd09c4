import { joinCluster, memberConfigSchema, serviceNames } from '@mobula/discovery';
import { RpcClient, serveBoth } from '@mobula/rpc';
import {
  dnsLabelSchema,
  NamedError,
  parseConfig,
  portSchema,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import * as z from 'zod';
import { failoverMethods } from './failover/methods.ts';
import { backupMethods } from './methods/backups.ts';
import { bucketMethods } from './methods/buckets.ts';
import { clusterMethods } from './methods/cluster.ts';
import { moveMethods } from './methods/moves.ts';
import { objectMethods } from './methods/objects.ts';
import { sqlMethods } from './methods/sql.ts';
import { reportDatabase } from './metrics.ts';
import { Incoming } from './moves/incoming.ts';
import { Shard } from './shard.ts';

export const configSchema = memberConfigSchema.extend({
  shard: dnsLabelSchema,
  /** A connection URL, or one for each member of a replicated shard. The database is the shard's alone. */
  postgres: z.union([z.string().min(1), z.array(z.url({ protocol: /^postgres(ql)?$/ })).min(1)], {
    error: 'expected a postgres:// URL, or a list with one for each member',
  }),
  /** The members' REST APIs. Only `mobula shard` calls them. */
  patroni: z.array(z.url({ protocol: /^https?$/ })).default([]),
  grpcPort: portSchema.default(0),
  fastPort: portSchema.default(0),
  /** Fast has no authentication, so it does not follow `host`. */
  fastHost: z.string().min(1).default('127.0.0.1'),
  /** Lets whoever can define a bucket run JavaScript in this process. */
  triggers: z.boolean().default(false),
});

export type Config = z.input<typeof configSchema>;

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "moray's configuration");
  if (settings.patroni.length > 0 && !Array.isArray(settings.postgres)) {
    throw new NamedError('ConfigError', 'with "patroni", "postgres" must list every member');
  }

  return startInstance('moray', settings, async (instance) => {
    const member = joinCluster(instance, settings);
    const shard = new Shard(settings, instance.log);
    instance.onClose(() => shard.close());
    instance.onProbe(() => shard.catalog.current());
    reportDatabase(instance, settings.shard, shard.database);

    const peers = new Map<string, RpcClient>();
    instance.onClose(async () => {
      await Promise.all([...peers.values()].map((peer) => peer.close()));
    });
    const incoming = new Incoming(shard, (name) => {
      const peer =
        peers.get(name) ?? new RpcClient(member.discovery, serviceNames.shard(name), settings);
      peers.set(name, peer);
      return peer;
    });

    const methods = {
      ...objectMethods(shard),
      ...bucketMethods(shard),
      ...backupMethods(shard, settings.shard),
      ...sqlMethods(shard),
      ...clusterMethods(shard, incoming),
      ...moveMethods(shard, incoming),
      ...failoverMethods(settings.patroni),
    };
    const { url, ports } = await serveBoth(methods, instance, { ...settings, endless: ['listen'] });
    member.announce('moray', { shard: settings.shard, ...ports });
    return { url, ports };
  });
}
