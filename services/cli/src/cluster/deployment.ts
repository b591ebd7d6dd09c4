/** Finds a cluster that has no supervisor, with the variables that its own members take. */
import { memberConfigSchema, serviceNames, SrvResolver } from '@mobula/discovery';
import { asError, formatAddress, NamedError, parseConfig } from '@mobula/runtime';
import * as z from 'zod';
import { settingsInEnvironment } from '../settings/variables.ts';
import type { InstanceStatus } from '../supervisor/supervised.ts';
import type { DataDir } from './data-dir.ts';
import type { RunningCluster } from './running-cluster.ts';
import { type ServiceName, SERVICES } from './services.ts';
import { specSchema } from './spec.ts';

const schema = memberConfigSchema.pick({ secret: true, domain: true, resolvers: true }).extend({
  placement: z.record(z.string(), z.unknown()).default({}),
  region: z.string().optional(),
  mantaUrl: z.url({ protocol: /^https?$/ }).optional(),
  s3Url: z.url({ protocol: /^https?$/ }).optional(),
  consoleUrl: z.url({ protocol: /^https?$/ }).optional(),
  morayUrl: z.url({ protocol: /^tcp$/ }).optional(),
});

type Lookup = (name: string) => Promise<{ name: string; address: string; port: number }[]>;

export async function findDeployment(dataDir: DataDir): Promise<RunningCluster> {
  const source = 'the cluster that the MOBULA_* variables describe';
  const settings = parseConfig(schema, await settingsInEnvironment(schema), source);
  const { secret, domain, resolvers, placement, region } = settings;

  const resolver = new SrvResolver(resolvers);
  const lookUp: Lookup = async (name) => {
    const found = await resolver.resolveTargets(`${name}.${domain}`);
    return found.map(({ target, ...backend }) => ({
      ...backend,
      name: target.split('.')[0] ?? '',
    }));
  };
  const services = Object.keys(SERVICES) as ServiceName[];
  const outcomes = await Promise.allSettled(
    services.map((service) => instancesOf(service, lookUp)),
  );
  const instances = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? outcome.value : [],
  );
  if (instances.length === 0) {
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    const problem = failure ? asError(failure.reason).message : 'DNS lists no instance';
    throw new NamedError(
      'NotRunningError',
      `cannot find ${domain}: ${problem}; check MOBULA_RESOLVERS and MOBULA_DOMAIN`,
    );
  }

  const spec = specSchema.parse({ placement, settings: { webapi: { region } } });
  return {
    ...{ dataDir, secret, domain, resolvers, instances, isSupervised: false },
    spec: { ...spec, shards: [], makos: [] },
    frontDoor: {
      manta: settings.mantaUrl,
      s3: settings.s3Url,
      console: settings.consoleUrl,
      moray: settings.morayUrl,
    },
  };
}

/** Binder lists every instance's metrics. Another DNS server may list only what callers need. */
async function instancesOf(service: ServiceName, lookUp: Lookup): Promise<InstanceStatus[]> {
  const found = new Map<string, InstanceStatus>();
  function entry(name: string): InstanceStatus {
    const unknown = { pid: null, url: null, metricsUrl: null, dataDir: null };
    const instance = found.get(name) ?? { name, service, state: 'running', ...unknown, ports: {} };
    found.set(name, instance);
    return instance;
  }
  async function addUrls(srvName: string, scheme: string): Promise<void> {
    for (const { name, address, port } of await lookUp(srvName))
      entry(name).url = `${scheme}://${formatAddress(address, port)}`;
  }

  for (const { name, address, port } of await lookUp(serviceNames.metrics(service)))
    entry(name).metricsUrl = `http://${formatAddress(address, port)}/metrics`;
  if (service === 'webapi') await addUrls(serviceNames.webapi, 'http');
  if (service === 'electric-moray') await addUrls(serviceNames.routerFast, 'tcp');
  if (service === 'mako')
    await Promise.all([...found.keys()].map((name) => addUrls(serviceNames.mako(name), 'http')));
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
