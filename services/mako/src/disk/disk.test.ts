import { BLOCK_BYTES, checksumOf, MAX_PACKED_BYTES, newBlobId } from '@mobula/mako-client';
import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { BlobIndex } from './blob-index.ts';
import { Disk } from './disk.ts';
import { SUMS_PER_PAGE } from './entry.ts';
import { Layout } from './layout.ts';

vi.mock('node:fs/promises', { spy: true });

const LARGE = randomBytes(9 * BLOCK_BYTES + 17);
const ignore = () => undefined;

let dataDir: string;
let disk: Disk;

const openDisk = (options = {}) =>
  Disk.open({ dataDir, storageId: 'mako-1', reserveBytes: 0, commitWindowMs: 1000, ...options });
const fresh = () => ({ id: newBlobId(), owner: '/über/stor/a b' });

beforeEach(async () => {
  dataDir = await fs.mkdtemp(join(tmpdir(), 'mako '));
  disk = await openDisk();
});

afterEach(async () => {
  await disk.close();
  await fs.rm(dataDir, { recursive: true });
});

async function store(...chunks: Buffer[]) {
  const target = fresh();
  await disk.write(target, Readable.from(chunks));
  return target.id;
}

/** The bytes that were given out, and the error that ended them, if any. */
async function read(id: string, start = 0, end = disk.find(id).size) {
  const chunks = [];
  let error;
  try {
    for await (const chunk of disk.find(id).read(start, end)) chunks.push(Buffer.from(chunk));
  } catch (thrown) {
    error = (thrown as Error).name;
  }
  return { bytes: Buffer.concat(chunks), error };
}

async function expectBytes(id: string, bytes: Buffer, start?: number, end?: number) {
  const result = await read(id, start, end);
  expect([result.error, result.bytes.equals(bytes.subarray(start, end))]).toEqual([
    undefined,
    true,
  ]);
}

