import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, open, readdir, readFile, readlink, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { MantaHttp, Reply } from '../clients/manta-http.ts';
import { type Instance, useCluster, waitFor } from '../harness/index.ts';
import { blobCount, filesOf, successorOf } from './nodes.ts';

const MIB = 1024 * 1024;
const BLOCK = 64 * 1024;
const SMALL = randomBytes(4096);
const MEDIUM = randomBytes(2 * MIB);
/** More than the sockets between a mako and this test can hold. */
const LARGE = randomBytes(48 * MIB);

const cluster = useCluster({ shards: 1, keepers: 0 });
let manta: MantaHttp;
let makos: Instance[];
let names = 0;

beforeAll(async () => {
  manta = new MantaHttp(await cluster.env());
  makos = await cluster.instances('mako');
});

// A mako that the last test brought back must be in use again.
beforeEach(async () => {
  await waitFor(() => put(SMALL, 3));
});

const freshPath = () => `${manta.stor}/object-${names++}`;
const makoNamed = (name: string) => makos.find((mako) => mako.name === name)!;

async function put(bytes: Buffer, copies = 2) {
  const path = freshPath();
  expect((await manta.put(path, bytes, { 'durability-level': copies })).outcome).toBe('204');
  return path;
}

async function expectObject(path: string, bytes: Buffer) {
  const { outcome, body } = await manta.get(path);
  expect([outcome, body.equals(bytes)]).toEqual(['200', true]);
}

async function copiesOf(path: string): Promise<{ instance: string; file: string }[]> {
  return (await cluster.json('locate', path)).extents[0].copies;
}

async function damage({ file }: { file: string }, ...offsets: number[]) {
  await chmod(file, 0o600);
  const handle = await open(file, 'r+');
  for (const offset of offsets) await handle.write(Buffer.of(MEDIUM[offset]! ^ 1), 0, 1, offset);
  await handle.close();
}

/** Sends half of an object, and gives the makos that are receiving it. */
async function beginPut(path: string, headers = {}) {
  const request = manta.open('PUT', path, { 'content-length': MEDIUM.length, ...headers });
  request.write(MEDIUM.subarray(0, MIB));
  const receivers = await waitFor(async () => {
    const drafts = await Promise.all(
      makos.map(({ dataDir }) => readdir(join(dataDir, 'incoming'))),
    );
    const busy = makos.filter((_, i) => drafts[i]!.length > 0);
    return busy.length === 2 ? busy : undefined;
  });
  return { request, receivers, finish: () => Reply.to(request.end(MEDIUM.subarray(MIB))) };
}

/** Starts to read a large object, and gives the mako that is serving it. */
async function beginGet(path: string) {
  const copies = await copiesOf(path);
  const [response] = await once(manta.open('GET', path).end(), 'response');
  const hasOpen = async ({ instance, file }: (typeof copies)[0]) => {
    const folder = `/proc/${makoNamed(instance).pid}/fd`;
    const links = (await readdir(folder)).map((fd) => readlink(join(folder, fd)).catch(() => ''));
    return (await Promise.all(links)).includes(file);
  };
  const server = await waitFor(async () => {
    for (const copy of copies) if (await hasOpen(copy)) return makoNamed(copy.instance);
  });
  return { server, finish: async () => (await buffer(response)).equals(LARGE) };
}

async function comeback(dead: Instance) {
  const successor = await successorOf(cluster, dead);
  makos = makos.with(makos.indexOf(dead), successor);
  return successor;
}

async function whileFrozen(mako: Instance, work: () => Promise<unknown>) {
  process.kill(mako.pid, 'SIGSTOP');
  try {
    await work();
  } finally {
    process.kill(mako.pid, 'SIGCONT');
  }
}

test('a PUT outlives a mako that is killed in mid-upload, with every copy it asked for', async () => {
  const path = freshPath();
  const { receivers, finish } = await beginPut(path);
  process.kill(receivers[0]!.pid, 'SIGKILL');
  expect((await finish()).outcome).toBe('204');

  const copies = await copiesOf(path);
  expect(new Set(copies.map(({ instance }) => instance)).size).toBe(2);
  for (const { file } of copies) expect((await readFile(file)).equals(MEDIUM)).toBe(true);
  const files = await filesOf(await comeback(receivers[0]!));
  expect(files.filter((name) => name.startsWith('incoming'))).toEqual([]);
});

