import {
  BATCH_PROTOCOL,
  BLOCK_BYTES,
  checksumOf,
  decodeFrame,
  type Download,
  encodeFrame,
  MakoClient,
  MAX_OWNER_BYTES,
  newBlobId,
  part,
} from '@mobula/mako-client';
import { bearer, createLogger, listen, Registry, Spans } from '@mobula/runtime';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Disk } from '../disk/disk.ts';
import { createMakoServer } from './server.ts';

const secret = 'a secret of the test';
const SMALL = randomBytes(4096);
const LARGE = randomBytes(40 * BLOCK_BYTES + 3);

async function startNode(name: string, idleTimeoutMs = 60_000) {
  const dataDir = await mkdtemp(join(tmpdir(), 'mako-'));
  const disk = await Disk.open({ dataDir, storageId: name, reserveBytes: 0, commitWindowMs: 1000 });
  const log = createLogger(name, 'fatal');
  const instance = { log, metrics: new Registry(), spans: new Spans(log) };
  const server = createMakoServer(instance, disk, { name, secret, idleTimeoutMs });
  const url = `http://127.0.0.1:${await listen(server.http, '127.0.0.1', 0)}`;
  const client = new MakoClient({ storageId: name, url }, secret);
  const drafts = () => readdir(join(dataDir, 'incoming'));
  async function stop() {
    await client.destroy();
    server.http.closeAllConnections();
    await server.close();
    await disk.close();
    await rm(dataDir, { recursive: true });
  }
  return { disk, server, url, client, drafts, stop };
}

let one: Awaited<ReturnType<typeof startNode>>;
let two: typeof one;

