// Turns a spec into the list of processes to run, each with its whole configuration.
import { formatAddress, NamedError, parseConfig } from '@mobula/runtime';
import type { DataDir } from './data-dir.ts';
import type { Manifest } from './manifest.ts';
import { LOOPBACK, type Ports, requireFreePort } from './ports.ts';
import { loadService, type ServiceName } from './services.ts';

const DOMAIN = 'mobula.internal';
const DEFAULT_MANTA_PORT = 8080;
const DEFAULT_S3_PORT = 9000;
const DEFAULT_CONSOLE_PORT = 9001;
const DEFAULT_FAST_PORT = 2020;
const MAX_NAME_LENGTH = 63;

const PORT_SETTINGS: Record<ServiceName, string[]> = {
  binder: ['dnsPort', 'registryPort'],
  moray: ['grpcPort', 'fastPort'],
  'electric-moray': ['grpcPort', 'fastPort'],
  mako: ['port'],
  webapi: ['port', 'tlsPort', 's3Port', 's3TlsPort', 'consolePort', 'consoleTlsPort'],
  keeper: [],
  runner: [],
};

const SET_BY_THE_PLAN = [
  ...['name', 'secret', 'domain', 'resolvers', 'registrars', 'logDir', 'logToStdout'],
  ...['shard', 'shards', 'postgres', 'patroni', 'dataDir', 'datacenter', 'labels', 'placement'],
  ...['node', 'nodeDir', 'workDir', 'hiddenPaths'],
];

export interface ServicePlan {
  name: string;
  service: ServiceName;
  config: Record<string, unknown>;
  dataDir?: string;
}

export interface PostgresPlan {
  name: string;
  service: 'postgres';
  port: number;
  password: string;
  dataDir: string;
}

export type InstancePlan = ServicePlan | PostgresPlan;

/** How a program outside the cluster finds its members. */
export interface Directions {
  domain: string;
  /** By default the system's. */
  resolvers?: string[];
}

export interface ClusterPlan extends Directions {
  instances: InstancePlan[];
}

/**
 * `mantaPort` replaces all the usual ports, so that another cluster can keep them. The instances
 * that are `running` stay as they are.
 */
