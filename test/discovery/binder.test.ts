/** Discovery in a running cluster, whose morays listen on IPv6. */
import { Discovery, serviceNames } from '@mobula/discovery';
import { RpcClient } from '@mobula/rpc';
import { createLogger } from '@mobula/runtime';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { needs, run, waitFor } from '../harness/index.ts';
import { useManta } from '../manta/use-manta.ts';

const site = useManta({ shards: 1, moraysPerShard: 2, settings: { moray: { host: '::1' } } });
const { cluster } = site;
const SHARD = serviceNames.shard('shard-1');
const instance = (action: string, name: string) => cluster.mobula('instance', action, name);
let objects = 0;

/** Goes through every tier, and needs every mako. */
async function writeAndRead() {
  const path = `${site.manta.stor}/object-${++objects}`;
  expect((await site.manta.put(path, path, { 'durability-level': 3 })).outcome).toBe('204');
  expect((await site.manta.get(path)).text).toBe(path);
  return true;
}

/** A member's view of the shard: what DNS lists, and a pool of connections. */
async function followShard() {
  const internals = await cluster.internals();
  const discovery = new Discovery({ ...internals, log: createLogger('test', 'fatal') });
  const client = new RpcClient(discovery, SHARD, internals);
  onTestFinished(() => client.close().then(() => discovery.close()));
  const watch = discovery.watch(SHARD);
  await waitFor(() => watch.backends.length === 2 && client.healthy);
  return { watch, client };
}

describe.runIf(needs('dig', 'dnsutils')).each(['+notcp', '+tcp'])('dig %s', (transport) => {
  let server: string[];
  beforeAll(async () => {
    server = ['@127.0.0.1', '-p', String((await cluster.instance('binder-1')).ports.dnsPort)];
  });
  // `-r` leaves out the user's own settings.
  const dig = async (...args: string[]) =>
    (await run('dig', ['-r', ...server, transport, ...args])).stdout;

  test('gets the SRV records, and the addresses of their targets', async () => {
    const morays = await cluster.instances('moray');
    const records = morays.map(
      ({ name, ports }) => `0 1 ${ports.grpcPort} ${name}.instance.mobula.internal.`,
    );
    const listed = async () =>
      (await dig('+short', 'SRV', `${SHARD}.mobula.internal`)).trim().split('\n').sort();
    await expect.poll(listed, { timeout: 15_000 }).toEqual(records.sort());
    expect(await dig('+short', 'AAAA', 'moray-1.instance.mobula.internal')).toBe('::1\n');
    expect(await dig('+short', 'A', 'electric-moray.mobula.internal')).toBe('127.0.0.1\n');
  });

  test('tells a missing name from a missing type, and from what binder will not do', async () => {
    const status = async (...args: string[]) => /status: (\w+)/.exec(await dig(...args))?.[1];
    const missing = () => status('A', 'nobody.mobula.internal');
    await expect.poll(missing, { timeout: 15_000 }).toBe('NXDOMAIN');
    expect(await dig('TYPE999', 'binder.mobula.internal')).toMatch(/NOERROR.*aa.*ANSWER: 0/s);
    expect(await status('A', 'example.test')).toBe('REFUSED');
    expect(await status('+edns=1', '+noednsnegotiation', 'mobula.internal')).toBe('BADVERS');
    expect(await status('+opcode=status', 'mobula.internal')).toBe('NOTIMP');
  });
});

test('the cluster works without binder, even as its morays restart', async () => {
  const { watch } = await followShard();
  await instance('stop', 'binder-1');
  await waitFor(() => watch.trouble);
  await writeAndRead();

  await instance('restart', 'moray-1');
  await instance('stop', 'moray-1-2');
  await waitFor(writeAndRead);
  await instance('start', 'moray-1-2');
  await instance('start', 'binder-1');
});

test('a restarted binder never lists nobody, and fails no call', async () => {
  const { watch, client } = await followShard();
  const counts = [];
  watch.on('change', (backends) => counts.push(backends.length));
  let restarted = false;
  const traffic = (async () => {
    while (!restarted)
      await Promise.all([writeAndRead(), watch.refresh(), client.call('ping', [{}])]);
  })();
  const restart = async () => {
    await instance('restart', 'binder-1');
    await waitFor(() => watch.refresh().then(() => !watch.trouble && watch.backends.length === 2));
    restarted = true;
  };
  await Promise.all([traffic, restart()]);
  expect(counts).not.toContain(0);
});

test('DNS follows a moray that stops, starts or hangs, and the router moves on', async () => {
  const { watch } = await followShard();
  await instance('stop', 'moray-1-2');
  await waitFor(() => watch.backends.length === 1);
  await instance('start', 'moray-1-2');
  await waitFor(() => watch.backends.length === 2);

  const [frozen, other] = await cluster.instances('moray');
  process.kill(frozen!.pid, 'SIGSTOP');
  onTestFinished(() => void process.kill(frozen!.pid, 'SIGCONT'));
  await waitFor(() => watch.backends.length === 1);
  expect(watch.backends).toEqual([{ address: '::1', port: other!.ports.grpcPort }]);
  await waitFor(writeAndRead);
});
