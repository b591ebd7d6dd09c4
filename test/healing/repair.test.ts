import { existsSync } from 'node:fs';
import { readFile, rm, truncate } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { waitFor } from '../harness/index.ts';
import { flipByte } from '../mako/nodes.ts';
import { CLEAN, LARGE, SMALL, total, useHealing } from './use-healing.ts';

const makos = ['a', 'a', 'b', 'b'].map((datacenter) => ({ datacenter }));
const store = useHealing({ shards: 1, makos, keeper: { deadAfterMs: 6000 } });
const { site, cluster, put, stored, copiesOf, fsck } = store;

const isIntact = async ({ file }: { file: string }, path: string) =>
  existsSync(file) && (await readFile(file)).equals(stored.get(path)!);
const untilClean = () => waitFor(async () => (await fsck()).status === 0);

async function withoutKeeper(work: () => Promise<void>) {
  await cluster.mobula('instance', 'stop', 'keeper-1');
  await work().finally(() => cluster.mobula('instance', 'start', 'keeper-1'));
}

describe('fsck', () => {
  test('counts each kind of damage, and --repair mends all that can be', () =>
    withoutKeeper(async () => {
      const paths = await Promise.all([0, 1, 2, 3, 4].map(() => put(LARGE)));
      const [missing, corrupt, short, split, lost] = await Promise.all(paths.map(copiesOf));
      await rm(missing![0]!.file);
      await flipByte(corrupt![1]!, LARGE - 1);
      await truncate(short![0]!.file, 5);
      await Promise.all([flipByte(split![0]!, 0), flipByte(split![1]!, 100_000)]);
      await Promise.all(lost!.map((copy) => flipByte(copy, 70_000)));

      const found = { status: 1, objects: 5, missingCopies: 1, corruptCopies: 6, lostObjects: 1 };
      expect(await fsck()).toMatchObject({ ...found, orphanBlobs: 0 });
      expect(await fsck('--repair')).toMatchObject({ ...found, repairedCopies: 5 });
      expect((await cluster.try('fsck')).stdout).toContain(paths[4]!.slice(-36));

      // The lost object's copies are left as they are, for whoever can still get something from them.
      await flipByte(lost![0]!, 70_000);
      expect(await fsck('--repair')).toMatchObject({
        status: 0,
        corruptCopies: 1,
        repairedCopies: 1,
      });
      expect(await fsck()).toMatchObject({ status: 0, ...CLEAN });
      await store.expectAllReadable();
    }));

  test('finds the copies that a record from before a move does not name', () =>
    withoutKeeper(async () => {
      const path = await put(LARGE, { 'durability-level': 1 });
      const [{ instance }] = await copiesOf(path);
      const { moray, close } = await connectMoray(cluster);
      const [record] = await moray.findObjects('manta', `(name=${path.slice(-36)})`);
      record!.value.content.extents[0].nodes = [instance === 'mako-1' ? 'mako-2' : 'mako-1'];
      await moray.putObject('manta', record!.key, record!.value);
      await close();

      expect(await fsck('--repair')).toMatchObject({ status: 0, missingCopies: 1, lostObjects: 0 });
      await store.expectAllReadable();

      // An only copy would not survive the tests that take nodes away.
      await site.manta.delete(path);
      stored.delete(path);
    }));
});

describe('with nobody at work', () => {
  test.each([0, LARGE - 1])('a read that meets damage at byte %d has it mended', async (offset) => {
    const path = await put(LARGE);
    const [copy] = await copiesOf(path);
    await flipByte(copy!, offset);
    await waitFor(async () => {
      expect((await site.manta.get(path)).body.equals(stored.get(path)!)).toBe(true);
      return isIntact(copy!, path);
    });
  });

  test('the scrub mends what nobody reads', async () => {
    const paths = [await put(LARGE), await put(LARGE)];
    const copies = await Promise.all(paths.map(async (path) => (await copiesOf(path))[0]!));
    await Promise.all([flipByte(copies[0]!, 99_999), rm(copies[1]!.file)]);

    const { moray, close } = await connectMoray(cluster);
    await moray.delObject('manta_chores', 'scrub');
    await close();
    await waitFor(
      async () => (await isIntact(copies[0]!, paths[0]!)) && isIntact(copies[1]!, paths[1]!),
    );
    expect(await fsck()).toMatchObject(CLEAN);
  });

  test('a node whose disk is emptied under it gets its copies back', async () => {
    await store.putMany(20);
    await waitFor(async () => (await fsck()).orphanBlobs === 0);
    const before = await store.blobCounts();
    const { dataDir, pid } = await cluster.instance('mako-1');
    await rm(dataDir, { recursive: true });
    await waitFor(async () => (await cluster.instance('mako-1')).pid !== pid);

    await untilClean();
    await waitFor(async () => total(await store.blobCounts()) === total(before));
  });

  test("a dead node's copies are rebuilt in its datacenter, and dropped when it returns", async () => {
    const { s3, Bucket, put: putKey } = await store.newBucket({ ObjectLockEnabledForBucket: true });
    const upload = {
      Bucket,
      Key: 'open',
      ...(await s3.createMultipartUpload({ Bucket, Key: 'open' })),
    };
    for (let i = 1; i <= 8; i++) {
      await putKey('versioned', `${i}`);
      await s3.uploadPart({ ...upload, PartNumber: i, Body: Buffer.alloc(SMALL) });
    }
    const before = await store.blobCounts();
    // Or the copies might be rebuilt before `fsck` has missed them.
    await withoutKeeper(async () => {
      await cluster.mobula('instance', 'stop', 'mako-3');
      expect(await fsck()).toMatchObject({
        status: 1,
        lostObjects: 0,
        unreachableNodes: ['mako-3'],
      });
    });

    await untilClean();
    await store.expectAllReadable();
    const rebuilt = await waitFor(async () => {
      const counts = await store.blobCounts();
      return total(counts) === total(before) && counts;
    });
    expect(rebuilt['mako-4']).toBe(rebuilt['mako-1']! + rebuilt['mako-2']!);

    await cluster.mobula('instance', 'start', 'mako-3');
    await waitFor(async () => (await store.blobCounts())['mako-3'] === 0);
    expect(await fsck()).toMatchObject(CLEAN);
  });
});
