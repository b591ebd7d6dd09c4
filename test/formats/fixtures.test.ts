// Whatever an earlier release stored must open whole. Never change a fixture to make this pass.
import { readdirSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { Cluster, needs, waitFor } from '../harness/index.ts';
import { Job } from '../jobs/job.ts';
import { s3Client } from '../s3/client.ts';
import { FIXTURES } from './archive.ts';
import { STOR } from './contents.ts';
import { look } from './look.ts';
import { openByRestoring, openInPlace, readJson } from './open-fixture.ts';
import { schemaOf } from './schema.ts';

const CLEAN = { missingCopies: 0, corruptCopies: 0, lostObjects: 0, orphanBlobs: 0 };

const WAYS = [
  { way: 'in place', open: openInPlace },
  { way: 'by a restore', open: openByRestoring },
];

describe.each(readdirSync(FIXTURES))('%s', (name) => {
  const schemas = new Map();

  describe.each(WAYS)('opened $way', ({ open }) => {
    const cluster = new Cluster();
    let expected: Awaited<ReturnType<typeof open>>;
    let env: Record<string, string>;

    beforeAll(async () => {
      await cluster.prepare();
      expected = await open(cluster, name);
      env = await cluster.env();
      schemas.set(open, await schemaOf(cluster));
    });
    afterAll(() => cluster.stop());

    test('shows clients what it showed them', async () => {
      expect(await look(cluster, expected.handles)).toMatchObject(expected.seen);
      expect(await cluster.json('fsck')).toMatchObject({ objects: expected.objects, ...CLEAN });
    });

    test.runIf(open === openInPlace)("still has an account's saved access key", async () => {
      // `env` also wants a private key, which no fixture holds.
      const keysOf = (login: string) => join(cluster.dataDir, 'accounts', login, '.ssh');
      await cp(keysOf('local'), keysOf('alice'), { recursive: true });
      expect(await cluster.env('alice')).toMatchObject(expected.handles.aliceKey);
    });

    test('takes writes through Manta, and honours its role tags', async () => {
      const manta = new MantaHttp(env);
      const { upload, parts: listed } = expected.seen.manta;
      const parts = listed.map(({ etag }: { etag: string }) => etag);
      expect((await manta.post(`${upload}/commit`, { parts })).outcome).toBe('201');
      expect((await manta.get(`${STOR}/unfinished`)).text).toBe('the only part');
      expect((await manta.delete(`${STOR}/tree/hollow`)).outcome).toBe('204');
      expect((await manta.delete(`${STOR}/tree`)).outcome).toBe('400 DirectoryNotEmpty');

      await cluster.mobula('key', 'add', `${env.MANTA_KEY}.pub`, '--user', 'bob');
      const bob = new MantaHttp({ ...env, MANTA_SUBUSER: 'bob' });
      expect((await bob.get(`${STOR}/tree/packed`)).status).toBe(200);
      expect((await bob.get(`${STOR}/tree/file`)).status).toBe(403);
    });

    test('takes writes through S3, and honours its locks', async () => {
      const s3 = s3Client({ ...env, ...expected.handles.aliceKey });
      const versionsOf = async (Bucket: string, Prefix: string) =>
        (await s3.listObjectVersions({ Bucket, Prefix })).Versions!;

      const { Bucket, Key, UploadId, Parts } = expected.seen.s3.upload;
      const { ETag, PartNumber } = Parts[0];
      const MultipartUpload = { Parts: [{ ETag, PartNumber }] };
      await s3.completeMultipartUpload({ Bucket, Key, UploadId, MultipartUpload });
      expect(await (await s3.getObject({ Bucket, Key })).Body!.transformToString()).toBe('a part');
      await s3.putObject({ Bucket, Key: 'twice', Body: 'third' });
      expect(await versionsOf(Bucket, 'twice')).toHaveLength(3);

      await s3.putObject({ Bucket: 'suspended', Key: 'under', Body: 'in place of the null one' });
      expect(await versionsOf('suspended', 'under')).toMatchObject([{ VersionId: 'null' }, {}]);

      const fresh = { Bucket: 'retained', Key: 'fresh' };
      await s3.putObject({ ...fresh, Body: 'locked by default' });
      expect(await s3.headObject(fresh)).toMatchObject({ ObjectLockMode: 'GOVERNANCE' });
      const [{ VersionId } = {}] = await versionsOf('retained', 'for-long');
      await expect(
        s3.deleteObject({ Bucket: 'retained', Key: 'for-long', VersionId }),
      ).rejects.toMatchObject({ name: 'AccessDenied' });
    });

    test('takes writes through Moray, in order, and can drop a unique index', async () => {
      const { moray, close } = await connectMoray(cluster);
      onTestFinished(close);
      const duplicate = () => moray.putObject('tickets', 'd', { serial: 'a' });
      await expect(duplicate()).rejects.toMatchObject({ name: 'UniqueAttributeError' });

      await moray.putObject('tickets', 'c', { serial: 'c' });
      for (const attribute of ['_id', '_txn_snap']) {
        const found = await moray.findObjects('tickets', '(serial=*)', { sort: { attribute } });
        expect(found.map(({ key }) => key)).toEqual(['a', 'b', 'c']);
      }

      const options = { version: 2, guaranteeOrder: true };
      await moray.updateBucket('tickets', { index: { serial: { type: 'string' } }, options });
      await duplicate();
    });

    test.runIf(needs('bwrap', 'bubblewrap'))('finishes its job and its garbage', async () => {
      await cluster.down();
      const { spec } = await readJson(join(cluster.dataDir, 'cluster.json'));
      spec.settings.keeper.graceMs = 1000;
      await cluster.up({ ...spec, keepers: 1, runners: true });

      const job = new Job(new MantaHttp(await cluster.env()), expected.handles.liveJob);
      await job.post('in/end');
      expect((await job.result()).texts).toEqual(['3000\n300000\n']);

      // On a machine whose clock is behind the fixture's, nothing is due yet.
      if (Date.now() < Date.parse(expected.seen.liveJob.status.timeCreated)) return;
      const { moray, close } = await connectMoray(cluster);
      onTestFinished(close);
      const garbage = () => moray.findObjects('manta_fastdelete_queue', '(_id>=0)');
      await waitFor(async () => (await garbage()).length === 0);
    });
  });

  // A restore makes its tables as this release does. Whatever differs from them needs a migration.
  test('has the same SQL schema, whichever way it was opened', () => {
    expect(schemas.get(openInPlace)).toContainEqual(expect.stringContaining('expect_stamp'));
    expect(schemas.get(openInPlace)).toEqual(schemas.get(openByRestoring));
  });
});
