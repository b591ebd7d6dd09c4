// A cluster made of `mobula serve` processes, with no supervisor.
import { readFile, stat, writeFile } from 'node:fs/promises';
import { Agent } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MantaHttp, Reply } from '../clients/manta-http.ts';
import { run, runMobula, useCluster, waitFor } from '../harness/index.ts';
import { Served } from './served.ts';
import { Traffic } from './traffic.ts';

const BALANCER_POLL_MS = 50;

/** Only lends its PostgreSQL. */
const lender = useCluster({ shards: 1, makos: 0, webapis: 0 });
const fleet = new Map<string, Served>();
const named = (stem: string) => [...fleet.values()].filter(({ name }) => name.startsWith(stem));
let env: Record<string, string>;
let credentials: Record<string, string>;

function serve(name: string, args: string[], settings = {}) {
  fleet.set(name, new Served(name, args, { ...env, ...settings }));
  return fleet.get(name)!.start();
}

const attempt = (...args: string[]) => runMobula(args, { env });
async function mobula(...args: string[]) {
  const outcome = await attempt(...args);
  expect(outcome.status, outcome.stderr).toBe(0);
  return outcome.stdout;
}

beforeAll(async () => {
  const file = (name: string) => join(lender.scratch, name);
  const url = new URL((await lender.instance('postgres-1')).url);
  url.password = (await lender.internals()).postgresPassword;
  const client = new pg.Client(url.href);
  await client.connect();
  await client.query('CREATE DATABASE served');
  await client.end();
  url.pathname = '/served';

  await writeFile(file('secret'), 'a secret that is long enough\n');
  await writeFile(file('moray.yml'), `name: overridden\nshard: shard-1\npostgres: ${url.href}\n`);
  env = { MOBULA_SECRET_FILE: file('secret'), MOBULA_DATA: file('keys') };
  const { announced } = await serve('binder-1', ['binder']);
  env.MOBULA_RESOLVERS = `127.0.0.1:${announced.dnsPort}`;
  env.MOBULA_REGISTRARS = announced.url!;

  await Promise.all([
    mobula('init'),
    ...[1, 2].flatMap((n) => [
      serve(`moray-${n}`, ['moray', '--config', file('moray.yml')]),
      serve(`router-${n}`, ['electric-moray'], { MOBULA_SHARDS: 'shard-1' }),
      serve(`webapi-${n}`, ['webapi'], { MOBULA_DRAIN_DELAY_MS: '1000' }),
    ]),
    ...[1, 2, 3].map((n) =>
      serve(`mako-${n}`, ['mako'], {
        MOBULA_DATA_DIR: file(`mako-${n}`),
        MOBULA_DATACENTER: `dc-${n}`,
      }),
    ),
    serve('keeper-1', ['keeper']),
  ]);
  await Promise.all(named('').map((served) => served.untilReady()));
  credentials = JSON.parse(await mobula('env', '--json'));
});

afterAll(() => Promise.all(named('').map((served) => served.stop('SIGKILL'))));

/** Does what a balancer would: keeps connections open, to the webapis that said they were ready. */
function balance() {
  const agent = new Agent({ keepAlive: true });
  let clients: MantaHttp[] = [];
  let [turn, isOpen] = [0, true];
  const polling = (async () => {
    for (; isOpen; await sleep(BALANCER_POLL_MS)) {
      const states = await Promise.all(named('webapi').map((served) => served.probe()));
      clients = named('webapi')
        .filter((_, i) => states[i] === '200 webapi is ready')
        .map(
          ({ announced }) => new MantaHttp({ ...credentials, MANTA_URL: announced.url }, { agent }),
        );
    }
  })();
  return {
    pick: () => clients[turn++ % clients.length]!,
    untilWhole: () => waitFor(() => clients.length === 2),
    async close() {
      isOpen = false;
      await polling;
      agent.destroy();
    },
  };
}

