import { randomInt } from 'node:crypto';
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Backend, parseResolver, SrvResolver } from '@mobula/discovery';
import { MorayClient } from '@mobula/moray-client';
import { connectFast, type RpcCaller } from '@mobula/rpc';
import { asError, formatAddress, type Logger, NamedError } from '@mobula/runtime';
import type { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { DEFAULT_PORT, parseMorayUrl, type Target, usageError } from './target.ts';

const RETRY_PAUSE_MS = 250;

export interface Whereabouts {
  target: Target;
  /** Names the DNS servers to ask, instead of the system's. */
  bootstrap: string | undefined;
  dataDir: DataDir;
}

/** With `patient`, keeps trying until a server accepts. */
export async function connect(
  where: Whereabouts,
  patient: boolean,
  log: Logger,
): Promise<MorayClient> {
  if (where.bootstrap !== undefined && !parseResolver(where.bootstrap)) {
    throw usageError(`the bootstrap domain "${where.bootstrap}" is not HOST or HOST:PORT`);
  }
  while (true) {
    try {
      const caller = await connectToAny(await findBackends(where), log);
      return new MorayClient(withoutDefaultDeadline(caller, log));
    } catch (err) {
      if (!patient) throw err;
      log.warn({ err }, 'waiting for a server');
      await sleep(RETRY_PAUSE_MS);
    }
  }
}

async function findBackends({ target, bootstrap, dataDir }: Whereabouts): Promise<Backend[]> {
  if (target.kind === 'cluster') {
    const { instances } = await findRunningCluster(dataDir);
    return instances
      .flatMap(({ service, url }) =>
        service === 'electric-moray' && url ? parseMorayUrl(url) : [],
      )
      .map(({ host, port }) => ({ address: host, port }));
  }
  if (target.kind === 'address' && (bootstrap === undefined || isIP(target.host))) {
    return [{ address: target.host, port: target.port }];
  }
  const resolver = new SrvResolver(
    bootstrap === undefined ? undefined : await nameServers(bootstrap),
  );
  if (target.kind === 'address') return resolver.resolveHost(target.host, target.port);
  const listed = await resolver.resolve(`_moray._tcp.${target.domain}`);
  return listed.length > 0 ? listed : resolver.resolveHost(target.domain, DEFAULT_PORT);
}

/** A bare name may list its servers in SRV records. Anything else is a server itself. */
async function nameServers(bootstrap: string): Promise<string[]> {
  if (isIP(bootstrap) || bootstrap.includes(':')) return [bootstrap];
  const listed = await new SrvResolver(undefined).resolve(`_dns._udp.${bootstrap}`);
  if (listed.length === 0) return [bootstrap];
  return listed.map(({ address, port }) => formatAddress(address, port));
}

/** Tries each in turn, from a random start so that scripts spread their load. */
async function connectToAny(backends: Backend[], log: Logger): Promise<RpcCaller> {
  if (backends.length === 0) {
    throw new NamedError('NoBackendError', 'no server is listed; check -S, -h and -b');
  }
  const start = randomInt(backends.length);
  const failures: string[] = [];
  for (const { address: host, port } of [...backends.slice(start), ...backends.slice(0, start)]) {
    try {
      const caller = await connectFast({ host, port });
      log.info({ host, port }, 'connected');
      return caller;
    } catch (error) {
      failures.push(asError(error).message);
    }
  }
  throw new NamedError('NoBackendError', failures.join('\n'));
}

/** A change to a large bucket may take any time, and a person can interrupt it. */
function withoutDefaultDeadline(caller: RpcCaller, log: Logger): RpcCaller {
  return {
    call(method, args, options) {
      log.debug({ method, args }, 'calling');
      return caller.call(method, args, { ...options, timeoutMs: options?.timeoutMs ?? Infinity });
    },
    stream(method, args, options) {
      log.debug({ method, args }, 'calling');
      return caller.stream(method, args, options);
    },
    close: () => caller.close(),
  };
}
