import { describe, expect, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { waitFor } from '../harness/index.ts';
import { filesOf } from '../mako/nodes.ts';
import { CLEAN, LARGE, SMALL, total, useHealing } from './use-healing.ts';

const store = useHealing({ keepers: 2, keeper: { abandonUploadsAfterMs: 6000 } });
const { site, cluster, put, stored } = store;

const untilBlobs = (count: number) =>
  waitFor(async () => total(await store.blobCounts()) === count);

async function expectEmptyAfterDeletingAll() {
  await store.deleteAll();
  await untilBlobs(0);
  for (const mako of await cluster.instances('mako')) expect(await filesOf(mako)).toEqual([]);
}

describe('space comes back', () => {
  test('from overwrites and deletes, and a snaplink keeps its bytes', async () => {
    for (const size of [SMALL, LARGE]) {
      const source = await put(size);
      await site.manta.link(`${source}-link`, source);
      stored.set(`${source}-link`, stored.get(source)!);
      await put(size, {}, source);
    }
    await untilBlobs(8);
    await store.expectAllReadable();
    await expectEmptyAfterDeletingAll();
  });

  test('from destroyed versions, unused parts and abandoned uploads, and from nothing else', async () => {
    const {
      s3,
      Bucket,
      put: putKey,
      text,
    } = await store.newBucket({ ObjectLockEnabledForBucket: true });
    const versions = [];
    for (const body of ['1', '2', '3'])
      versions.push({ Key: 'a', VersionId: (await putKey('a', body)).VersionId });
    await s3.deleteObject({ Bucket, ...versions.splice(1, 1)[0]! });

    const begin = async (Key: string) => {
      const upload = {
        Bucket,
        Key,
        UploadId: (await s3.createMultipartUpload({ Bucket, Key })).UploadId,
      };
      const { ETag } = await s3.uploadPart({ ...upload, PartNumber: 1, Body: 'taken' });
      await s3.uploadPart({ ...upload, PartNumber: 2, Body: 'unused' });
      return { ...upload, MultipartUpload: { Parts: [{ PartNumber: 1, ETag }] } };
    };
    const [finished] = await Promise.all([begin('finished'), begin('abandoned')]);
    const { partsDirectory } = (
      await site.manta.post('/local/uploads', { objectPath: '/local/stor/never' })
    ).json;
    await site.manta.put(`${partsDirectory}/0`, 'abandoned');
    versions.push({
      Key: 'finished',
      VersionId: (await s3.completeMultipartUpload(finished)).VersionId,
    });

    await untilBlobs(6);
    expect((await s3.listMultipartUploads({ Bucket })).Uploads).toBeUndefined();
    const texts = versions.map(({ Key, VersionId }) => text(Key, { VersionId }));
    expect(await Promise.all(texts)).toEqual(['1', '3', 'taken']);
    expect(await store.fsck()).toMatchObject({ ...CLEAN, objects: 3, orphanBlobs: 0 });
    await s3.deleteObjects({ Bucket, Delete: { Objects: versions } });
    await untilBlobs(0);
  });

  test('from a node that was down at the delete, when it returns', async () => {
    await Promise.all([SMALL, LARGE].map((size) => put(size, { 'durability-level': 3 })));
    await cluster.mobula('instance', 'stop', 'mako-2');
    await store.deleteAll();
    await untilBlobs(0);
    await cluster.mobula('instance', 'start', 'mako-2');
    await expectEmptyAfterDeletingAll();
  });
});

describe('the sweep', () => {
  test("takes orphans, but not what a later release's table may name", async () => {
    await put(SMALL, { 'durability-level': 3 });
    await store.plant('mako-1', 'manta:/6f1d0c5e-0000-4000-8000-000000000000/stor/never-committed');
    await store.plant('mako-2', 'nothing that we know');
    expect(await store.fsck()).toMatchObject({ status: 0, orphanBlobs: 2 });
    await store.plant('mako-3', 'manta_future_things:key', '00000000-0000-7000-8000-000000000000');

    await waitFor(async () => (await store.fsck()).orphanBlobs === 0);
    await cluster.mobula('storage', 'sweep', 'mako-3');
    expect(await store.blobCounts()).toEqual({ 'mako-1': 1, 'mako-2': 1, 'mako-3': 2 });
    await store.deleteAll();
    await untilBlobs(1);
  });

  test('raises an alarm and deletes nothing when the metadata has gone back in time', async () => {
    await store.putMany(60);
    const before = await store.blobCounts();
    const { moray, close } = await connectMoray(cluster);
    const records = await moray.findObjects('manta', '(type=object)');
    await moray.deleteMany('manta', '(type=object)');

    const alarms = async () =>
      (await cluster.json('storage', 'list')).nodes.filter((node) => node.sweepAlarm);
    await waitFor(async () => (await alarms()).length === 3);
    await waitFor(async () => (await alarms())[0].sweepAlarm.blobs === before['mako-1']);
    const refusal = await cluster.try('storage', 'sweep', 'mako-1');
    expect([refusal.status, refusal.stderr]).toEqual([1, expect.stringContaining('--force')]);
    expect(await store.blobCounts()).toEqual(before);

    // Putting the records back ends the alarm, with nothing lost.
    for (const { key, value } of records) await moray.putObject('manta', key, value);
    await waitFor(async () => (await alarms()).length === 0);
    await store.expectAllReadable();

    await moray.deleteMany('manta', '(type=object)');
    await close();
    await waitFor(async () => (await alarms()).length === 3);
    await waitFor(async () => {
      await cluster.try('storage', 'sweep', 'mako-1', '--force');
      return (await store.blobCounts())['mako-1'] === 0;
    });
    expect(await store.blobCounts()).toEqual({ ...before, 'mako-1': 0 });
  });
});
