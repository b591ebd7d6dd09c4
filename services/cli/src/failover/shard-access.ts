import { serviceNames } from '@mobula/discovery';
import { MorayClient } from '@mobula/moray-client';
import { RpcClient } from '@mobula/rpc';
import { asError, isNamed, NamedError } from '@mobula/runtime';
import { withMetadata } from '../cluster/metadata-access.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import { Patroni } from './patroni.ts';

const CALL_TIMEOUT_MS = 5000;
/** On a busy machine, a new client may need more than one wait to get its first connection. */
const MAX_CONNECT_ATTEMPTS = 3;

/** One shard, reached through its morays and past the router. */
export interface ShardAccess {
  name: string;
  /** A client of the routers, for what the cluster keeps about the shard. */
  moray: MorayClient;
  /** Null if no router can tell. */
  vnodes: number | null;
  /** Why it cannot answer a read now, if it cannot. */
  trouble(): Promise<string | null>;
  /** Null for a shard that has none. */
  patroni(): Promise<Patroni | null>;
}

/** Runs `work` on the shard called `only`, or else on all. */
export function withShards<Result>(
  cluster: RunningCluster,
  only: string | undefined,
  work: (shards: ShardAccess[]) => Promise<Result>,
): Promise<Result> {
  return withMetadata(cluster, async ({ moray, discovery, secret }) => {
    // A shard may need attention just when no router can get a ring from it.
    const ring = await connected(() => moray.getRing({ timeout: CALL_TIMEOUT_MS })).catch(
      (error: unknown) => {
        if (only === undefined && cluster.spec.shards.length === 0) throw error;
      },
    );
    const known = [
      ...new Set([...(ring?.shards ?? []), ...cluster.spec.shards.map((s) => s.name)]),
    ];
    if (only !== undefined && known.length > 0 && !known.includes(only)) {
      const message = `there is no shard ${only}; the shards are ${known.join(', ')}`;
      throw new NamedError('InvalidArgumentError', message);
    }

    const callers: RpcClient[] = [];
    const shards = (only === undefined ? known : [only]).map((name): ShardAccess => {
      const caller = new RpcClient(discovery, serviceNames.shard(name), { secret });
      callers.push(caller);
      return {
        name,
        moray,
        vnodes: ring?.vnodesOf(name).length ?? null,
        trouble: () =>
          connected(() =>
            new MorayClient(caller).ping({ deep: true, timeout: CALL_TIMEOUT_MS }),
          ).then(
            () => null,
            (error: unknown) => asError(error).message,
          ),
        async patroni() {
          const inSpec = cluster.spec.shards.find((shard) => shard.name === name);
          const urls = inSpec
            ? (inSpec.patroni ?? [])
            : await connected(() => askForPatroni(caller));
          return urls.length > 0 ? new Patroni(name, urls) : null;
        },
      };
    });
    try {
      return await work(shards);
    } finally {
      await Promise.all(callers.map((caller) => caller.close()));
    }
  });
}

async function connected<Result>(call: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await call();
    } catch (error) {
      if (attempt === MAX_CONNECT_ATTEMPTS || !isNamed(error, 'NoBackendError')) throw error;
    }
  }
}

async function askForPatroni(caller: RpcClient): Promise<string[]> {
  const [reply] = await caller.call('getPatroni', [], { timeoutMs: CALL_TIMEOUT_MS });
  return (reply as { urls: string[] }).urls;
}
