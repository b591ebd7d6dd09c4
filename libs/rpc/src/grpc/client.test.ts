/** Real servers and a real pool. Only DNS's answer is made up. */
import { Discovery, SrvResolver } from '@mobula/discovery';
import { createLogger, Registry } from '@mobula/runtime';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Call } from '../call.ts';
import { RpcClient } from './client.ts';
import { serveGrpc } from './server.ts';

const [host, secret] = ['127.0.0.1', 'a secret for the tests'];
const log = createLogger('test', 'fatal');

async function serve(served: unknown[], port = 0) {
  async function work(call: Call) {
    served.push(call.args[0]);
    await new Promise(setImmediate);
  }
  const server = await serveGrpc({ work }, { host, port, secret, log, metrics: new Registry() });
  onTestFinished(() => server.close());
  return server;
}

function clientOf(ports: number[]) {
  vi.spyOn(SrvResolver.prototype, 'resolve').mockImplementation(() =>
    Promise.resolve(ports.map((port) => ({ address: host, port }))),
  );
  const discovery = new Discovery({ domain: 'test', resolvers: [host], log });
  const client = new RpcClient(discovery, '_grpc._tcp', { secret });
  onTestFinished(async () => {
    await client.close();
    await discovery.close();
  });
  return client;
}

test('a rolling restart under load fails no call and repeats none', async () => {
  const logs: unknown[][] = [[], []];
  const servers = await Promise.all(logs.map((served) => serve(served)));
  const client = clientOf(servers.map(({ port }) => port));
  const load = { sent: 0, running: true };
  const workers = Array.from({ length: 16 }, async () => {
    while (load.running) await client.call('work', [load.sent++]);
  });

  async function restartEach() {
    await vi.waitUntil(() => logs.every((served) => served.length > 0), 20_000);
    for (const server of servers) {
      await server.close();
      const served: unknown[] = [];
      logs.push(served);
      await serve(served, server.port);
      await vi.waitUntil(() => served.length > 0, 20_000);
    }
  }
  await Promise.all([...workers, restartEach().finally(() => (load.running = false))]);
  expect([logs.flat().length, new Set(logs.flat()).size]).toEqual([load.sent, load.sent]);
});

test('a call that expires while it waits for a server never starts', async () => {
  const [ports, served]: [number[], unknown[]] = [[], []];
  const client = clientOf(ports);
  await expect(client.call('work', ['early'], { timeoutMs: 20 })).rejects.toMatchObject({
    name: 'NoBackendError',
  });
  ports.push((await serve(served)).port);
  await vi.waitUntil(() => client.healthy, 20_000);
  await client.call('work', ['late']);
  expect(served).toEqual(['late']);
});
