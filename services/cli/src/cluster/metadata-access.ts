import { Discovery } from '@mobula/discovery';
import { connectToRouter, type MorayClient } from '@mobula/moray-client';
import { createLogger, type Logger } from '@mobula/runtime';
import type { RunningCluster } from './running-cluster.ts';

export interface MetadataAccess {
  moray: MorayClient;
  discovery: Discovery;
  secret: string;
  log: Logger;
}

/** Runs `work` with a connection to the cluster's router, made with the cluster's own secret. */
export async function withMetadata<Result>(
  { domain, resolvers, secret }: RunningCluster,
  work: (access: MetadataAccess) => Promise<Result>,
): Promise<Result> {
  const log = createLogger('mobula', 'fatal', process.stderr);
  const discovery = new Discovery({ domain, resolvers, log });
  const moray = connectToRouter(discovery, { secret });
  try {
    return await work({ moray, discovery, secret, log });
  } finally {
    await moray.close();
    await discovery.close();
  }
}
