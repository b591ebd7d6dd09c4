// Runs the real compose files, and uses them as docs/deploying.md says. Start it with `with-podman`.
import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { Agent } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CreateBucketCommand,
  GetObjectCommand,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { MantaHttp } from '../clients/manta-http.ts';
import { MANTA_TOOLS } from '../clients/stock-manta.ts';
import { connectStockMoray } from '../clients/stock-moray.ts';
import { useConsole } from '../console/without-browser.ts';
import { waitFor } from '../harness/conditions.ts';
import { Traffic } from '../serve/traffic.ts';
import { cleanUp, Compose, containerOf, podman, succeed, untilHealthy } from './compose.ts';

/** What the manual says to leave between two restarts, for HAProxy to find the new address. */
const RESTART_PAUSE_MS = 3000;

const plain = new Compose(['docker-compose.yml']);
const available = new Compose(['docker-compose.yml', 'docker-compose.ha.yml']);
const scratch = await mkdtemp(join(tmpdir(), 'mobula-containers-'));
const body = Buffer.alloc(3_000_000, 'the quick brown fox');
const object = { Bucket: 'photos', Key: 'a b/ü' };
let env: Record<string, string>;

async function step(title: string, work: () => Promise<unknown>) {
  const startedAt = Date.now();
  await work();
  console.log(`ok  ${title} (${Math.round((Date.now() - startedAt) / 1000)} s)`);
}

async function readCredentials(compose: Compose) {
  const script = `${await compose.mobula('env', '--key-dir', scratch)}\nexec "$0" -p "JSON.stringify(process.env)"`;
  env = JSON.parse(await succeed('/bin/sh', ['-ec', script, process.execPath], {}));
}

function stockManta(script: string) {
  const PATH = `${MANTA_TOOLS}:${process.env.PATH}`;
  return succeed('sh', ['-ec', script], { ...env, PATH, HOME: join(env.MANTA_KEY!, '../..') });
}

function s3() {
  const credentials = {
    accessKeyId: env.AWS_ACCESS_KEY_ID!,
    secretAccessKey: env.AWS_SECRET_ACCESS_KEY!,
  };
  return new S3Client({
    endpoint: env.AWS_ENDPOINT_URL,
    region: env.AWS_REGION,
    credentials,
    maxAttempts: 1,
  });
}

async function write() {
  await stockManta('echo hello | mput -q ~~/stor/hello.txt');
  await s3().send(new CreateBucketCommand({ Bucket: object.Bucket }));
  await s3().send(new PutObjectCommand({ ...object, Body: body }));
  const moray = await connectStockMoray(env.MORAY_URL!);
  await moray.call('createBucket', 'people', { index: { age: { type: 'number' } } });
  await moray.call('putObject', 'people', 'ada', { age: 36 });
  await moray.close();
}

async function read() {
  assert.equal(await stockManta('mget -q ~~/stor/hello.txt'), 'hello\n');
  const { Body } = await s3().send(new GetObjectCommand(object));
  assert.ok(body.equals(await Body!.transformToByteArray()));
  const moray = await connectStockMoray(env.MORAY_URL!);
  const found = await moray.collect('findObjects', 'people', '(age>=18)');
  await moray.close();
  assert.deepEqual(
    found.map(({ key }) => key),
    ['ada'],
  );
}

/** The object is large enough to be a file, which a runner mounts from its mako's volume. */
async function compute() {
  await stockManta('seq 100000 | mput -q ~~/stor/numbers');
  const job = `echo ~~/stor/numbers | mjob create -o -m 'grep 7' -r 'wc -l'`;
  assert.equal(await stockManta(job), '40951\n');
}

async function inspect(compose: Compose) {
  for (const { Name, Config, HostConfig } of JSON.parse(
    await podman('inspect', ...(await compose.containers())),
  )) {
    assert.match(Config.User, /^[1-9]/, `${Name} runs as root`);
    for (const [{ HostIp }] of Object.values<{ HostIp: string }[]>(HostConfig.PortBindings ?? {}))
      assert.equal(HostIp, '127.0.0.1');
  }
}

async function operate() {
  assert.match(await plain.mobula('status'), /webapi-2 +webapi +running/);
  assert.match(await plain.mobula('locate', '/local/stor/hello.txt'), /Metadata: shard-\d/);
  assert.match(await plain.mobula('account', 'create', 'ada'), /Created ada/);
  assert.match(await plain.mobula('storage', 'drain', 'mako-3'), /mako-3 is drained/);
  assert.match(await plain.mobula('storage', 'writable', 'mako-3'), /mako-3 is writable/);
  assert.match(await plain.mobula('fsck'), /0 missing copies, 0 corrupt copies, 0 lost/);
}

async function restartInTurn() {
  const agent = new Agent({ keepAlive: true });
  const manta = new MantaHttp(env, { agent });
  const traffic = new Traffic(() => manta);
  try {
    for (const container of (await plain.containers()).sort()) {
      if (!/_(webapi|router|moray|mako)-/.test(container)) continue;
      traffic.occasion = `restarting ${container}`;
      await podman('stop', container);
      await podman('start', container);
      await untilHealthy(container);
      await sleep(RESTART_PAUSE_MS);
    }
  } finally {
    await traffic.stop();
    agent.destroy();
  }
  assert.deepEqual(traffic.failures, []);
  console.log(`    ${traffic.rounds} rounds of put, get and list`);
}

async function cycle(from: Compose, to: Compose) {
  await from.run('down', '--timeout', '30');
  assert.deepEqual(await from.containers(), []);
  await to.up();
}

/** Once a shard has a synchronous standby it can lose its primary. */
function primaryOf(shard: number) {
  return waitFor(async () => {
    const ask = ['curl', '--silent', `http://postgres-${shard}:8008/cluster`];
    const { members } = JSON.parse(await podman('exec', containerOf('admin'), ...ask));
    const inRole = (wanted: string) => members.find(({ role }) => role === wanted)?.name;
    return inRole('sync_standby') && inRole('leader');
  }, 120_000);
}

async function losePrimaries() {
  const primaries = [await primaryOf(1), await primaryOf(2)].map(containerOf);
  await podman('stop', '--time', '0', ...primaries);
  await waitFor(() => read().then(() => true), 90_000);
  await waitFor(() => stockManta('echo again | mput -q ~~/stor/again.txt').then(() => true));
  await podman('start', ...primaries);
  for (const container of primaries) await untilHealthy(container);
}

await cleanUp();
try {
  await step('up, and every health check passes', () => plain.up());
  await step('no container is root, and ports are on 127.0.0.1', () => inspect(plain));
  await step('credentials', () => readCredentials(plain));
  await step('put and get with Manta, S3 and Moray', () => write().then(read));
  await step('the console', async () => useConsole(await plain.mobula('console')));
  await step('a compute job', compute);
  await step("operators' commands", operate);
  await step('a rolling restart fails no request', restartInTurn);
  await step('the data survives down and up', () => cycle(plain, plain).then(read));
  await step('Patroni adopts the shards', () => cycle(plain, available).then(read));
  await step('the shards outlive their primaries', losePrimaries);
  await step('the data survives down and up under Patroni', () =>
    cycle(available, available).then(read),
  );
} finally {
  await cleanUp();
  await rm(scratch, { recursive: true });
}
