import { existsSync, readFileSync } from 'node:fs';
import { rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runMobula, useCluster, waitFor } from '../harness/index.ts';

const SMALL = { shards: 1, makos: 1, webapis: 0 };
const cluster = useCluster(SMALL);

/** A zombie, which only waits to be reaped, does not count. */
function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

const pids = async () => (await cluster.instances()).map(({ pid }) => pid);
const upAgain = (...args: string[]) => cluster.try('up', '--port', '0', ...args);

test('status describes every instance', async () => {
  const instances = await cluster.instances();
  expect(instances.map(({ name, service, state }) => `${name} ${service} ${state}`)).toEqual([
    'binder-1 binder running',
    'postgres-1 postgres running',
    'moray-1 moray running',
    'electric-moray-1 electric-moray running',
    'mako-1 mako running',
  ]);
  const { url, metricsUrl } = await cluster.instance('moray-1');
  expect(url).toMatch(/^tcp:\/\/127\.0\.0\.1:\d+$/);
  expect(await (await fetch(metricsUrl)).text()).toContain('process_cpu_seconds_total');
  expect(await cluster.mobula('status')).toMatch(/^mako-1 +mako +running +\d+ +http:/m);
  expect((await stat(cluster.dataDir)).mode & 0o077).toBe(0);
});

test('a data directory in use is refused, and its cluster is left alone', async () => {
  const before = await pids();
  expect(await upAgain('--detach')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('in use'),
  });
  expect(await pids()).toEqual(before);
});

test.each(['mako-1', 'postgres-1'])('%s comes back on its port when it is killed', async (name) => {
  const { pid, url } = await cluster.instance(name);
  process.kill(pid, 'SIGKILL');
  const again = await waitFor(async () => {
    const instance = await cluster.instance(name);
    return instance.state === 'running' && instance.pid !== pid && instance;
  });
  expect(again).toMatchObject({ url });
});

test('a stopped instance stays stopped until it is started', async () => {
  const { pid } = await cluster.instance('mako-1');
  await cluster.mobula('instance', 'stop', 'mako-1');
  await cluster.mobula('instance', 'restart', 'moray-1');
  expect(isAlive(pid)).toBe(false);
  expect(await cluster.instance('mako-1')).toMatchObject({ state: 'stopped', pid: null });

  await cluster.mobula('instance', 'start', 'mako-1');
  expect(await cluster.instance('mako-1')).toMatchObject({ state: 'running' });
  expect((await cluster.try('instance', 'stop', 'mako-9')).stderr).toContain('no instance mako-9');
});

test.each(['SIGINT', 'SIGKILL'] as const)(
  '%s leaves no process and no obstacle',
  async (signal) => {
    const before = await pids();
    await cluster.down(signal);
    await cluster.up();
    await waitFor(() => !before.some(isAlive));
    expect((await pids()).every(isAlive)).toBe(true);
  },
);

test('a pid file that names some other process does not block PostgreSQL', async () => {
  await cluster.down();
  await writeFile(join(cluster.dataDir, 'instances/postgres-1/postmaster.pid'), `${process.pid}\n`);
  await cluster.up();
  expect(await cluster.instance('postgres-1')).toMatchObject({ state: 'running' });
});

test('a detached cluster runs until down, and keeps its --port', async () => {
  await cluster.down();
  try {
    expect((await cluster.try('up', '--detach')).stdout).toContain('Mobula is ready');
    expect((await cluster.instance('electric-moray-1')).ports.fastPort).not.toBe(2020);
    const before = await pids();
    expect(before).toHaveLength(5);
    await cluster.mobula('down');
    expect(before.some(isAlive)).toBe(false);
  } finally {
    await cluster.mobula('down');
  }
  expect(await cluster.try('status')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no cluster'),
  });
});

test.each([
  [{ ...SMALL, shards: 2 }, /has shard-1, shard-2, but .* spread over shard-1;/],
  [{ ...SMALL, shards: [{ postgres: 'postgres://127.0.0.1:1/other' }] }, /without its data/],
  [{ ...SMALL, makos: [{ name: 'renamed' }] }, /leaves out mako-1/],
  [{ ...SMALL, makos: [{ dataDir: 'elsewhere' }] }, /move it to .*elsewhere first/],
])('a spec that would lose data is refused: %j', async (spec, reason) => {
  const manifest = () => readFileSync(join(cluster.dataDir, 'cluster.json'), 'utf8');
  const before = manifest();
  await expect(cluster.up(spec)).rejects.toThrow(reason);
  expect(manifest()).toBe(before);
});

test("a new cluster does not take another one's mako", async () => {
  const dataDir = join(cluster.dataDir, 'instances/mako-1');
  const spec = await cluster.writeSpec({ ...SMALL, makos: [{ dataDir }] });
  const other = join(cluster.scratch, 'other');
  const { stderr } = await runMobula(['up', '--data', other, '--port', '0', '--spec', spec]);
  expect(stderr).toContain('belongs to an existing cluster');
  expect(existsSync(join(other, 'cluster.json'))).toBe(false);
});

test('a mako that never ran can be left out again', async () => {
  await expect(cluster.up({ ...SMALL, makos: [{}, { dataDir: '/dev/null/x' }] })).rejects.toThrow(
    /mako-2/,
  );
  await cluster.up(SMALL);
  await cluster.down();
});

test.each(['postgres-1', 'mako-1'])(
  '%s is not replaced by an empty one when it has vanished',
  async (name) => {
    const directory = join(cluster.dataDir, 'instances', name);
    await rename(directory, `${directory}.away`);
    expect((await upAgain()).stderr).toContain(`${name} is missing`);
    await rename(`${directory}.away`, directory);
  },
);
