import { lookup, Resolver } from 'node:dns/promises';
import { asError, formatAddress, hasCode, NamedError } from '@mobula/runtime';
import { parseResolver } from './config.ts';

const QUERY_TIMEOUT_MS = 500;
const QUERY_TRIES = 2;

export interface Backend {
  address: string;
  port: number;
}

/** Turns an SRV name into addresses, by asking any DNS server. */
export class SrvResolver {
  /** Each has been given the servers' addresses as they were when it was made. */
  private channel: Promise<Resolver> | undefined;
  private readonly busy = new Set<{ resolver: Resolver }>();

  constructor(private readonly servers: readonly string[] | undefined) {}

  /** Empty only if a server says so. Rejects when it could not find out. */
  resolve(name: string): Promise<Backend[]> {
    return this.ask((resolver) => backendsOf(resolver, name));
  }

  /** As `resolve`, for a name that has only addresses. */
  resolveHost(host: string, port: number): Promise<Backend[]> {
    return this.ask((resolver) => backendsAt(resolver, host, port));
  }

  /** As `resolve`, with the host that each record names. */
  resolveTargets(name: string): Promise<(Backend & { target: string })[]> {
    return this.ask(async (resolver) => {
      const records = await resolver.resolveSrv(name).catch(noneIfAbsent);
      return gather(
        records
          .filter(isOffered)
          .map(async ({ name: target, port }) =>
            (await backendsAt(resolver, target, port)).map((backend) => ({ ...backend, target })),
          ),
      );
    });
  }

  /** Fails the queries under way. */
  cancel(): void {
    for (const { resolver } of this.busy) resolver.cancel();
  }

  private async ask<Answer>(question: (resolver: Resolver) => Promise<Answer>): Promise<Answer> {
    const channel = (this.channel ??= this.open());
    try {
      const query = { resolver: await channel };
      this.busy.add(query);
      return await question(query.resolver).finally(() => this.busy.delete(query));
    } catch (error) {
      // A server that is known by its name may have moved.
      if (this.channel === channel) this.channel = undefined;
      throw error;
    }
  }

  private async open(): Promise<Resolver> {
    const resolver = new Resolver({ timeout: QUERY_TIMEOUT_MS, tries: QUERY_TRIES });
    if (!this.servers) return resolver;

    const addresses = (await Promise.all(this.servers.map(addressesOfServer))).flat();
    if (addresses.length === 0) {
      throw new NamedError('ConfigError', `none of ${this.servers.join(', ')} has an address`);
    }
    resolver.setServers(addresses);
    return resolver;
  }
}

async function addressesOfServer(text: string): Promise<string[]> {
  const server = parseResolver(text);
  if (!server) return [];
  const found = await lookup(server.host, { all: true }).catch(() => []);
  return found.map(({ address }) => formatAddress(address, server.port));
}

async function backendsOf(resolver: Resolver, name: string): Promise<Backend[]> {
  const records = await resolver.resolveSrv(name).catch(noneIfAbsent);
  return gather(
    records.filter(isOffered).map(({ name: target, port }) => backendsAt(resolver, target, port)),
  );
}

/** A target of "." says that the service is not offered. */
function isOffered(record: { name: string }): boolean {
  return record.name !== '';
}

async function backendsAt(resolver: Resolver, host: string, port: number): Promise<Backend[]> {
  const addresses = await gather([
    resolver.resolve4(host).catch(noneIfAbsent),
    resolver.resolve6(host).catch(noneIfAbsent),
  ]);
  return addresses.map((address) => ({ address, port }));
}

/**
 * Whatever the queries found. Servers refuse AAAA queries and zones keep stale targets, so one
 * failure must not hide the rest; but with nothing found, it must not pass for absence either.
 */
async function gather<Item>(queries: Promise<Item[]>[]): Promise<Item[]> {
  const outcomes = await Promise.allSettled(queries);
  const found = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? outcome.value : [],
  );
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure && found.length === 0) throw asError(failure.reason);
  return found;
}

function noneIfAbsent(error: unknown): never[] {
  if (hasCode(error, 'ENOTFOUND', 'ENODATA')) return [];
  throw error;
}
