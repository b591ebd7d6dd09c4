// The doctor on faults inside a shard, and the smaller tools. incidents.test.ts has the outages.
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { runMobula, useCluster, waitFor } from '../harness/index.ts';

// The limits keep this machine's own disk out of the findings.
const placement = { maxUtilizationPct: 100, maxOperatorUtilizationPct: 100 };
const cluster = useCluster({ shards: 1, makos: 2, placement });
let manta: MantaHttp;
let operator: MantaHttp;
let database: pg.Client;
/** Runs a command as on a cluster that has no supervisor. */
let fromAfar: (...args: string[]) => ReturnType<typeof runMobula>;

beforeAll(async () => {
  const [user, poseidon] = await Promise.all([cluster.env(), cluster.env('poseidon')]);
  [manta, operator] = [new MantaHttp(user), new MantaHttp(poseidon)];
  const { postgresPassword: password, secret, resolvers } = await cluster.internals();
  database = new pg.Client(
    Object.assign(new URL((await cluster.instance('postgres-1')).url), { password }).href,
  );
  await database.connect();
  const env = {
    MOBULA_SECRET: secret,
    MOBULA_RESOLVERS: resolvers.join(),
    MOBULA_PLACEMENT: JSON.stringify(placement),
  };
  fromAfar = (...args) => runMobula(['--data', join(cluster.scratch, 'afar'), ...args], { env });
  await waitFor(async () => (await manta.put('/local/stor/first', 'bytes')).status === 204);
});
afterAll(() => database.end());

/** Examines the cluster until it has a finding with this code, and returns them all by code. */
function findingsWith(code: string, ...flags: string[]) {
  return waitFor(async () => {
    const { status, stdout } = await cluster.try('doctor', '--json', ...flags);
    const findings = Object.fromEntries(JSON.parse(stdout).findings.map((it) => [it.code, it]));
    return status === 1 && code in findings && findings;
  });
}

/** Keeps some uploads going until the test ends. */
function keepWriting(writers: number) {
  let isOver = false;
  const loops = Array.from({ length: writers }, async (_, i) => {
    while (!isOver) await manta.put(`/local/stor/load-${i}`, 'bytes');
  });
  onTestFinished(async () => {
    isOver = true;
    await Promise.all(loops);
  });
}

test('the admin API describes the cluster, and counts its traffic', async () => {
  const { json: state } = await operator.get('/_admin/cluster');
  expect(state.tiers.map(({ service }) => service)).toEqual([
    'webapi',
    'electric-moray',
    'moray',
    'mako',
    'keeper',
    'binder',
  ]);
  expect(state).toMatchObject({
    gaps: [],
    shards: [{ name: 'shard-1', isUp: true, vnodes: 1024 }],
  });
  expect(state.storage).toMatchObject(
    ['mako-1', 'mako-2'].map((name) => ({
      name,
      health: 'up',
      blobs: 1,
      totalBytes: expect.any(Number),
    })),
  );

  const trafficIn = ({ tiers }) => tiers[0].instances[0].traffic;
  const before = trafficIn(state);
  await manta.get('/local/stor/first');
  const after = await waitFor(async () => {
    const traffic = trafficIn((await operator.get('/_admin/cluster')).json);
    return traffic.requests > before.requests && traffic;
  });
  expect(after).toMatchObject({ requests: before.requests + 1, errors: before.errors });
  expect(after.latency.count).toBe(before.latency.count + 1);
  expect(after.latency.counts).toHaveLength(after.latency.boundsMs.length);
});

test('live writes and reads, and leaves nothing behind', async () => {
  const output = await cluster.mobula('live', '--rounds', '2', '--interval', '0', '--objects', '3');
  expect(output).toMatch(/^\S+Z {2}reads okay, writes okay\n12 of 12 requests worked\n$/);
  expect((await manta.get('/local/buckets')).names).toEqual([]);
});

test('locate takes an S3 address, and names the record', async () => {
  await manta.put('/local/buckets/photos');
  await manta.put('/local/buckets/photos/objects/a%2Fb', 'bytes');
  expect(await cluster.json('locate', 's3://photos/a/b')).toMatchObject({
    shard: 'shard-1',
    record: { bucket: 'manta_bucket_objects', key: expect.stringMatching(/\/photos\/a\/b$/) },
    datacenters: { 'mako-1': 'dc-1', 'mako-2': 'dc-2' },
  });
});

test('latency that starts in PostgreSQL is traced there, and so is a vacuum that is off', async () => {
  await database.query('ALTER SYSTEM SET autovacuum = off');
  await database.query(`
    SELECT pg_reload_conf();
    CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.12); RETURN NULL; END';
    CREATE TRIGGER dawdle AFTER INSERT OR UPDATE ON manta EXECUTE FUNCTION dawdle()`);
  onTestFinished(async () => {
    await database.query('ALTER SYSTEM RESET autovacuum');
    await database.query('SELECT pg_reload_conf(); DROP FUNCTION dawdle CASCADE');
  });
  keepWriting(8);

  const { slow, 'vacuum-blocked': vacuum } = await waitFor(async () => {
    const findings = await findingsWith('vacuum-blocked', '--window', '1s', '--slow', '100');
    return findings.slow?.subject === 'shard-1' && findings;
  });
  expect(slow.summary).toBe('latency starts at shard-1: its PostgreSQL is slow');
  expect(vacuum).toMatchObject({ subject: 'shard-1', evidence: ['autovacuum is off'] });
});

test('calls that wait behind a lock are seen, though they never end', async () => {
  keepWriting(2);
  await database.query('BEGIN; LOCK TABLE manta');
  try {
    const { queueing } = await findingsWith('queueing', '--window', '600ms');
    expect(queueing).toMatchObject({ subject: 'shard-1', severity: 'critical' });
  } finally {
    await database.query('ROLLBACK');
  }
});

test('with one of two nodes stopped, every tool says why uploads fail', async () => {
  await Promise.all(['mako-2', 'keeper-1'].map((name) => cluster.mobula('instance', 'stop', name)));
  keepWriting(2);
  const [live, poll, status] = await Promise.all([
    cluster.try('live', 'manta', '--rounds', '1', '--objects', '2', '--timeout', '1m'),
    fromAfar('picker', 'poll', '--json'),
    fromAfar('status'),
  ]);
  expect(live.status).toBe(1);
  expect(live.stdout).toMatch(
    /reads untested, writes failing\n.*HTTP 503.*\n {2}mobula trace [\da-f-]{36}\n/,
  );
  expect(status.stdout).toMatch(/^mako-2 +mako +stopped /m);

  const choose = (...args: string[]) =>
    runMobula(['picker', 'choose', '--from', '-', ...args], { input: poll.stdout });
  const [two, one, forgotten] = await Promise.all([
    choose(),
    choose('--copies', '1', '--trials', '5'),
    fromAfar('instance', 'forget', 'keeper-1'),
  ]);
  expect(two).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/mako-2 +no: down.*1 of 2 nodes/s),
  });
  expect(one).toMatchObject({ status: 0, stdout: expect.stringMatching(/mako-1 +yes +5 times/) });
  expect(forgotten.status).toBe(0);

  const { findings } = await waitFor(async () => {
    const { json } = await operator.get('/_admin/doctor');
    return json.findings.some(({ code }) => code === 'requests-failing') && json;
  });
  expect(findings.slice(0, 4).map(({ code, subject }) => `${code} ${subject}`)).toEqual([
    'instance-stopped mako-2',
    'too-few-nodes mako',
    'no-keeper keeper',
    'requests-failing webapi',
  ]);
});
