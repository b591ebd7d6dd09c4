import { type Discovery, serviceNames } from '@mobula/discovery';
import { RpcClient } from '@mobula/rpc';
import { MorayClient } from './client.ts';

/** A client that shares its calls among all the cluster's routers. It connects in the background. */
export function connectToRouter(discovery: Discovery, options: { secret: string }): MorayClient {
  return new MorayClient(new RpcClient(discovery, serviceNames.router, options));
}
