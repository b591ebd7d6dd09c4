import { type Discovery, serviceNames } from '@mobula/discovery';
import { RpcClient } from '@mobula/rpc';
import type { Logger } from '@mobula/runtime';
import { MorayClient } from './client.ts';

/** A client that shares its calls among all the cluster's routers. It connects in the background. */
export function connectToRouter(
  discovery: Discovery,
  options: { secret: string; log: Logger },
): MorayClient {
  return new MorayClient(new RpcClient(discovery, serviceNames.router, options));
}
