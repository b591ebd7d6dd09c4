/*
 * DNS lists only the instances that are well. An operator wants the others too, so this asks each
 * binder for its registry, which remembers who fell silent and who withdrew.
 */
import {
  type Presence,
  REGISTRY_PATH,
  type RegistryEntry,
  registryListingSchema,
  roleOf,
  serviceNames,
  SrvResolver,
} from '@mobula/discovery';
import { asError, formatAddress, NamedError, parseConfig } from '@mobula/runtime';
import { ask } from './ask.ts';
import { compareInstances, type ListedInstance, TIERS } from './listed-instance.ts';

export interface RosterOptions {
  domain: string;
  resolvers?: readonly string[];
  secret: string;
  /** The services to look up where the DNS server is not a binder. By default the `TIERS`. */
  services?: readonly string[];
}

/** Where binders differ, the one that knows most is believed. */
const CREDENCE: Record<Presence, number> = { present: 2, withdrawn: 1, silent: 0 };

export class Roster {
  /** One for each DNS server, since a binder lists no binder but itself. */
  private readonly servers: { label: string; resolver: SrvResolver; last?: ListedInstance[] }[];

  constructor(private readonly options: RosterOptions) {
    this.servers = (options.resolvers ?? [undefined]).map((server) => ({
      label: server ?? "the system's resolver",
      resolver: new SrvResolver(server === undefined ? undefined : [server]),
    }));
  }

  /** While no server answers, their last answers stand. Rejects only if none ever has. */
  readonly list = async (): Promise<ListedInstance[]> => {
    const answers = await Promise.all(
      this.servers.map(async (server) => {
        const answer = await this.listAt(server.resolver).catch(asError);
        if (!(answer instanceof Error)) server.last = answer;
        return { server, failure: answer instanceof Error ? answer : undefined };
      }),
    );
    if (answers.every(({ server }) => !server.last)) {
      const reason = answers[0]?.failure?.message ?? '';
      throw new NamedError('DiscoveryError', `cannot list ${this.options.domain}: ${reason}`);
    }

    const isAnyCurrent = answers.some(({ failure }) => !failure);
    return merge(
      answers.flatMap(({ server: { label, last = [] }, failure }) => {
        if (!failure) return last;
        const binder = last.find(isBinder) ?? { name: label, service: 'binder', metricsUrl: null };
        const others = isAnyCurrent ? [] : last.filter((instance) => !isBinder(instance));
        return [{ ...binder, presence: 'silent' as const }, ...others];
      }),
    );
  };

  /** Makes the binders forget an instance that is gone for good. One that beats again is back. */
  async forget(name: string): Promise<void> {
    const found = await Promise.allSettled(
      this.servers.map(({ resolver }) => this.registriesAt(resolver)),
    );
    for (const registry of found.flatMap((it) => (it.status === 'fulfilled' ? it.value : []))) {
      await this.askRegistry('DELETE', new URL(`${encodeURIComponent(name)}?forget`, registry));
    }
  }

  private async listAt(resolver: SrvResolver): Promise<ListedInstance[]> {
    const registries = await this.registriesAt(resolver);
    if (registries.length === 0) return this.listInDns(resolver);
    const listings = await Promise.all(
      registries.map(async (url) => {
        const listing: unknown = JSON.parse(await this.askRegistry('GET', url));
        return parseConfig(registryListingSchema, listing, `the registry at ${url.host}`);
      }),
    );
    return listings.flatMap(({ instances }) => instances.map(describe));
  }

  private async registriesAt(resolver: SrvResolver): Promise<URL[]> {
    const found = await resolver.resolve(`${serviceNames.registry}.${this.options.domain}`);
    return found.map(
      ({ address, port }) => new URL(REGISTRY_PATH, `http://${formatAddress(address, port)}`),
    );
  }

  private async askRegistry(method: string, url: URL): Promise<string> {
    const { status, text } = await ask(url, { method, secret: this.options.secret });
    if (status < 300) return text;
    throw new NamedError('DiscoveryError', `the binder at ${url.host} refused: ${text.trim()}`);
  }

  /** An ordinary DNS server keeps an instance's records whatever becomes of it. */
  private async listInDns(resolver: SrvResolver): Promise<ListedInstance[]> {
    const { domain, services = TIERS } = this.options;
    const lists = services.map(async (service) => {
      const found = await resolver.resolveTargets(`${serviceNames.metrics(service)}.${domain}`);
      return found.map(({ target, address, port }): ListedInstance => {
        const [name = target] = target.split('.');
        return { name, service, metricsUrl: metricsUrlAt(address, port), presence: 'present' };
      });
    });
    return (await Promise.all(lists)).flat();
  }
}

function describe({ name, address, services, presence, since }: RegistryEntry): ListedInstance {
  const { service = 'unknown', shard, metricsPort } = roleOf(services);
  const metricsUrl = metricsPort === undefined ? null : metricsUrlAt(address, metricsPort);
  return { name, service, shard, metricsUrl, presence, since };
}

function merge(sightings: ListedInstance[]): ListedInstance[] {
  const credibleLast = sightings.toSorted((a, b) => CREDENCE[a.presence] - CREDENCE[b.presence]);
  // Without a binder, a name is only a host's, which several services may share.
  const byName = new Map(credibleLast.map((it) => [`${it.service}/${it.name}`, it]));
  return [...byName.values()].sort(compareInstances);
}

function isBinder({ service }: ListedInstance): boolean {
  return service === 'binder';
}

function metricsUrlAt(address: string, port: number): string {
  return `http://${formatAddress(address, port)}/metrics`;
}