export async function planCluster(
  dataDir: DataDir,
  { spec, secret, postgresPassword: password }: Manifest,
  ports: Ports,
  mantaPort: number | undefined,
  running: InstancePlan[] = [],
): Promise<ClusterPlan> {
  const instances: InstancePlan[] = [];
  const common = { secret, domain: DOMAIN, logDir: dataDir.logs, logToStdout: false };

  async function add(service: ServiceName, name: string, own: Record<string, unknown>) {
    const kept = running.find((plan) => plan.name === name);
    if (kept?.service === service) {
      instances.push(kept);
      return kept.config;
    }

    const settings = spec.settings[service];
    const reserved = Object.keys(settings).find((key) => SET_BY_THE_PLAN.includes(key));
    if (reserved !== undefined) {
      const message = `settings.${service}.${reserved} follows from the rest of the spec; remove it`;
      throw new NamedError('ConfigError', message);
    }
    const config: Record<string, unknown> = { ...settings, ...own, ...common, name };
    const isFirst = !instances.some((other) => other.service === service);
    for (const key of [...PORT_SETTINGS[service], 'metricsPort']) {
      // Only one instance can have a port that was asked for by number.
      const wanted = isFirst ? config[key] : undefined;
      if (typeof wanted === 'number' && wanted !== 0) await requireFreePort(LOOPBACK, wanted);
      config[key] = wanted || (await ports.take());
    }
    if (Object.keys({ ...settings, ...spec.placement }).length > 0) {
      parseConfig((await loadService(service)).configSchema, config, `settings.${service}`);
    }
    instances.push({ name, service, config, dataDir: config.dataDir as string | undefined });
    return config;
  }

  const member = { resolvers: [] as string[], registrars: [] as string[] };
  for (const name of numbered('binder', spec.binders)) {
    const { dnsPort, registryPort } = await add('binder', name, {});
    member.resolvers.push(formatAddress(LOOPBACK, Number(dnsPort)));
    member.registrars.push(`http://${formatAddress(LOOPBACK, Number(registryPort))}`);
  }

  const shards = spec.shards.map(({ name }) => name);
  for (const { name: shard, postgres: url, patroni } of spec.shards) {
    const number = shard.slice('shard-'.length);
    let postgres = url;
    if (postgres === undefined) {
      const name = `postgres-${number}`;
      const kept = running.find((plan) => plan.name === name);
      const port = kept?.service === 'postgres' ? kept.port : await ports.take();
      instances.push({
        name,
        service: 'postgres',
        port,
        password,
        dataDir: dataDir.instance(name),
      });
      postgres = postgresUrl(port, password);
    }
    for (let copy = 1; copy <= spec.moraysPerShard; copy++) {
      const name = copy === 1 ? `moray-${number}` : `moray-${number}-${copy}`;
      await add('moray', name, { ...member, shard, postgres, patroni });
    }
  }

  const usual = (port: number) => (mantaPort === undefined ? port : 0);
  for (const name of numbered('electric-moray', spec.routers)) {
    const fastPort = spec.settings['electric-moray'].fastPort ?? usual(DEFAULT_FAST_PORT);
    // A running router follows the ring by itself, and needs the new list only for its next start.
    (await add('electric-moray', name, { ...member, shards, fastPort })).shards = shards;
  }

  const makos = spec.makos.map((mako) => ({
    ...mako,
    dataDir: mako.dataDir ?? dataDir.instance(mako.name),
  }));
  for (const mako of makos) await add('mako', mako.name, { ...member, ...mako });

  const { placement } = spec;
  for (const name of numbered('webapi', spec.webapis)) {
    const port = mantaPort ?? spec.settings.webapi.port ?? DEFAULT_MANTA_PORT;
    const s3Port = spec.settings.webapi.s3Port ?? usual(DEFAULT_S3_PORT);
    const consolePort = spec.settings.webapi.consolePort ?? usual(DEFAULT_CONSOLE_PORT);
    // The stock tools always ask for two copies, which one mako could never give.
    const cap = spec.makos.length === 1 && { capCopiesAt: 1 };
    await add('webapi', name, { ...member, ...cap, placement, port, s3Port, consolePort });
  }

  // Without a webapi there are no buckets to keep.
  for (const name of numbered('keeper', spec.webapis && spec.keepers))
    await add('keeper', name, { ...member, placement });

  const hiddenPaths = [dataDir.root, ...makos.map((mako) => mako.dataDir)];
  for (const { name: node, dataDir: nodeDir } of spec.webapis && spec.runners ? makos : []) {
    const name = runnerBeside(node);
    const workDir = dataDir.instance(name);
    await add('runner', name, { ...member, placement, node, nodeDir, workDir, hiddenPaths });
  }

  requireDistinct(instances.map(({ name }) => name));
  requireDistinct(instances.flatMap((instance) => instance.dataDir ?? []));
  return { domain: DOMAIN, resolvers: member.resolvers, instances };
}

export function postgresUrl(port: number, password?: string): string {
  return `postgres://mobula${password ? `:${password}` : ''}@${LOOPBACK}:${port}/postgres`;
}

/** `runner-2` for `mako-2`. */
function runnerBeside(mako: string): string {
  return `runner-${mako.replace(/^mako-(?=\d+$)/, '')}`
    .slice(0, MAX_NAME_LENGTH)
    .replace(/-+$/, '');
}

function numbered(stem: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${stem}-${index + 1}`);
}

function requireDistinct(values: string[]): void {
  const twice = values.find((value, index) => values.indexOf(value) !== index);
  if (twice !== undefined)
    throw new NamedError('ConfigError', `two instances would share ${twice}`);
}
