/** Pools against an ordinary DNS server, which is on loopback and has no upstream. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { Discovery, serviceNames } from '@mobula/discovery';
import { createLogger, formatAddress } from '@mobula/runtime';
import { describe, expect, onTestFinished, test } from 'vitest';
import { needs, waitFor } from '../harness/index.ts';

const DOMAIN = 'mobula.test';
const LOCAL = `--local=/${DOMAIN}/`;

async function listenOn(host: string, onConnection?: (socket: Socket) => void) {
  const server = createServer(onConnection).listen(0, host);
  await once(server, 'listening');
  return { server, port: (server.address() as AddressInfo).port };
}

/** A server that says its name, and the records that publish it. */
async function startBackend(name: string, host = '127.0.0.1') {
  const { server, port } = await listenOn(host, (socket) => socket.end(name));
  onTestFinished(() => void server.close());
  const target = `${name}.${DOMAIN}`;
  return { server, port, records: [`--host-record=${target},${host}`, srv(target, port)] };
}

function srv(target: string, port: number) {
  return `--srv-host=${serviceNames.webapi}.${DOMAIN},${target},${port}`;
}

/** A pool, and the dnsmasq that it asks. */
async function setUp(host = '127.0.0.1') {
  const { server, port } = await listenOn(host);
  await once(server.close(), 'close');
  let stop = () => Promise.resolve();
  onTestFinished(() => stop());

  /** Restarts dnsmasq, which reads SRV records only then. */
  async function publish(...records: string[]) {
    await stop();
    const alone = ['--no-daemon', '--conf-file=/dev/null', '--no-resolv', '--no-hosts'];
    const where = ['--bind-interfaces', `--listen-address=${host}`, `--port=${port}`];
    const env = { PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
    const child = spawn('dnsmasq', [...alone, ...where, ...records], { env, stdio: 'ignore' });
    const exited = once(child, 'exit');
    stop = async () => {
      child.kill();
      await exited;
    };
  }

  const resolvers = [formatAddress(host, port)];
  const discovery = new Discovery({
    domain: DOMAIN,
    resolvers,
    log: createLogger('test', 'fatal'),
  });
  onTestFinished(() => discovery.close());
  const greet = async (backend) => ({
    ...backend,
    name: await text(connect(backend.port, backend.address)),
  });
  const connector = { connect: greet, check: greet, destroy: () => undefined };
  const pool = discovery.pool(serviceNames.webapi, connector);
  const inUse = () => [...new Set([1, 2, 3].map(() => pool.pick()?.name))].sort();
  const uses = (...names: string[]) => expect.poll(inUse, { timeout: 15_000 }).toEqual(names);
  return { discovery, pool, publish, uses, stop: () => stop() };
}

describe.runIf(needs('dnsmasq', 'dnsmasq-base'))('with dnsmasq, a pool', () => {
  test('follows the records, and outlives the server', async () => {
    const [one, two] = await Promise.all([startBackend('one'), startBackend('two')]);
    const { discovery, pool, publish, uses, stop } = await setUp();
    await publish(LOCAL, ...one.records);
    await uses('one');
    await publish(LOCAL, ...one.records, ...two.records);
    await uses('one', 'two');
    await publish(LOCAL, ...two.records);
    await uses('two');

    await stop();
    const watch = discovery.watch(serviceNames.webapi);
    await waitFor(() => watch.trouble);
    pool.reportBroken(pool.pick());
    await uses('two');
  });

  test('asks over IPv6, and reaches backends of both families', async () => {
    const [four, six] = await Promise.all([startBackend('four'), startBackend('six', '::1')]);
    const { publish, uses } = await setUp('::1');
    await publish(LOCAL, ...four.records, ...six.records);
    await uses('four', 'six');
  });

  test('uses an A record though the query for AAAA is refused', async () => {
    const { port } = await startBackend('one');
    const { publish, uses } = await setUp();
    await publish(`--address=/one.${DOMAIN}/127.0.0.1`, srv(`one.${DOMAIN}`, port));
    await uses('one');
  });

  test('uses the other targets when one cannot be resolved', async () => {
    const one = await startBackend('one');
    const { publish, uses } = await setUp();
    await publish(LOCAL, ...one.records, srv('retired.elsewhere.test', one.port));
    await uses('one');
  });

  test('says why when no target can be resolved', async () => {
    const { pool, publish } = await setUp();
    await publish(LOCAL, srv('retired.elsewhere.test', 1));
    const reason = () => pool.acquire().catch(String);
    await expect.poll(reason, { timeout: 15_000 }).toMatch('EREFUSED retired.elsewhere.test');
  });
});
