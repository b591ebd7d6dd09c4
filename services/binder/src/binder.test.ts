/** A real binder, with real members and pools, in this process. */
import { createSocket } from 'node:dgram';
import { Resolver } from 'node:dns/promises';
import { once } from 'node:events';
import { Discovery, joinCluster, memberConfigSchema, serviceNames } from '@mobula/discovery';
import { createLogger, formatAddress, startInstance } from '@mobula/runtime';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start } from './index.ts';
import { scrapeTargets } from './monitoring.ts';
import { InstanceRegistry } from './registry.ts';

const common = { secret: 'a-secret-for-tests', logLevel: 'fatal' } as const;
const log = createLogger('test', 'fatal');
const eventually = (assertion) => vi.waitFor(assertion, { timeout: 15_000, interval: 20 });

async function startBinder(settings = {}) {
  const config = { ...common, name: 'binder-1', host: '127.0.0.1', ...settings };
  const binder = await start(config);
  onTestFinished(() => binder.close());
  return { ...binder, resolvers: [formatAddress(config.host, binder.ports.dnsPort)] };
}

/** Announces a webapi on `port`, where nothing need listen. */
async function startMember({ url, resolvers }, port, settings = {}) {
  const config = memberConfigSchema.parse({
    ...common,
    name: `webapi-${port}`,
    registrars: [url],
    resolvers,
    ...settings,
  });
  const member = await startInstance('webapi', config, (instance) => {
    joinCluster(instance, config).announce('webapi', port);
    return Promise.resolve({ url: '', ports: {} });
  });
  onTestFinished(() => member.close());
  return member;
}

function discover({ resolvers }) {
  const discovery = new Discovery({ domain: 'mobula.internal', resolvers, log });
  onTestFinished(() => discovery.close());
  return discovery;
}

/** A pool whose connections work unless their port is in `dead`. */
function openPool(binder, options = {}) {
  const dead = new Set();
  const reach = (backend) =>
    dead.has(backend.port) ? Promise.reject(new Error('refused')) : Promise.resolve({ ...backend });
  const destroy = vi.fn();
  const connector = { connect: reach, check: reach, destroy, ...options };
  const pool = discover(binder).pool(serviceNames.webapi, connector);
  const ports = () => [...new Set([1, 2, 3].map(() => pool.pick()?.port))].sort();
  return { pool, ports, dead, destroy };
}

test('a pool follows instances as they come, fail, recover and go', async () => {
  const binder = await startBinder();
  const { pool, ports, dead } = openPool(binder, { waitMs: 15_000 });
  const waiting = Promise.all([pool.acquire(), pool.acquire()]);
  const first = await startMember(binder, 1);
  expect(await waiting).toMatchObject([{ port: 1 }, { port: 1 }]);

  await startMember(binder, 2);
  await eventually(() => expect(ports()).toEqual([1, 2]));
  dead.add(2);
  await eventually(() => expect(ports()).toEqual([1]));
  dead.clear();
  await eventually(() => expect(ports()).toEqual([1, 2]));
  await first.close();
  await eventually(() => expect(ports()).toEqual([2]));
});

test('waiting for a backend is bounded in time and number, and says why it failed', async () => {
  const binder = await startBinder();
  const { pool, dead } = openPool(binder, { waitMs: 50 });
  dead.add(1);
  await startMember(binder, 1);
  await eventually(() => expect(pool.acquire()).rejects.toThrow('is up: refused'));

  const narrow = openPool(binder, {
    waitMs: 60_000,
    maxWaiters: 1,
    connect: () => new Promise(vi.fn()),
  });
  const patient = narrow.pool.acquire();
  await expect(narrow.pool.acquire()).rejects.toMatchObject({ name: 'NoBackendError' });
  await narrow.pool.close();
  await expect(patient).rejects.toThrow('the pool is closed');
});

test('a pool works on while its binder is down, and after it has forgotten everyone', async () => {
  const binder = await startBinder();
  const member = await startMember(binder, 1);
  const { pool, destroy } = openPool(binder, { waitMs: 15_000 });
  const watch = discover(binder).watch(serviceNames.webapi);
  const broken = await pool.acquire();

  await binder.close();
  await eventually(() => expect(watch.trouble).toBeDefined());
  pool.reportBroken(broken);
  expect(pool.healthy).toBe(false);
  const renewed = await pool.acquire();

  await member.close();
  await startBinder(binder.ports);
  await eventually(() => expect([watch.trouble, watch.backends]).toEqual([undefined, []]));
  await pool.acquire();
  expect(pool.pick()).toBe(renewed);
  expect(destroy.mock.calls).toEqual([[broken]]);
});

test('an answer too big for UDP comes over TCP, and IPv6 addresses are served', async () => {
  const binder = await startBinder();
  const ports = Array.from({ length: 30 }, (_, i) => i + 1);
  await Promise.all(ports.map((port) => startMember(binder, port, { advertise: '::1' })));
  const watch = discover(binder).watch(serviceNames.webapi);
  await eventually(() => expect(watch.backends).toHaveLength(30));
  expect(watch.backends).toContainEqual({ address: '::1', port: 30 });
});

test('a binder on IPv6 takes registrations and answers', async () => {
  const binder = await startBinder({ host: '::1' });
  await startMember(binder, 1, { host: '::1' });
  const { pool } = openPool(binder, { waitMs: 15_000 });
  expect(await pool.acquire()).toEqual({ address: '::1', port: 1 });
});

test('names ignore case; a missing type and a foreign name each get their own answer', async () => {
  const resolver = new Resolver();
  resolver.setServers((await startBinder()).resolvers);
  const codeOf = (query) => query.catch(({ code }) => code);
  expect(await resolver.resolve4('Binder.MOBULA.internal')).toEqual(['127.0.0.1']);
  expect(await codeOf(resolver.resolve6('binder.mobula.internal'))).toBe('ENODATA');
  expect(await codeOf(resolver.resolve4('_udp.binder.mobula.internal'))).toBe('ENODATA');
  expect(await codeOf(resolver.resolve4('example.test'))).toBe('EREFUSED');
});

test('an instance that went away is remembered, and is a scrape target if it said nothing', () => {
  const registry = new InstanceRegistry();
  const services = [{ name: serviceNames.metrics('keeper'), port: 9090 }];
  const registration = { domain: 'mobula.internal', incarnation: 'i', address: '::1', services };
  const presences = () => Object.fromEntries(registry.roster.map((it) => [it.name, it.presence]));
  for (const name of ['dead', 'stopped']) registry.register(name, registration);
  registry.withdraw('stopped', 'i');
  while (registry.tick().length === 0);

  expect(registry.instances).toEqual([]);
  expect(presences()).toEqual({ dead: 'silent', stopped: 'withdrawn' });
  expect(scrapeTargets(registry.roster)).toEqual([
    { targets: ['[::1]:9090'], labels: { instance: 'dead', service: 'keeper' } },
  ]);
  registry.register('stopped', registration);
  registry.forget('dead');
  expect(registry.roster).toMatchObject([{ name: 'stopped', presence: 'present' }]);
});

test.each([
  [{}, 401],
  [{ authorization: `Bearer ${common.secret}` }, 400],
])('a registration of junk with headers %j gets %i', async (headers, status) => {
  const { url } = await startBinder();
  const response = await fetch(`${url}/v1/instances/x`, { method: 'PUT', headers, body: '{' });
  expect(response.status).toBe(status);
});

test('a DNS port that is taken for UDP only is reported', async () => {
  const squatter = createSocket('udp4').bind(0, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');
  await expect(startBinder({ dnsPort: squatter.address().port })).rejects.toThrow('already in use');
});