async function looseFiles() {
  const names = await fs.readdir(dataDir, { recursive: true });
  return names.filter((name) => /^(incoming|blobs\/..)\//.test(name));
}

async function flipByte(path: string, find: (bytes: Buffer) => number) {
  const bytes = await fs.readFile(path);
  bytes[find(bytes)]! ^= 1;
  await fs.chmod(path, 0o600);
  await fs.writeFile(path, bytes, { flag: 'r+' });
}

describe('blobs', () => {
  test('sizes around a page are kept whole, also when one replaces another', async () => {
    const target = { ...fresh(), mayReplace: true };
    for (const size of [4072, 4073, 4096, 100, 5096, 5097, 8192, 4000]) {
      const bytes = randomBytes(size);
      await disk.pack(target, bytes);
      await expectBytes(target.id, bytes);
    }
  });

  test('a blob of 4 KiB takes little more than that', async () => {
    await Promise.all(Array.from({ length: 1000 }, () => disk.pack(fresh(), randomBytes(4096))));
    expect((await fs.stat(new Layout(dataDir).indexFile)).size).toBeLessThan(1000 * 5500);
  });

  test.each([0, 1, MAX_PACKED_BYTES, MAX_PACKED_BYTES + 1, 2 * BLOCK_BYTES, LARGE.length])(
    '%i bytes are there after a restart',
    async (size) => {
      const bytes = LARGE.subarray(0, size);
      const id = await store(bytes.subarray(0, 1000), bytes.subarray(1000));
      await disk.close();
      disk = await openDisk();

      await expectBytes(id, bytes);
      const { file, ...info } = disk.find(id);
      expect(info).toMatchObject({ size, owner: fresh().owner, checksum: checksumOf(bytes) });
      if (size <= MAX_PACKED_BYTES) expect(file).toBeNull();
      else expect((await fs.readFile(file!)).equals(bytes)).toBe(true);
    },
  );

  test('any range can be read', async () => {
    const id = await store(LARGE);
    const offsets = fc.oneof(
      fc.nat(LARGE.length),
      fc.nat(9).map((n) => n * BLOCK_BYTES),
    );
    await fc.assert(
      fc.asyncProperty(offsets, offsets, (a, b) =>
        expectBytes(id, LARGE, Math.min(a, b), Math.max(a, b)),
      ),
      { seed: 1 },
    );
  });

  test('sums that outgrow the index go with the file, through a link and a delete', async () => {
    const bytes = Buffer.alloc(SUMS_PER_PAGE * BLOCK_BYTES + 100, LARGE);
    const [id, twin] = [await store(bytes), fresh()];
    await disk.link(twin, id, ignore);
    await disk.delete(id);

    expect(await looseFiles()).toHaveLength(2);
    await expectBytes(twin.id, bytes, bytes.length - 3 * BLOCK_BYTES, bytes.length);
    await disk.delete(twin.id);
    expect(await looseFiles()).toEqual([]);
  });

  test('of two writes to one id, exactly one is kept', async () => {
    const target = fresh();
    const bodies = [LARGE, LARGE.subarray(1)];
    const results = await Promise.allSettled(
      bodies.map((b) => disk.write(target, Readable.from([b]))),
    );
    const winner = results.findIndex(({ status }) => status === 'fulfilled');
    expect(results[1 - winner]).toMatchObject({ reason: { name: 'BlobExistsError' } });
    await expectBytes(target.id, bodies[winner]!);
    expect(await looseFiles()).toHaveLength(1);
  });

  test('age counts from the end of the write, or from a renewal', async () => {
    let endedAt = 0;
    async function* slowly() {
      yield LARGE;
      const startedAt = Date.now();
      await vi.waitUntil(() => (endedAt = Date.now()) > startedAt);
    }
    const target = fresh();
    const { storedAt } = await disk.write(target, slowly());
    expect(storedAt).toBeGreaterThanOrEqual(endedAt);

    await vi.waitUntil(() => Date.now() > storedAt);
    await disk.renew(target.id);
    expect(disk.find(target.id).storedAt).toBeGreaterThan(storedAt);
    await expectBytes(target.id, LARGE);
  });

  test.each([100, LARGE.length])('%i bytes with the wrong checksum leave nothing', async (size) => {
    const write = disk.write(fresh(), Readable.from([LARGE.subarray(0, size)]), () => 1);
    await expect(write).rejects.toMatchObject({ name: 'ChecksumMismatchError' });
    expect([disk.count(), await looseFiles()]).toEqual([0, []]);
  });
});

describe('links', () => {
  test('a link shares the file, and has an owner of its own', async () => {
    const [id, twin] = [await store(LARGE), { ...fresh(), owner: 'other' }];
    await disk.link(twin, id, ignore);
    expect((await fs.stat(disk.find(twin.id).file!)).nlink).toBe(2);
    expect([disk.find(id).owner, disk.find(twin.id).owner]).toEqual([fresh().owner, 'other']);
  });

  test.each([100, LARGE.length])('%i bytes that cannot be linked are copied', async (size) => {
    const [id, twin] = [await store(LARGE.subarray(0, size)), fresh()];
    vi.mocked(fs.link).mockRejectedValueOnce(Object.assign(new Error(), { code: 'EMLINK' }));
    await disk.link(twin, id, ignore);
    vi.mocked(fs.link).mockReset();
    await disk.delete(id);
    await expectBytes(twin.id, LARGE.subarray(0, size));
  });
});

describe('damage', () => {
  test('a read stops exactly at a bad block, even for a range that misses the bad byte', async () => {
    const id = await store(LARGE);
    await flipByte(disk.find(id).file!, () => 5 * BLOCK_BYTES + 100);

    const { bytes, error } = await read(id, 10);
    expect([error, bytes.equals(LARGE.subarray(10, 5 * BLOCK_BYTES))]).toEqual([
      'CorruptBlobError',
      true,
    ]);
    const near = await read(id, 5 * BLOCK_BYTES, 5 * BLOCK_BYTES + 1);
    expect(near).toEqual({ bytes: Buffer.alloc(0), error: 'CorruptBlobError' });
    await expectBytes(id, LARGE, 6 * BLOCK_BYTES, LARGE.length);
  });

  test.each([0, BLOCK_BYTES, LARGE.length - 1])(
    'a file cut to %i bytes is corrupt',
    async (size) => {
      const id = await store(LARGE);
      await fs.chmod(disk.find(id).file!, 0o600);
      await fs.truncate(disk.find(id).file!, size);
      expect((await read(id)).error).toBe('CorruptBlobError');
    },
  );

  test.each([
    ['bytes', LARGE.subarray(0, 100)],
    ['entry', fresh().owner],
  ])(
    'a packed blob with damaged %s is not served or linked, and can be deleted',
    async (_, text) => {
      const id = await store(LARGE.subarray(0, 100));
      await flipByte(join(dataDir, 'index/data.mdb'), (bytes) => bytes.indexOf(text));

      expect((await read(id, 50, 60)).error).toBe('CorruptBlobError');
      await expect(disk.link(fresh(), id, ignore)).rejects.toMatchObject({
        name: 'CorruptBlobError',
      });
      await disk.delete(id);
      expect(disk.count()).toBe(0);
    },
  );
});

describe('the data directory', () => {
  test('what a crash left part-way is never visible, and is removed', async () => {
    const [kept, torn] = [await store(LARGE), await store(LARGE)];
    await disk.close();
    const layout = new Layout(dataDir);
    const index = new BlobIndex(layout.index);
    await Promise.all([index.unsettle(torn), index.unsettle(newBlobId())]);
    await index.close();
    await fs.writeFile(join(layout.incoming, 'draft'), 'half');

    disk = await openDisk();
    expect(() => disk.find(torn)).toThrow(/there is no blob/);
    await disk.tidy();
    expect((await looseFiles()).map((name) => join(dataDir, name))).toEqual([layout.fileOf(kept)]);
  });

  test('it serves one mako at a time', async () => {
    await expect(openDisk()).rejects.toThrow(`is in use by process ${process.pid}`);
    await expectBytes(await store(LARGE), LARGE);
  });

  test('it belongs to one storage id', async () => {
    await expect(openDisk({ storageId: 'mako-2' })).rejects.toThrow(
      /belongs to mako-1, not to mako-2/,
    );
  });

  test.each([
    ['{"format":2}', /format version 2/],
    ['{"form', /damaged mako.json/],
  ])('the identity %s is refused', async (text, message) => {
    await fs.writeFile(join(dataDir, 'mako.json'), text);
    await expect(openDisk()).rejects.toThrow(message);
  });

  test("someone else's directory is refused and left alone", async () => {
    const other = join(dataDir, 'photos');
    await fs.mkdir(join(other, 'incoming'), { recursive: true });
    await expect(openDisk({ dataDir: other })).rejects.toThrow(/give mako an empty directory/);
    expect(await fs.readdir(other)).toEqual(['incoming']);
  });

  test('files without their index are refused, not taken for an empty disk', async () => {
    await store(LARGE);
    await fs.rm(join(dataDir, 'index'), { recursive: true });
    await expect(openDisk()).rejects.toThrow(/has lost its index/);
  });

  test('with no room beyond the reserve, writes are refused and the rest works', async () => {
    const id = await store(LARGE);
    await disk.close();
    disk = await openDisk({ reserveBytes: Number.MAX_SAFE_INTEGER });

    await expect(store(LARGE)).rejects.toMatchObject({ name: 'DiskFullError' });
    await expect(store(Buffer.of(1))).rejects.toMatchObject({ name: 'DiskFullError' });
    expect(disk.space.capacity().availableMB).toBe(0);
    await expectBytes(id, LARGE);
    await disk.delete(id);
    expect(await looseFiles()).toEqual([]);
  });
});
