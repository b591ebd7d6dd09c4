import { formatAddress, type Instance } from '@mobula/runtime';
import type { MethodTable } from './call.ts';
import { serveFast } from './fast/server.ts';
import { serveGrpc } from './grpc/server.ts';
import type { RpcServer } from './server/listener.ts';
import { recordingIn } from './spans.ts';

interface Options {
  secret: string;
  host: string;
  grpcPort: number;
  fastHost: string;
  fastPort: number;
  /** The methods that run until they are cancelled. */
  endless: string[];
}

/** Serves one table over gRPC and Fast until the instance closes. The URL is Fast's. */
export async function serveBoth(
  table: MethodTable,
  instance: Instance,
  { secret, host, grpcPort, fastHost, fastPort, endless }: Options,
): Promise<{ url: string; ports: { grpcPort: number; fastPort: number } }> {
  const { log, metrics, spans } = instance;
  const shared = { log, metrics, watcher: recordingIn(spans), endless };
  const servers: RpcServer[] = [];
  instance.onClose(async () => {
    await Promise.all(servers.map((server) => server.close()));
  });
  const grpc = await serveGrpc(table, { ...shared, host, port: grpcPort, secret });
  servers.push(grpc);
  const fast = await serveFast(table, { ...shared, host: fastHost, port: fastPort });
  servers.push(fast);

  const ports = { grpcPort: grpc.port, fastPort: fast.port };
  return { url: `tcp://${formatAddress(fastHost, fast.port)}`, ports };
}
