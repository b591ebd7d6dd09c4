import { expect, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { waitFor } from '../harness/index.ts';
import { useManta } from './use-manta.ts';

const site = useManta();
const { cluster } = site;

async function newAccount(login: string, ...flags: string[]) {
  await cluster.mobula('account', 'create', login, ...flags);
  const manta = await site.as(login);
  return { manta, usage: async () => (await manta.get(`/_admin/accounts/${login}/usage`)).json };
}

async function queuedBlobIds() {
  const { moray, close } = await connectMoray(cluster);
  const queue = await moray.findObjects<{ extents: { blobId: string }[] }>(
    'manta_fastdelete_queue',
    '(_id>=0)',
  );
  await close();
  return queue.flatMap(({ value }) => value.extents.map(({ blobId }) => blobId));
}

test('whatever drops a record queues its blobs, and no others', async () => {
  const { manta } = site;
  const bucket = `/${manta.login}/buckets/queued`;
  await manta.put(bucket);
  const blobOf = async (path: string) => (await cluster.json('locate', path)).extents[0].blobId;
  const dropped = [];
  for (const [path, drop] of [
    [`${manta.stor}/overwritten`, (path: string) => manta.put(path, 'new')],
    [`${manta.stor}/deleted`, (path: string) => manta.delete(path)],
    [`${manta.stor}/now-a-directory`, (path: string) => manta.mkdir(path)],
    [`${bucket}/objects/deleted`, (path: string) => manta.delete(path)],
  ] as const) {
    await manta.put(path, 'old');
    dropped.push(await blobOf(path));
    await manta.link(`${manta.stor}/link-${dropped.length}`, `${manta.stor}/overwritten`);
    await drop(path);
  }
  await manta.update(`${manta.stor}/overwritten?metadata=true`, { 'm-a': 'b' });
  expect((await queuedBlobIds()).sort()).toEqual(dropped.sort());

  const { partsDirectory } = (
    await manta.post(`/${manta.login}/uploads`, { objectPath: `${manta.stor}/parts` })
  ).json;
  const [used] = await Promise.all([0, 1].map((n) => manta.put(`${partsDirectory}/${n}`, 'part')));
  await manta.post(`${partsDirectory}/commit`, { parts: [used!.headers.etag] });
  const queued = await queuedBlobIds();
  expect(queued).toHaveLength(dropped.length + 1);
  expect(queued).not.toContain(await blobOf(`${manta.stor}/parts`));
});

test('usage follows every kind of write exactly', async () => {
  const { manta, usage } = await newAccount('counted');
  await manta.put('/counted/buckets/things');
  const names = Array.from({ length: 50 }, (_, i) => `/counted/buckets/things/objects/${i}`);
  await Promise.all(names.map((name) => manta.put(name, '12345')));
  await manta.put(`${manta.stor}/a`, '1234567890');
  await manta.link(`${manta.stor}/b`, `${manta.stor}/a`);
  expect(await usage()).toEqual({ bytes: 270, objects: 52 });

  const { partsDirectory } = (
    await manta.post('/counted/uploads', { objectPath: `${manta.stor}/a` })
  ).json;
  const { etag } = (await manta.put(`${partsDirectory}/0`, '123')).headers;
  expect(await usage()).toEqual({ bytes: 273, objects: 53 });
  await manta.post(`${partsDirectory}/commit`, { parts: [etag] });
  await manta.mkdir(`${manta.stor}/b`);
  await Promise.all(names.map((name) => manta.delete(name)));
  expect(await usage()).toEqual({ bytes: 3, objects: 1 });
});

test('a quota of bytes refuses growth, and allows shrinking', async () => {
  const { manta, usage } = await newAccount('thrifty', '--quota-bytes', '1KiB');
  const [path, other] = [`${manta.stor}/a`, `${manta.stor}/b`];
  for (const framing of [{}, { 'transfer-encoding': 'chunked' }]) {
    expect((await manta.put(path, Buffer.alloc(1025), framing)).outcome).toBe('403 QuotaExceeded');
  }
  expect((await manta.put(path, Buffer.alloc(1024))).status).toBe(204);

  const isRefused = async () =>
    (await manta.put(other, 'x', { 'content-md5': 'A'.repeat(22) + '==' })).status === 403;
  await waitFor(isRefused);
  expect((await manta.link(other, path)).outcome).toBe('403 QuotaExceeded');
  expect((await manta.put(path, 'smaller')).status).toBe(204);
  expect(await usage()).toEqual({ bytes: 7, objects: 1 });
});

test('a quota of objects refuses new names until it is lifted', async () => {
  const { manta } = await newAccount('tidy', '--quota-objects', '0');
  expect((await manta.put(`${manta.stor}/a`, '')).json.message).toMatch(/quota of 0 objects/);
  await cluster.mobula('account', 'update', 'tidy', '--quota-objects', 'none');
  expect((await manta.put(`${manta.stor}/a`, '')).status).toBe(204);
});
