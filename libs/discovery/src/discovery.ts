import type { Logger } from '@mobula/runtime';
import { Pool, type PoolOptions } from './pool.ts';
import { SrvResolver } from './resolver.ts';
import { Watch } from './watch.ts';

export interface DiscoveryOptions {
  domain: string;
  /** Each is `host[:port]`. By default the system's. */
  resolvers?: readonly string[];
  log: Logger;
}

/** Finds a cluster's services. Names are those of `serviceNames`, without the domain. */
export class Discovery {
  private readonly resolver: SrvResolver;
  private readonly open = new Set<{ close(): Promise<void> | void }>();

  constructor(private readonly options: DiscoveryOptions) {
    this.resolver = new SrvResolver(options.resolvers);
  }

  watch(name: string): Watch {
    const { domain, log } = this.options;
    const watch = new Watch(`${name}.${domain}`, this.resolver, log, () => this.open.delete(watch));
    this.open.add(watch);
    return watch;
  }

  pool<Connection extends object>(
    name: string,
    options: PoolOptions<Connection>,
  ): Pool<Connection> {
    const forget = () => void this.open.delete(pool);
    const pool: Pool<Connection> = new Pool(this.watch(name), options, this.options.log, forget);
    this.open.add(pool);
    return pool;
  }

  /** By SRV name: how many backends its pool is connected to. */
  connections(): Map<string, number> {
    const pools = [...this.open].filter((each) => each instanceof Pool);
    const suffix = `.${this.options.domain}`;
    return new Map(pools.map((pool) => [pool.name.slice(0, -suffix.length), pool.connections]));
  }

  /** Closes every watch and pool that is still open. */
  async close(): Promise<void> {
    const closing = [...this.open].map(async (each) => each.close());
    this.resolver.cancel();
    await Promise.all(closing);
  }
}