beforeAll(async () => {
  [one, two] = await Promise.all([startNode('one'), startNode('two')]);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

const fresh = () => ({ id: newBlobId(), owner: 'owner' });

async function upload(...chunks: Buffer[]) {
  const target = fresh();
  await one.client.upload(target, Readable.from(chunks), 'test');
  return target.id;
}

async function drain(download: Download) {
  const chunks = [];
  for (let chunk; (chunk = await download.next());) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function damage(id: string, offset: number) {
  const [file, bytes] = [one.disk.find(id).file!, Buffer.from(LARGE)];
  bytes[offset]! ^= 1;
  await chmod(file, 0o600);
  await writeFile(file, bytes);
}

function http(method: string, path: string, headers = {}, body?: string) {
  return fetch(one.url + path, {
    method,
    body,
    headers: { authorization: bearer(secret), ...headers },
  });
}

async function openChannel(url: string) {
  const headers = { authorization: bearer(secret), connection: 'upgrade', upgrade: BATCH_PROTOCOL };
  const [, socket] = await once(get(`${url}/batches`, { headers }), 'upgrade');
  return socket;
}

test('a plain HTTP client can put, get, head and delete', async () => {
  const path = `/blobs/${newBlobId()}`;
  expect((await http('PUT', path, { 'x-blob-owner': 'me' }, '0123456789')).status).toBe(201);
  expect(await (await http('GET', path)).text()).toBe('0123456789');

  const tail = await http('GET', path, { range: 'bytes=5-15' });
  expect([tail.status, tail.headers.get('content-range'), await tail.text()]).toEqual([
    206,
    'bytes 5-9/10',
    '56789',
  ]);
  const beyond = await http('GET', path, { range: 'bytes=10-' });
  expect([beyond.status, beyond.headers.get('content-range')]).toEqual([416, 'bytes */10']);

  expect((await http('HEAD', path)).headers.get('x-blob-owner')).toBe('me');
  expect((await http('PUT', path, { 'x-blob-owner': 'me' }, 'other')).status).toBe(409);
  expect((await http('DELETE', path)).status).toBe(204);
  expect((await http('DELETE', path)).status).toBe(204);
  expect((await http('GET', path)).status).toBe(404);
});

test.each([
  ['GET', '/ping', { authorization: bearer('a guess') }, 401, /cluster secret/],
  ['GET', '/ping', { 'x-storage-id': 'two' }, 421, /this is one, not two/],
  ['GET', '/blobs/..%2Fmako.json', {}, 400, /lower-case UUID/],
  ['PUT', `/blobs/${newBlobId()}`, {}, 400, /x-blob-owner/],
  ['PUT', `/blobs/${newBlobId()}`, { 'x-blob-owner': 'é'.repeat(2049) }, 400, /at most 4096 bytes/],
  ['POST', `/blobs/${newBlobId()}/link`, {}, 400, /not JSON/],
  ['GET', '/', {}, 404, /no route/],
])(
  'bad request %#: %s is refused with its reason',
  async (method, path, headers, status, reason) => {
    const reply = await http(method, path, headers);
    expect([reply.status, await reply.text()]).toEqual([status, expect.stringMatching(reason)]);
  },
);

test('the longest owner survives both ways in', async () => {
  const owner = '\r\n% é\0"'.repeat(MAX_OWNER_BYTES / 8);
  const [a, b] = [newBlobId(), newBlobId()];
  await one.client.put({ id: a, owner }, SMALL, checksumOf(SMALL), 'test');
  await one.client.upload({ id: b, owner }, Readable.from([LARGE]), 'test');
  expect(await one.client.stat(a)).toMatchObject({ owner, file: null });
  expect(await one.client.stat(b)).toMatchObject({ owner, checksum: checksumOf(LARGE) });
});

test('calls made together share a batch, and fail apart', async () => {
  const counted = vi.spyOn(one.server.channels.timings, 'record');
  const targets = [fresh(), fresh(), { id: 'bad', owner: 'x' }, fresh()];
  const puts = await Promise.allSettled(
    targets.map((target, i) =>
      one.client.put(target, SMALL, i === 1 ? 0 : checksumOf(SMALL), 'test'),
    ),
  );
  const gets = await Promise.allSettled(targets.map(({ id }) => one.client.get(id, 5, 9, 'test')));

  const names = (results: PromiseSettledResult<unknown>[]) =>
    results.map((result) => (result.status === 'fulfilled' ? 'ok' : result.reason.name));
  expect(names(puts)).toEqual(['ok', 'ChecksumMismatchError', 'BadRequestError', 'ok']);
  expect(names(gets)).toEqual(['ok', 'BlobNotFoundError', 'BadRequestError', 'ok']);
  expect(gets[3]).toMatchObject({ value: SMALL.subarray(5, 9) });
  expect(counted).toHaveBeenCalledTimes(2);
});

test.each([
  ['one', 'a guess', 'UnauthorizedError'],
  ['two', secret, 'WrongNodeError'],
])('a batch for %s with "%s" is refused with %s', async (storageId, given, name) => {
  const client = new MakoClient({ storageId, url: one.url }, given);
  await expect(client.get(newBlobId(), 0, 1, 'test')).rejects.toMatchObject({ name });
  await client.close();
});

test.each([
  ['text', Buffer.from('this is no batch')],
  ['a length of zero', Buffer.alloc(8)],
  ['two batches at once', Buffer.concat([encodeFrame([]), encodeFrame([])])],
])('%s ends its channel and no other', async (_what, bytes) => {
  const id = await upload(SMALL);
  const socket = await openChannel(one.url);
  socket.write(bytes);
  expect(await socket.toArray()).toEqual([]);
  expect(await one.client.get(id, 0, SMALL.length, 'test')).toEqual(SMALL);
});

test('a node that is closing answers the batch that it has begun', async () => {
  const node = await startNode('closing');
  const pack = node.disk.pack.bind(node.disk);
  let closed: Promise<void> | undefined;
  vi.spyOn(node.disk, 'pack').mockImplementation((...args) => {
    closed = node.server.close();
    return pack(...args);
  });
  const stored = await node.client.put(fresh(), SMALL, checksumOf(SMALL), 'test');
  expect(stored.size).toBe(SMALL.length);
  await closed;
  await expect(node.client.checkRoom(1, 'test')).rejects.toThrow();
  await node.stop();
});

test('a node that is closing waits for the rest of a batch', async () => {
  const node = await startNode('closing');
  const socket = await openChannel(node.url);
  const frame = encodeFrame([part({ op: 'room', size: 1 })]);
  socket.write(frame.subarray(0, 10));
  await vi.waitUntil(() => node.server.channels.inFlight === 1, 10_000);
  const closed = node.server.close();
  socket.write(frame.subarray(10));
  expect(decodeFrame(Buffer.concat(await socket.toArray()))).toEqual([part({})]);
  await closed;
  await node.stop();
});

test('a cut-off upload leaves nothing', async () => {
  const [target, body] = [fresh(), new PassThrough()];
  const reply = one.client.upload(target, body, 'test');
  body.write(LARGE);
  await vi.waitUntil(async () => (await one.drafts()).length === 1, 10_000);
  body.destroy();

  await expect(reply).rejects.toThrow();
  await expect.poll(one.drafts, { timeout: 10_000 }).toEqual([]);
  await expect(one.client.stat(target.id)).rejects.toMatchObject({ name: 'BlobNotFoundError' });
});

test('an upload that falls silent is ended, and leaves nothing', async () => {
  const impatient = await startNode('impatient', 200);
  const body = new PassThrough();
  body.write(LARGE);
  await expect(impatient.client.upload(fresh(), body, 'test')).rejects.toThrow();
  await expect.poll(impatient.drafts, { timeout: 10_000 }).toEqual([]);
  expect(impatient.disk.count()).toBe(0);
  await impatient.stop();
});

test('a reader that has stopped holds up no other request', async () => {
  const id = await upload(...new Array(8).fill(LARGE));
  const stalled = one.client.download(id, null, 'test');
  const first = (await stalled.next())!;

  const whole = await drain(one.client.download(await upload(LARGE), null, 'test'));
  expect(whole.equals(LARGE)).toBe(true);
  expect(first.length + (await drain(stalled)).length).toBe(8 * LARGE.length);
});

test('a download breaks off before a bad block, and is refused if it starts there', async () => {
  const id = await upload(LARGE);
  await damage(id, 2 * BLOCK_BYTES + 9);

  const download = one.client.download(id, null, 'test');
  let received = 0;
  await expect(async () => {
    for (let chunk; (chunk = await download.next());) received += chunk.length;
  }).rejects.toThrow();
  expect(received).toBe(2 * BLOCK_BYTES);

  const rest = one.client.download(id, { start: received, end: received + 1 }, 'test');
  await expect(rest.next()).rejects.toMatchObject({ name: 'CorruptBlobError' });
});

test.each([SMALL, LARGE])('a node pulls a copy from another (%#)', async (bytes) => {
  const target = fresh();
  const pull = { from: await upload(bytes), size: bytes.length, sources: [one.client.address] };
  await two.client.pull(target, pull, 'test');
  expect((await drain(two.client.download(target.id, null, 'test'))).equals(bytes)).toBe(true);
});

test('a pull from a damaged or missing copy blames the source, and keeps nothing', async () => {
  const [damaged, before] = [await upload(LARGE), two.disk.count()];
  await damage(damaged, LARGE.length - 1);
  for (const from of [damaged, newBlobId()]) {
    const order = { from, size: LARGE.length, sources: [one.client.address] };
    const pull = two.client.pull(fresh(), order, 'test');
    await expect(pull).rejects.toMatchObject({ name: 'SourceFailedError' });
  }
  expect([two.disk.count(), await two.drafts()]).toEqual([before, []]);
});
