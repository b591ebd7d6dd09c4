import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MantaHttp, Reply } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { needs, useCluster, waitFor } from '../harness/index.ts';
import { dashboardQueries, metricsIn, Prometheus } from './prometheus.ts';

const hasPrometheus = needs('prometheus', 'prometheus');
const cluster = useCluster({ shards: 1, makos: 2 });
const prometheus = new Prometheus();
let manta: MantaHttp;

beforeAll(async () => {
  // It takes seconds to find its targets, which the first tests put to use.
  if (hasPrometheus)
    await prometheus.start(cluster.scratch, (await cluster.instance('binder-1')).url);
  manta = new MantaHttp(await cluster.env());
});
afterAll(() => prometheus.stop());

async function scrape(name: string) {
  return (await fetch((await cluster.instance(name)).metricsUrl)).text();
}

async function valueOf(instance: string, series: string) {
  const line = (await scrape(instance)).split('\n').find((it) => it.startsWith(`${series} `));
  return Number(line?.slice(series.length) ?? 0);
}

test('webapi counts requests under bounded labels, and bytes while they flow', async () => {
  const received = () => valueOf('webapi-1', 'muskie_inbound_streamed_bytes');
  const before = await received();
  const upload = manta.open('PUT', '/local/stor/slow', { 'content-length': 300_000 });
  upload.write(Buffer.alloc(100_000));
  await waitFor(async () => (await received()) === before + 100_000);
  const put = 'operation="putobject",method="PUT"';
  expect(await valueOf('webapi-1', `http_requests_in_flight{${put}}`)).toBe(1);
  expect((await Reply.to(upload.end(Buffer.alloc(200_000)))).status).toBe(204);

  await manta.get('/local/stor/a-private-name');
  await manta.send('PURGE', '/local/stor/slow');
  const text = await waitFor(
    async () => /method="other",statusCode.*/s.test(await scrape('webapi-1')) && scrape('webapi-1'),
  );
  expect(text).toContain(`http_requests_completed{${put},statusCode="204"} 1\n`);
  expect(text).toMatch(/^http_requests_completed\{.*"GET",statusCode="404"\} 1$/m);
  expect(text).not.toMatch(/private|PURGE|local/);
  // The wait for the client is part of the request's time, and not of its latency.
  const sumOf = (name: string) => valueOf('webapi-1', `${name}_sum{${put}}`);
  expect(await sumOf('http_request_latency_ms')).toBeLessThan(await sumOf('http_request_time_ms'));
  expect(await received()).toBe(before + 300_000);
});

test('requests that were pipelined on a dropped connection all come to an end', async () => {
  const { hostname, port } = new URL((await cluster.instance('webapi-1')).url);
  const { pid } = await cluster.instance('electric-moray-1');
  const pings = '{operation="ping",method="GET"}';
  const ended = () => valueOf('webapi-1', `http_request_time_ms_count${pings}`);
  const before = await ended();
  process.kill(pid, 'SIGSTOP');
  try {
    const socket = connect(Number(port), hostname);
    socket.write('GET /ping HTTP/1.1\r\nHost: test\r\n\r\n'.repeat(20));
    await waitFor(
      async () =>
        (await ended()) + (await valueOf('webapi-1', `http_requests_in_flight${pings}`)) ===
        before + 20,
    );
    socket.resetAndDestroy();
    await waitFor(async () => (await ended()) === before + 20);
  } finally {
    process.kill(pid, 'SIGCONT');
  }
});

test("moray reports PostgreSQL's tuples and its distance from wraparound", async () => {
  const { moray, close } = await connectMoray(cluster);
  await moray.createBucket('counted', {});
  for (const key of ['a', 'b', 'a']) await moray.putObject('counted', key, {});
  await close();

  const of = (name: string) => valueOf('moray-1', `${name}{relname="counted",shard="shard-1"}`);
  await waitFor(async () => (await of('pg_vacuum_xid_age')) > 0);
  const text = await scrape('moray-1');
  const [age, left] = ['xid_age', 'tx_until_wraparound_autovacuum'].map((name) =>
    Number(new RegExp(`^pg_vacuum_${name}\\{relname="counted".* (.*)$`, 'm').exec(text)![1]),
  );
  expect(age! + left!).toBe(200_000_000);
  expect(text).toMatch(
    /^pg_stat_user_tables_n_live_tup\{relname="counted",shard="shard-1"\} [0-2]$/m,
  );
  expect(text).toMatch(/^pg_stat_database_xact_commit\{shard="shard-1"\} [1-9]/m);
});

describe.runIf(hasPrometheus)('a real Prometheus', () => {
  const isDone = new AbortController();
  let traffic: Promise<void>;

  beforeAll(async () => {
    const { moray, close } = await connectMoray(cluster);
    traffic = (async () => {
      for (; !isDone.signal.aborted; await sleep(250)) {
        await manta.put('/local/stor/small', 'bytes');
        await moray.getObject('manta', 'missing').catch(() => undefined);
      }
      await close();
    })();
  });
  afterAll(async () => {
    isDone.abort();
    await traffic;
  });

  test('finds every instance through the binder, and scrapes it', async () => {
    const instances = (await cluster.instances()).filter(({ metricsUrl }) => metricsUrl);
    const expected = instances.map(({ name, service }) => `${service} ${name}`).sort();
    await waitFor(async () => (await prometheus.query('up == 1')).length === expected.length);
    const found = await prometheus.query('up');
    expect(found.map(({ instance, service }) => `${service} ${instance}`).sort()).toEqual(expected);
  });

  test('has figures for every query of the four dashboards', async () => {
    const queries = await dashboardQueries();
    expect(Object.keys(queries)).toHaveLength(4);
    for (const query of Object.values(queries).flat()) {
      await prometheus.query(query);
      const hasFigures = async () =>
        (await prometheus.query(query)).some(({ value }) => value !== 'NaN');
      await waitFor(hasFigures).catch(() => expect.fail(`nothing comes of ${query}`));
    }
  });

  test('evaluates every rule, and no rule or dashboard names a metric that does not exist', async () => {
    await waitFor(async () =>
      (await prometheus.rules()).every(({ health }) => health !== 'unknown'),
    );
    const rules = await prometheus.rules();
    expect(rules.length).toBeGreaterThan(15);
    expect(rules.filter(({ health }) => health !== 'ok')).toEqual([]);

    const queries = [
      ...rules.map(({ query }) => query),
      ...Object.values(await dashboardQueries()).flat(),
    ];
    expect(queries.filter((query) => metricsIn(query).length === 0)).toEqual([]);
    const missing = async () => {
      const known = await prometheus.api('label/__name__/values');
      return queries.flatMap(metricsIn).filter((name) => !known.includes(name));
    };
    await expect.poll(missing, { timeout: 60_000, interval: 250 }).toEqual([]);
  });

  test('alerts on a frozen mako and a dead database, and on neither before', async () => {
    const raised = async () =>
      (await prometheus.query('ALERTS{alertname=~"InstanceDown|ShardDown|TierMissing"}'))
        .map(({ alertname, shard, instance }) => `${alertname} ${shard ?? instance}`)
        .sort();
    const patience = { timeout: 60_000, interval: 250 };
    await expect.poll(raised, patience).toEqual([]);

    isDone.abort();
    await traffic;
    process.kill((await cluster.instance('mako-2')).pid, 'SIGSTOP');
    await cluster.mobula('instance', 'stop', 'postgres-1');
    await expect.poll(raised, patience).toEqual(['InstanceDown mako-2', 'ShardDown shard-1']);
  });
});
