// Each test breaks one thing, asks what is wrong, and mends it.
import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { DIRECTORY, type MantaHttp, type Reply } from '../clients/manta-http.ts';
import { mountSmallDisk, waitFor } from '../harness/index.ts';
import { useManta } from '../manta/use-manta.ts';

const DISK_MIB = 64;
const POLL_MS = 500;
const EVERYWHERE = { 'durability-level': 3 };

const disk = await mountSmallDisk(DISK_MIB);
// Hooks end in reverse order, so this follows the cluster's end.
afterAll(() => disk?.remove());

const site = useManta({
  makos: [{}, {}, disk ? { dataDir: join(disk.path, 'mako') } : {}],
  placement: { maxUtilizationPct: 100, maxOperatorUtilizationPct: 100 },
  settings: { mako: { reserveMB: 8 } },
});
const { cluster } = site;

let operator: MantaHttp;
/** A directory whose entries are on each shard. */
const directoryOn: Record<string, string> = {};

const putEverywhere = () => site.manta.put('/local/stor/everywhere', 'bytes', EVERYWHERE);
const untilWhole = () => waitFor(async () => (await putEverywhere()).status === 204);
const idOf = (reply: Reply) => String(reply.headers['x-request-id']);

/** As the console gets it. */
async function traceOf(reply: Reply) {
  return (await operator.get(`/_admin/traces/${idOf(reply)}`)).json;
}

/** A busy machine makes any tier slow, which is not what these tests are about. */
async function doctor() {
  const { status, stdout } = await cluster.try(
    'doctor',
    '--json',
    '--window',
    '100ms',
    '--slow',
    '1m',
  );
  const { findings, checks } = JSON.parse(stdout);
  expect(status).toBe(findings.length > 0 ? 1 : 0);
  return { findings, checks };
}

/** Each step as `depth service name peer`. */
function outline({ steps }) {
  return steps.map(({ depth, service, name, peer = '' }) =>
    `${depth} ${service} ${name} ${peer}`.trim(),
  );
}

beforeAll(async () => {
  operator = await site.as('poseidon');
  await untilWhole();
  await waitFor(async () => {
    const directory = `/local/stor/${randomUUID()}`;
    await site.manta.put(directory, undefined, DIRECTORY);
    const { steps } = await traceOf(await site.manta.put(`${directory}/object`, 'bytes'));
    directoryOn[steps.find(({ name }) => name === 'lookup manta').peer] = directory;
    return Object.keys(directoryOn).length === 2;
  });
});

describe('with nothing wrong', () => {
  test('the doctor makes every check, and finds nothing', async () => {
    const { findings, checks } = await doctor();
    expect(findings).toEqual([]);
    expect(checks.map(({ outcome }) => outcome)).toEqual(Array(9).fill('passed'));
  });

  test('a trace follows a write through every tier', async () => {
    const reply = await site.manta.put(`${directoryOn['shard-2']}/object`, 'bytes', EVERYWHERE);
    const trace = await cluster.json('trace', idOf(reply));
    expect(trace).toMatchObject({
      request: { method: 'PUT', statusCode: 204, caller: 'local', instance: 'webapi-1' },
      verdict: { outcome: expect.stringMatching(/^(ok|slow)$/) },
      unreachable: [],
    });
    expect(outline(trace).slice(-4)).toEqual([
      '1 webapi batch manta',
      '2 electric-moray batch',
      '3 electric-moray batch shard-2',
      '4 moray batch',
    ]);
    expect(outline(trace).filter((step) => step === '2 mako put')).toHaveLength(3);
    expect(outline(trace).filter((step) => step === '4 moray lookup')).toHaveLength(2);

    const drawing = await cluster.mobula('trace', idOf(reply));
    expect(drawing).toMatch(/^moray-2 +batch +[\d.]+ ms +[\d.]+ ms +·*█/m);
    expect(drawing).toContain('The slowest step took');
  });

  test('requests that share calls are each traced, to their own shard only', async () => {
    const shards = Array.from({ length: 12 }, (_, i) => `shard-${(i % 2) + 1}`);
    for (let isShared = false; !isShared;) {
      const replies = await Promise.all(
        shards.map((shard) => site.manta.get(`${directoryOn[shard]}/object`)),
      );
      for (const [i, reply] of replies.entries()) {
        const { steps } = await traceOf(reply);
        const served = steps.filter(({ service }) => service === 'moray');
        expect(served.map(({ instance }) => instance)).toEqual([`moray-${(i % 2) + 1}`]);
        expect(steps.some(({ service }) => service === 'mako')).toBe(true);
        isShared ||= served[0].sharedWith > 0;
      }
    }
  });

  test('only operators may trace, and only what has happened', async () => {
    const unknown = randomUUID();
    expect((await site.manta.get(`/_admin/traces/${unknown}`)).status).toBe(403);
    expect((await operator.get(`/_admin/traces/${unknown}`)).outcome).toBe('404 ResourceNotFound');
    expect((await operator.get('/_admin/traces/x')).outcome).toBe('400 InvalidArgument');
    expect(await cluster.try('trace', 'x')).toMatchObject({ status: 2 });
  });
});

