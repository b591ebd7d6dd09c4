import { randomUUID } from 'node:crypto';
import { type Instance, Reporter } from '@mobula/runtime';
import type { MemberConfig } from './config.ts';
import { Discovery } from './discovery.ts';
import { startHeartbeat } from './heartbeat.ts';
import { serviceNames } from './names.ts';
import type { Registration } from './registration.ts';

/** A service, and where it listens. */
type Offer =
  | [service: 'keeper' | 'runner']
  | [service: 'mako' | 'webapi', port: number]
  | [service: 'electric-moray', at: { grpcPort: number; fastPort: number }]
  | [service: 'moray', at: { shard: string; grpcPort: number; fastPort: number }];

export interface Member {
  readonly discovery: Discovery;
  /** Publishes the instance. Call it last in set-up, so that shutdown withdraws it first. */
  announce(...offer: Offer): void;
}

/** Gives a service the means to find others and to be found, until it closes. */
export function joinCluster(instance: Instance, config: MemberConfig): Member {
  const { domain, resolvers, registrars } = config;
  const { log } = instance;
  const discovery = new Discovery({ domain, resolvers, log });
  instance.onClose(() => discovery.close());
  new Reporter(instance.metrics).gauge(
    'discovery_connections',
    'The backends of an SRV name that this instance is connected to',
    () => [...discovery.connections()].map(([srv, count]) => [{ srv }, count] as const),
  );

  return {
    discovery,
    announce(...offer) {
      const metrics = { name: serviceNames.metrics(offer[0]), port: instance.metricsPort };
      const services = [...servicesOf(offer, config.name), metrics];
      const registration = { domain, incarnation: randomUUID(), services };
      // Once is enough: a running cluster outlives its binders.
      let isKnown = registrars.length === 0;
      const stops = registrars.map((url) =>
        startHeartbeat(url, config, registration, log, () => (isKnown = true)),
      );
      instance.onProbe(() => {
        if (!isKnown) throw new Error('no binder has taken its registration yet');
      });
      instance.onClose(async () => {
        await Promise.all(stops.map((stop) => stop()));
      });
    },
  };
}

function servicesOf([service, at]: Offer, instance: string): Registration['services'] {
  switch (service) {
    case 'keeper':
    case 'runner':
      return [];
    case 'mako':
      return [{ name: serviceNames.mako(instance), port: at }];
    case 'webapi':
      return [{ name: serviceNames.webapi, port: at }];
    case 'electric-moray':
      return [
        { name: serviceNames.router, port: at.grpcPort },
        { name: serviceNames.routerFast, port: at.fastPort },
      ];
    case 'moray':
      return [
        { name: serviceNames.shard(at.shard), port: at.grpcPort },
        { name: serviceNames.shardFast(at.shard), port: at.fastPort },
      ];
  }
}