test('a rolling restart under load fails no request', async () => {
  const balancer = balance();
  await balancer.untilWhole();
  const traffic = new Traffic(balancer.pick);
  try {
    await waitFor(() => traffic.rounds > 10 || traffic.failures.length > 0);
    for (const served of ['webapi', 'router', 'moray', 'mako'].flatMap(named)) {
      traffic.occasion = `restarting ${served.name}`;
      expect(await served.stop()).toBe(0);
      await served.start();
      await served.untilReady();
      await balancer.untilWhole();
    }
  } finally {
    await traffic.stop();
    await balancer.close();
  }
  expect(traffic.failures).toEqual([]);
});

test('a stopping webapi says so, and finishes the upload under way', async () => {
  const webapi = fleet.get('webapi-2')!;
  const manta = new MantaHttp({ ...credentials, MANTA_URL: webapi.announced.url });
  const upload = manta.open('PUT', `${manta.stor}/slow`, {
    'content-length': 2,
    expect: '100-continue',
  });
  await new Promise((resolve) => upload.once('continue', resolve));
  upload.write('a');

  const stopped = webapi.stop();
  await waitFor(async () => (await webapi.probe()) === '503 it is shutting down');
  await waitFor(() =>
    manta.get('/ping').then(
      () => false,
      () => true,
    ),
  );
  expect((await Reply.to(upload.end('b'))).status).toBe(204);
  expect(await stopped).toBe(0);
});

test('operators find the cluster through the environment', async () => {
  const [status, location, findings] = await Promise.all(
    [['status'], ['locate', '/local/stor/slow'], ['fsck'], ['account', 'create', 'ada']].map(
      async (args) => JSON.parse(await mobula(...args, '--json')),
    ),
  );
  const running = [...fleet.keys()].filter((name) => name !== 'webapi-2');
  expect(status.instances.map(({ name }) => name).sort()).toEqual(running.sort());
  expect(location.extents[0].copies).toHaveLength(2);
  expect(findings).toMatchObject({ missingCopies: 0, lostObjects: 0 });

  const exports = await mobula('env', '--account', 'ada', '--key-dir', join(lender.scratch, 'far'));
  const { stdout: key } = await run('sh', ['-ec', `${exports}\nprintf %s "$MANTA_KEY"`]);
  expect(key).toBe(join(lender.scratch, 'far/accounts/ada/.ssh/id_rsa'));
  expect(await readFile(key, 'utf8')).toBe(await readFile(key.replace('/far/', '/keys/'), 'utf8'));
  expect((await stat(key)).mode & 0o777).toBe(0o600);
});

test('they follow a request through instances that keep no log on disk', async () => {
  const manta = new MantaHttp({ ...credentials, MANTA_URL: fleet.get('webapi-1')!.announced.url });
  const id = String((await manta.get('/local/stor/slow')).headers['x-request-id']);
  const [trace, record] = await Promise.all(
    [
      ['trace', id],
      ['logs', '--request', id, '--status', '200'],
    ].map(async (args) => JSON.parse(await mobula(...args, '--json'))),
  );
  expect(new Set(trace.steps.map(({ service }) => service))).toEqual(
    new Set(['webapi', 'electric-moray', 'moray', 'mako']),
  );
  expect(record).toMatchObject({ instance: 'webapi-1', req_id: id });
});

test('a drained node is removed only once it has been stopped', async () => {
  await mobula('storage', 'drain', 'mako-3');
  expect((await attempt('storage', 'remove', 'mako-3')).stderr).toContain('is still running');
  await fleet.get('mako-3')!.stop();
  await mobula('storage', 'remove', 'mako-3');
  expect(await mobula('storage', 'list')).not.toContain('mako-3');
});

test.each([
  [['down'], 'has no supervisor'],
  [['instance', 'stop', 'mako-1'], 'has no supervisor'],
  [['storage', 'add'], 'start another "mobula serve mako"'],
  [['serve', 'mako'], /MOBULA_\* variables, is invalid:.*dataDir/s],
])('%j says why it cannot', async (args, reason) => {
  expect(await attempt(...args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(reason),
  });
});