test('a frozen mako', async () => {
  const { pid } = await cluster.instance('mako-2');
  process.kill(pid, 'SIGSTOP');
  onTestFinished(async () => {
    process.kill(pid, 'SIGCONT');
    await untilWhole();
  });
  const reply = await putEverywhere();
  expect(reply.status).toBe(503);

  const [{ verdict, unreachable }, { findings }] = await Promise.all([
    cluster.json('trace', idOf(reply)),
    doctor(),
  ]);
  expect(findings[0]).toMatchObject({
    code: 'instance-frozen',
    severity: 'critical',
    subject: 'mako-2',
  });
  expect(verdict).toMatchObject({ outcome: 'failed', culprit: 'mako-2' });
  expect(verdict.summary).toContain('mako-2 is frozen');
  expect(unreachable).toContainEqual(expect.objectContaining({ instance: 'mako-2' }));
});

test.each(['moray-2', 'postgres-2'])('a shard that is dead, for want of %s', async (name) => {
  const path = `${directoryOn['shard-2']}/object`;
  await cluster.mobula('instance', 'stop', name);
  onTestFinished(async () => {
    await cluster.mobula('instance', 'start', name);
    await waitFor(async () => (await site.manta.get(path)).status === 200);
  });
  const reply = await site.manta.get(path);
  expect(reply.status).toBe(503);

  const [{ verdict }, { findings }] = await Promise.all([
    cluster.json('trace', idOf(reply)),
    doctor(),
  ]);
  expect(findings[0]).toMatchObject({
    code: 'shard-down',
    subject: 'shard-2',
    summary: expect.stringContaining(name === 'moray-2' ? 'none of its morays' : 'its PostgreSQL'),
    evidence: expect.arrayContaining([`${name} is stopped`]),
  });
  expect(verdict).toMatchObject({ outcome: 'failed', culprit: 'shard-2' });
  expect(verdict.summary).toContain(`${name} is stopped`);
});

test.runIf(disk)('a full disk', async () => {
  await untilWhole();
  const filler = join(disk!.path, 'filler');
  await expect(writeFile(filler, Buffer.alloc(DISK_MIB * 2 ** 20))).rejects.toThrow('ENOSPC');
  onTestFinished(() => rm(filler));

  // At first the node itself refuses. Once it has reported, it is not even asked.
  await waitFor(async () => (await putEverywhere()).status === 507);
  for (let isAsked = true; isAsked;) {
    const reply = await putEverywhere();
    expect(reply.status).toBe(507);
    const trace = await traceOf(reply);
    expect(trace.verdict).toMatchObject({ outcome: 'failed', culprit: 'mako-3' });
    expect(trace.verdict.summary).toContain('DiskFullError: mako-3 is');
    isAsked = outline(trace).includes('1 webapi blob mako-3');
    if (isAsked) await sleep(POLL_MS);
  }
  expect((await doctor()).findings[0]).toMatchObject({ code: 'disk-full', subject: 'mako-3' });
});
