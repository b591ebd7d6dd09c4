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
};
