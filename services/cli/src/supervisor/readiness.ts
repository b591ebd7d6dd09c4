import { asError, NamedError } from '@mobula/runtime';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { LOOPBACK } from '../cluster/ports.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';

const READY_TIMEOUT_MS = 60_000;
const PING_TIMEOUT_MS = 10_000;
const POLL_MS = 100;

/** Resolves once the processes have found each other, and a request would go all the way. */
export async function untilServing(cluster: RunningCluster, stopped: AbortSignal): Promise<void> {
  const webapis = cluster.instances.filter(({ service }) => service === 'webapi');
  if (webapis.length > 0) {
    await Promise.all(
      webapis.map(({ ports }) =>
        persist(() => pingWebapi(`http://${LOOPBACK}:${ports.port ?? ''}`), cluster, stopped),
      ),
    );
    return;
  }
  const { withMetadata } = await import('../cluster/metadata-access.ts');
  await withMetadata(cluster, ({ moray }) =>
    persist(() => moray.ping({ deep: true }), cluster, stopped),
  );
}

export async function pingWebapi(url: string): Promise<void> {
  const request = get(`${url}/ping`, {
    agent: false,
    signal: AbortSignal.timeout(PING_TIMEOUT_MS),
  });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  const body = await text(response);
  if (response.statusCode !== 200) throw new Error((JSON.parse(body) as Error).message);
}

async function persist(
  probe: () => Promise<unknown>,
  cluster: RunningCluster,
  stopped: AbortSignal,
) {
  const deadline = Date.now() + READY_TIMEOUT_MS;
  while (true) {
    try {
      await probe();
      return;
    } catch (error) {
      if (Date.now() < deadline) await sleep(POLL_MS, undefined, { signal: stopped });
      else {
        const problem = `the cluster is still not ready: ${asError(error).message}`;
        throw new NamedError(
          'SupervisorError',
          `${problem}\nIts logs are in ${cluster.dataDir.logs}`,
        );
      }
    }
  }
}
