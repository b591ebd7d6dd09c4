import { Discovery } from '@mobula/discovery';
import { connectToRouter } from '@mobula/moray-client';
import { createLogger } from '@mobula/runtime';
import type { Cluster } from '../harness/cluster.ts';

/** Our own client, connected to a cluster's router as a member would be. */
export async function connectMoray(cluster: Cluster) {
  const options = { ...(await cluster.internals()), log: createLogger('test', 'fatal') };
  const discovery = new Discovery(options);
  const moray = connectToRouter(discovery, options);
  const close = () => moray.close().then(() => discovery.close());
  return { moray, close };
}
