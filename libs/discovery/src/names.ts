/** Every SRV name in a cluster, without the cluster's domain. */
export const serviceNames = {
  shard: (shard: string) => `_grpc._tcp.${shard}.moray`,
  shardFast: (shard: string) => `_moray._tcp.${shard}.moray`,
  router: '_grpc._tcp.electric-moray',
  routerFast: '_moray._tcp.electric-moray',
  mako: (storageId: string) => `_http._tcp.${storageId}.stor`,
  webapi: '_http._tcp.webapi',
  metrics: (service: string) => `_metrics._tcp.${service}`,
  binder: '_dns._udp.binder',
  registry: '_http._tcp.binder',
};

/** What an instance is, going by the names that it offers. */
export function roleOf(offers: readonly { name: string; port: number }[]) {
  const find = (pattern: RegExp) => {
    const offer = offers.find(({ name }) => pattern.test(name));
    return { label: offer?.name.match(pattern)?.[1], port: offer?.port };
  };
  const metrics = find(/^_metrics\._tcp\.(.+)$/);
  const shard = find(/^_grpc\._tcp\.([^.]+)\.moray$/).label;
  return { service: metrics.label, metricsPort: metrics.port, shard };
}
