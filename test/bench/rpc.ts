/** The CPU that a call costs its client and its server together, here in one process. */
import { randomUUID } from 'node:crypto';
import {
  connectFast,
  connectGrpc,
  type MethodTable,
  type RpcCaller,
  serveFast,
  serveGrpc,
} from '@mobula/rpc';
import { createLogger, Registry } from '@mobula/runtime';

const IN_FLIGHT = 32;
const CALLS_PER_ROUND = 100_000;
/** The first warms up, and the median leaves it out. */
const ROUNDS = 5;

const [host, secret, requestId] = ['127.0.0.1', randomUUID(), randomUUID()];
const options = {
  host,
  port: 0,
  secret,
  log: createLogger('bench', 'info'),
  metrics: new Registry(),
};
const table: MethodTable = { put: (call) => call.send({ etag: '77472568' }) };
const args = ['bucket', 'key', { text: 'x'.repeat(300) }, {}];

async function measure(name: string, client: RpcCaller) {
  const costs: number[] = [];
  while (costs.length < ROUNDS) {
    let left = CALLS_PER_ROUND;
    const before = process.cpuUsage();
    await Promise.all(
      Array.from({ length: IN_FLIGHT }, async () => {
        while (left-- > 0) await client.call('put', args, { requestId });
      }),
    );
    const { user, system } = process.cpuUsage(before);
    costs.push((user + system) / CALLS_PER_ROUND);
  }
  await client.close();
  const median = costs.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]!;
  console.log(`${name}: ${median.toFixed(1)} µs of CPU per call`);
}

const [grpc, fast] = [await serveGrpc(table, options), await serveFast(table, options)];
await measure('gRPC', await connectGrpc({ address: host, port: grpc.port, secret }));
await measure('Fast', await connectFast({ host, port: fast.port }));
await Promise.all([grpc.close(), fast.close()]);
