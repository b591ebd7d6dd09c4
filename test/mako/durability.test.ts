import { Discovery } from '@mobula/discovery';
import { checksumOf, MakoClient, newBlobId } from '@mobula/mako-client';
import { connectToRouter } from '@mobula/moray-client';
import { createLogger } from '@mobula/runtime';
import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Instance, useCluster, waitFor } from '../harness/index.ts';
import { filesOf, successorOf } from './nodes.ts';
import { canTrace, inOrder, traced } from './strace.ts';

const SMALL = randomBytes(4096);
const LARGE = randomBytes(300_000);

const cluster = useCluster({ shards: 1, webapis: 0, makos: [{ labels: { rack: 'r1' } }] });
let mako: Instance;
let client: MakoClient;

beforeAll(async () => {
  mako = await cluster.instance('mako-1');
  client = new MakoClient(
    { storageId: mako.name, url: mako.url },
    (await cluster.internals()).secret,
  );
});
afterAll(() => client.destroy());

async function store(bytes: Buffer, id = newBlobId()) {
  const target = { id, owner: 'owner' };
  if (bytes === SMALL) await client.put(target, bytes, checksumOf(bytes), 'test');
  else await client.upload(target, Readable.from([bytes]), 'test');
  return id;
}

async function read(id: string) {
  const [download, chunks] = [client.download(id, null, 'test'), [] as Buffer[]];
  for (let chunk; (chunk = await download.next());) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function expectNoTraceOf(id: string) {
  await expect(client.stat(id)).rejects.toMatchObject({ name: 'BlobNotFoundError' });
  const files = await filesOf(mako);
  expect(files.filter((name) => name.includes(id) || name.startsWith('incoming'))).toEqual([]);
}

test("a mako reports its capacity under Manta's field names", async () => {
  const { domain, resolvers, secret } = await cluster.internals();
  const log = createLogger('test', 'fatal');
  const discovery = new Discovery({ domain, resolvers, log });
  const moray = connectToRouter(discovery, { secret });
  const filter = '(&(datacenter=dc-1)(percentUsed<=100)(availableMB>=1))';
  const row = await waitFor(async () => (await moray.findObjects('manta_storage', filter))[0]);
  await moray.close();
  await discovery.close();

  expect(row.value).toMatchObject({ manta_storage_id: 'mako-1', labels: { rack: 'r1' } });
  expect(row.value.timestamp).toBeLessThanOrEqual(Date.now());
});

test('kill -9 in the midst of writes loses none that was acknowledged, and tears none', async () => {
  const attempts: { id: string; bytes: Buffer; acknowledged: boolean }[] = [];
  const writers = [SMALL, SMALL, SMALL, LARGE, LARGE, LARGE].map(async (bytes) => {
    while (true) {
      const attempt = { id: newBlobId(), bytes, acknowledged: false };
      attempts.push(attempt);
      await store(bytes, attempt.id);
      attempt.acknowledged = true;
    }
  });
  const stopped = Promise.allSettled(writers);
  await waitFor(() => attempts.length > 60);
  process.kill(mako.pid, 'SIGKILL');
  await stopped;
  mako = await successorOf(cluster, mako);

  for (const { id, bytes, acknowledged } of attempts) {
    const found = await read(id).catch(() => undefined);
    if (found || acknowledged) expect(found?.equals(bytes)).toBe(true);
    else await expectNoTraceOf(id);
  }
});

describe.runIf(canTrace())('system calls', () => {
  const trace = (options: string[], work: () => Promise<unknown>) =>
    traced([mako.pid], join(cluster.scratch, 'trace'), options, work);
  const folderOf = (id: string) => join(mako.dataDir, 'blobs', id.slice(-2));

  // Slow syncs make sure that a reply which does not wait for one overtakes it.
  const WRITES = ['-e', 'trace=/sync|write|rename|link', '-e', 'inject=/sync:delay_enter=50000'];
  const INDEX_WRITE = /^p?write\w*\((\d+)<.*data\.mdb>/;
  const INDEX_COMMIT = [INDEX_WRITE, /^fdatasync\(.*data\.mdb>/, INDEX_WRITE];
  const FOLDER_SYNC = /^fsync\(.*\/blobs\/..>/;
  const REPLY = /^write.*HTTP\/1\.1 20[01]/;
  const BATCH_REPLY = /^write.*socket.*\[\[\{\\"size\\":4096,/;

  test('a packed blob is acknowledged after its pages and their root are synced', async () => {
    const calls = await trace(WRITES, () => store(SMALL));
    const [, , rootWrite] = inOrder(calls, [...INDEX_COMMIT, BATCH_REPLY]);

    // LMDB's last step has no sync call: it writes through a descriptor that syncs by itself.
    const descriptor = INDEX_WRITE.exec(rootWrite!.text)![1];
    const info = await readFile(`/proc/${mako.pid}/fdinfo/${descriptor}`, 'utf8');
    expect(parseInt(/flags:\s*(\d+)/.exec(info)![1]!, 8) & constants.O_DSYNC).not.toBe(0);
  });

  test('a file is written, synced, renamed, and its folder and entry synced, before the reply', async () => {
    const calls = await trace(WRITES, () => store(LARGE));
    const draftWrite = /^p?write\w*\(.*\/incoming\//;
    const steps = [/^fsync\(.*\/incoming\//, ...INDEX_COMMIT, /^rename/, FOLDER_SYNC];
    const [fileSync] = inOrder(calls, [...steps, ...INDEX_COMMIT, REPLY]);
    expect(calls.findLast(({ text }) => draftWrite.test(text))!.returned).toBeLessThan(
      fileSync!.began,
    );
  });

  test('a link is synced before the reply', async () => {
    const from = await store(LARGE);
    const calls = await trace(WRITES, () =>
      client.link({ id: newBlobId(), owner: 'o' }, from, 'test'),
    );
    expect(inOrder(calls, [/^link/, FOLDER_SYNC, ...INDEX_COMMIT, REPLY])).toHaveLength(6);
  });

  test.each([
    ['fsync', LARGE],
    ['fdatasync', SMALL],
  ])('a write whose %s fails is refused, and the next one works', async (call, bytes) => {
    const id = newBlobId();
    await trace(['-e', `inject=${call}:error=EIO`], () =>
      expect(store(bytes, id)).rejects.toMatchObject({ name: 'InternalError' }),
    );
    await expectNoTraceOf(id);
    expect((await read(await store(bytes))).equals(bytes)).toBe(true);
  });

  test('a delete that finds the disk full gives up the ballast, and tries again', async () => {
    const id = await store(SMALL);
    const calls = await trace(['-e', 'inject=fdatasync:error=ENOSPC'], () =>
      expect(client.delete(id, 'test')).rejects.toMatchObject({ name: 'DiskFullError' }),
    );
    inOrder(calls, [/^fdatasync/, /^unlink.*ballast/, /^fdatasync/]);
    await client.delete(id, 'test');
    await expectNoTraceOf(id);
  });

  test('a crash between the rename and the commit leaves nothing', async () => {
    const id = newBlobId();
    await trace(['-P', folderOf(id), '-e', 'inject=fsync:signal=KILL'], () =>
      expect(store(LARGE, id)).rejects.toThrow(),
    );
    mako = await successorOf(cluster, mako);
    await expectNoTraceOf(id);
  });

  test('a crash in the middle of a delete leaves nothing', async () => {
    const id = await store(LARGE);
    await trace(['-P', join(folderOf(id), id), '-e', 'inject=/^unlink:signal=KILL'], () =>
      expect(client.delete(id, 'test')).rejects.toThrow(),
    );
    mako = await successorOf(cluster, mako);
    await expectNoTraceOf(id);
  });
});
