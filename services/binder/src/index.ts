import {
  advertisedAddress,
  advertiseSchema,
  domainSchema,
  HEARTBEAT_INTERVAL_MS,
  serviceNames,
} from '@mobula/discovery';
import {
  drainHttpServer,
  formatAddress,
  instanceConfigSchema,
  listen,
  parseConfig,
  portSchema,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import type * as z from 'zod';
import { answer } from './answer.ts';
import { type Respond, serveDns } from './dns-server.ts';
import { reportRegistry } from './monitoring.ts';
import { createRegistryServer } from './registry-server.ts';
import { InstanceRegistry } from './registry.ts';
import { Zone } from './zone.ts';

export const configSchema = instanceConfigSchema.extend({
  domain: domainSchema,
  advertise: advertiseSchema,
  /** For both UDP and TCP. */
  dnsPort: portSchema.default(0),
  registryPort: portSchema.default(0),
});

export type Config = z.input<typeof configSchema>;

/** The handle's `url` is the registry's, as members give it in `registrars`. */
export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "binder's configuration");
  const { name, host, domain } = settings;

  return startInstance('binder', settings, async (instance) => {
    const { log } = instance;
    const address = await advertisedAddress(settings);
    const registry = new InstanceRegistry();
    reportRegistry(instance.metrics, registry);

    const metrics = { name: serviceNames.metrics('binder'), port: instance.metricsPort };
    const self = { name, address, services: [metrics] };
    const server = createRegistryServer(registry, self, settings, log);
    const registryPort = await listen(server, host, settings.registryPort);
    instance.onClose(() => drainHttpServer(server));

    const responderAt = (dnsPort: number): Respond => {
      const services = [
        { name: serviceNames.binder, port: dnsPort },
        { name: serviceNames.registry, port: registryPort },
        metrics,
      ];
      const zone = new Zone(domain, registry, { ...self, services });
      return (query, transport) => answer(zone, query, transport);
    };
    const dns = await serveDns(host, settings.dnsPort, responderAt, log);
    instance.onClose(() => dns.close());

    const clock = setInterval(() => {
      for (const member of registry.tick()) log.warn({ member }, 'an instance fell silent');
    }, HEARTBEAT_INTERVAL_MS);
    instance.onClose(() => clearInterval(clock));

    const url = `http://${formatAddress(host, registryPort)}`;
    return { url, ports: { dnsPort: dns.port, registryPort } };
  });
}