test('a PUT outlives a mako that freezes in mid-upload', async () => {
  const path = freshPath();
  const { receivers, finish } = await beginPut(path);
  await whileFrozen(receivers[0]!, async () => expect((await finish()).outcome).toBe('204'));

  const holders = (await copiesOf(path)).map(({ instance }) => instance).sort();
  expect(holders).toEqual(makos.filter((m) => m !== receivers[0]).map(({ name }) => name));
  await expectObject(path, MEDIUM);
});

test.runIf(process.platform === 'linux')(
  'a GET outlives a mako that is frozen or killed',
  async () => {
    const path = await put(LARGE);
    const first = await beginGet(path);
    await whileFrozen(first.server, async () => expect(await first.finish()).toBe(true));

    const second = await beginGet(path);
    process.kill(second.server.pid, 'SIGKILL');
    expect(await second.finish()).toBe(true);
    await comeback(second.server);
  },
);

test('with one mako of three down, all goes on but a write that needs three', async () => {
  const [small, medium] = [await put(SMALL), await put(MEDIUM)];
  const [victim] = await copiesOf(medium);
  await cluster.mobula('instance', 'stop', victim!.instance);

  for (const bytes of [SMALL, SMALL, MEDIUM, MEDIUM]) await expectObject(await put(bytes), bytes);
  await expectObject(small, SMALL);
  const link = freshPath();
  expect((await manta.link(link, medium)).outcome).toBe('204');
  await expectObject(link, MEDIUM);
  const holders = (await copiesOf(link)).map(({ instance }) => instance);
  expect(holders.filter((name) => name !== victim!.instance)).toHaveLength(2);
  expect((await manta.put(freshPath(), SMALL, { 'durability-level': 3 })).status).toBe(503);

  await cluster.mobula('instance', 'start', victim!.instance);
  await comeback(makoNamed(victim!.instance));
});

test('a link shares its files with the source', async () => {
  const [source, link] = [await put(MEDIUM), freshPath()];
  await manta.link(link, source);
  for (const { file } of await copiesOf(link)) expect((await stat(file)).nlink).toBe(2);
});

test('an object is whole as long as each block is good on some copy', async () => {
  const path = await put(MEDIUM);
  const [one, two] = await copiesOf(path);
  await damage(one!, 0, 10 * BLOCK, 12 * BLOCK);
  await damage(two!, 11 * BLOCK, MEDIUM.length - 1);
  await expectObject(path, MEDIUM);

  await rm(two!.file);
  expect((await manta.get(path)).status).toBe(503);
  const range = await manta.get(path, { range: `bytes=${BLOCK}-${2 * BLOCK}` });
  expect(range.body.equals(MEDIUM.subarray(BLOCK, 2 * BLOCK + 1))).toBe(true);
});

test('a block that is bad on every copy breaks the connection before any of it is sent', async () => {
  const path = await put(MEDIUM);
  for (const copy of await copiesOf(path)) await damage(copy, 20 * BLOCK + 5);

  const [response] = await once(manta.open('GET', path).end(), 'response');
  let received = 0;
  response.on('data', (chunk: Buffer) => (received += chunk.length));
  await expect(once(response, 'end')).rejects.toThrow('aborted');
  expect(received).toBeLessThanOrEqual(20 * BLOCK);
});

test('a wrong MD5 or a cut-off upload leaves nothing on any mako', async () => {
  const holdings = () => Promise.all(makos.flatMap((mako) => [blobCount(mako), filesOf(mako)]));
  const before = await holdings();
  const headers = { 'content-md5': createHash('md5').digest('base64') };

  expect((await manta.put(freshPath(), SMALL, headers)).status).toBe(400);
  (await beginPut(freshPath())).request.on('error', () => undefined).destroy();
  await expect.poll(holdings, { timeout: 10_000 }).toEqual(before);
  expect((await (await beginPut(freshPath(), headers)).finish()).status).toBe(400);
  await expect.poll(holdings, { timeout: 10_000 }).toEqual(before);
});

// Last, since it leaves binder stopped.
test('makos stay usable without binder, even one that restarts', async () => {
  await cluster.mobula('instance', 'stop', 'binder-1');
  process.kill(makos[0]!.pid, 'SIGKILL');
  await expectObject(await waitFor(() => put(MEDIUM, 3)), MEDIUM);
});
