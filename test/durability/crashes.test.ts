import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import { useManta } from '../manta/use-manta.ts';

const site = useManta();
const { cluster } = site;
const SIZES = [100, 4096, 300_000];

/** Every object that was acknowledged, by path. */
const acknowledged = new Map<string, Buffer>();
let sequence = 0;

async function write() {
  const data = randomBytes(SIZES[sequence % SIZES.length]!);
  const path = `${site.manta.stor}/${sequence % 4}/${sequence++}`;
  const { status } = await site.manta.put(path, data);
  if (status === 204) acknowledged.set(path, data);
  return status;
}

const writeMany = (count: number) => Promise.all(Array.from({ length: count }, write));

async function expectAllReadable() {
  for (const [path, data] of acknowledged) {
    const { status, body } = await site.manta.get(path);
    expect([path, status, body.equals(data)]).toEqual([path, 200, true]);
  }
}

test('with one of three makos gone, reads and writes go on', async () => {
  for (const dir of [0, 1, 2, 3]) await site.manta.mkdir(`${site.manta.stor}/${dir}`);
  await writeMany(24);

  process.kill((await cluster.instance('mako-2')).pid, 'SIGKILL');
  const [during] = await Promise.all([writeMany(24), cluster.mobula('instance', 'stop', 'mako-2')]);
  expect([...during, ...(await writeMany(24))]).toEqual(Array(48).fill(204));
  await expectAllReadable();

  const { extents } = await cluster.json('locate', [...acknowledged.keys()].at(-1)!);
  expect(extents[0].copies.map(({ instance }) => instance).sort()).toEqual(['mako-1', 'mako-3']);
  await cluster.mobula('instance', 'start', 'mako-2');
});

test('without binder, a running cluster goes on', async () => {
  await cluster.mobula('instance', 'stop', 'binder-1');
  expect(await writeMany(12)).toEqual(Array(12).fill(204));
  await cluster.mobula('instance', 'start', 'binder-1');
  expect(await writeMany(12)).toEqual(Array(12).fill(204));
});

test('while its shard is down, a name is neither absent nor writable', async () => {
  const [path] = acknowledged.keys();
  const { shard } = await cluster.json('locate', path!);
  const postgres = shard.replace('shard', 'postgres');
  await cluster.mobula('instance', 'stop', postgres);

  const { manta } = site;
  const replies = await Promise.all([
    manta.get(path!),
    manta.put(path!, 'x', { 'if-none-match': '*' }),
  ]);
  expect(replies.map(({ outcome }) => outcome)).toEqual(Array(2).fill('503 ServiceUnavailable'));

  await cluster.mobula('instance', 'start', postgres);
  await waitFor(async () => (await manta.head(path!)).status === 200);
  await expectAllReadable();
});

test('after kill -9 of everything under load, every acknowledged object is there', async () => {
  const { supervisorPid, instances } = await cluster.json('status');
  const enough = acknowledged.size + 100;
  const writers = Array.from({ length: 16 }, async () => {
    while (await write().catch(() => false));
  });
  await waitFor(() => acknowledged.size > enough);

  process.kill(supervisorPid, 'SIGSTOP');
  for (const { pid } of instances) process.kill(-pid, 'SIGKILL');
  await cluster.down('SIGKILL');
  await Promise.all(writers);

  await cluster.up();
  await site.connect();
  await expectAllReadable();
  for (const dir of [0, 1, 2, 3]) {
    const { names, headers } = await site.manta.get(`${site.manta.stor}/${dir}?limit=1024`);
    expect(Number(headers['result-set-size'])).toBe(names.length);
  }
});
