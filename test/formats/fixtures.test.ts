// Whatever an earlier release stored must open whole. Never change a fixture to make this pass.
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { Cluster, needs, run } from '../harness/index.ts';
import { Job } from '../jobs/job.ts';
import { s3Client } from '../s3/client.ts';
import { look } from './contents.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');

test.each(readdirSync(FIXTURES))('%s opens whole, and can be written to', async (name) => {
  const cluster = new Cluster();
  await cluster.prepare();
  onTestFinished(() => cluster.stop());
  const at = (file: string) => join(cluster.scratch, file);
  expect(await run('tar', ['-xzf', join(FIXTURES, name), '-C', at('.')])).toMatchObject({
    status: 0,
  });
  const { makos, objects, aliceKey, seen } = JSON.parse(
    await readFile(at('expected.json'), 'utf8'),
  );

  const spec = {
    shards: 1,
    makos: makos.map((mako: string) => ({ name: mako, dataDir: at(mako) })),
  };
  const flags = ['--spec', await cluster.writeSpec(spec), '--secret-file', at('secret')];
  await cluster.mobula('restore', at('backup'), ...flags);
  await cluster.up();

  expect(await look(cluster, aliceKey)).toMatchObject(seen);
  const clean = { missingCopies: 0, corruptCopies: 0, lostObjects: 0, orphanBlobs: 0 };
  expect(await cluster.json('fsck')).toMatchObject({ objects, ...clean });

  const env = await cluster.env();
  const manta = new MantaHttp(env);
  const parts = seen.manta.parts.map(({ etag }: { etag: string }) => etag);
  expect((await manta.post(`${seen.manta.upload}/commit`, { parts })).outcome).toBe('201');
  expect((await manta.get('/local/stor/unfinished')).text).toBe('the only part');

  const s3 = s3Client({ ...env, ...aliceKey });
  const { Bucket, Key, UploadId, Parts } = seen.s3.upload;
  const { ETag, PartNumber } = Parts[0];
  const MultipartUpload = { Parts: [{ ETag, PartNumber }] };
  await s3.completeMultipartUpload({ Bucket, Key, UploadId, MultipartUpload });
  expect(await (await s3.getObject({ Bucket, Key })).Body!.transformToString()).toBe('a part');
  await s3.putObject({ Bucket, Key: 'twice', Body: 'third' });
  expect((await s3.listObjectVersions({ Bucket, Prefix: 'twice' })).Versions).toHaveLength(3);

  if (!seen.job || !needs('bwrap', 'bubblewrap')) return;
  await cluster.down();
  await cluster.up({ ...spec, runners: true });
  const job = new Job(new MantaHttp(await cluster.env()), seen.job.path);
  await job.post('in/end');
  expect((await job.result()).texts).toEqual(['3000\n300000\n']);
});
