import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { Cluster, runMobula, waitFor } from '../harness/index.ts';
import { CLEAN, LARGE, SMALL, useHealing } from '../healing/use-healing.ts';
import { s3Client } from '../s3/client.ts';

const store = useHealing({ makos: 2 });
const { site, cluster, put } = store;

test('a backup goes to an S3 or a Manta store, and reads back from there', async () => {
  const { Bucket } = await store.newBucket();
  const withKeys = (env: object, ...args: string[]) =>
    runMobula(['--data', cluster.dataDir, ...args], { env: { ...env } });

  for (const place of [`s3://${Bucket}/a (b)/ñ`, 'manta:/local/stor/backups/a b']) {
    const saved = await withKeys(site.env, 'backup', place, '--json');
    expect(saved.stderr).toContain('in the cluster that it describes');
    const checked = await withKeys(site.env, 'restore', place, '--check', '--json');
    expect(JSON.parse(checked.stdout)).toEqual(JSON.parse(saved.stdout));
  }
  const wrongKey = { ...site.env, AWS_SECRET_ACCESS_KEY: 'wrong' };
  expect((await withKeys(wrongKey, 'backup', `s3://${Bucket}/c`)).stderr).toContain('HTTP 403');
  expect((await withKeys({}, 'backup', `s3://${Bucket}/c`)).stderr).toContain(
    'set AWS_ENDPOINT_URL',
  );
});

test("a new cluster adopts the makos, and keeps newer objects' blobs until told otherwise", async () => {
  const [backup, later] = [join(cluster.scratch, 'backup'), join(cluster.scratch, 'later')];
  const old = await put(LARGE);
  const { s3, Bucket } = await store.newBucket();
  const upload = { Bucket, Key: 'k', ...(await s3.createMultipartUpload({ Bucket, Key: 'k' })) };
  const { ETag } = await s3.uploadPart({ ...upload, PartNumber: 1, Body: 'part' });
  await cluster.mobula('storage', 'sweep', 'mako-1', '--force');
  const notice = await cluster.json('notice', 'create', 'a restore is planned');
  await cluster.mobula('backup', backup);

  const newer = await put(SMALL);
  await s3.completeMultipartUpload({
    ...upload,
    MultipartUpload: { Parts: [{ ETag, PartNumber: 1 }] },
  });
  await cluster.mobula('backup', later);
  expect((await cluster.try('restore', backup)).stderr).toContain('mobula down');
  // A mako that is killed this early has saved no count of its reports, and cannot see a restore.
  const makos = await cluster.instances('mako');
  for (const { pid } of makos) process.kill(pid, 'SIGKILL');
  await cluster.down();

  const heir = new Cluster();
  await heir.prepare();
  onTestFinished(() => heir.stop());
  const spec = await heir.writeSpec({
    shards: 1,
    makos: makos.map(({ name, dataDir }) => ({ name, dataDir })),
    settings: {
      keeper: { graceMs: 300, abandonUploadsAfterMs: 1000 },
      mako: { commitWindowMs: 2000 },
    },
  });
  expect((await heir.try('restore', backup, '--spec', spec)).stderr).toContain('--secret-file');
  const secretFile = join(cluster.dataDir, 'cluster.json');
  await heir.mobula('restore', backup, '--spec', spec, '--secret-file', secretFile);
  await heir.up();

  const oldKeys = async () => {
    const { MANTA_URL, AWS_ENDPOINT_URL } = await heir.json('env');
    const env = { ...site.env, MANTA_URL, AWS_ENDPOINT_URL };
    return { manta: new MantaHttp(env), s3: s3Client(env) };
  };
  const clients = await oldKeys();
  expect((await clients.manta.get(old)).body.equals(store.stored.get(old)!)).toBe(true);
  expect((await clients.manta.head(newer)).status).toBe(404);
  expect(await heir.json('notice', 'list')).toEqual({ notices: [notice] });

  expect((await heir.try('doctor', '--json')).stdout).toMatch(/metadata-restored|orphan-alarm/);

  const { moray, close } = await connectMoray(heir);
  const alarmOf = async (node: string) =>
    (await moray.lookup<Chore>('manta_chores', `sweep/${node}`))?.value.last?.result.alarm?.blobs;
  await waitFor(async () => (await alarmOf('mako-1')) === 1 && (await alarmOf('mako-2')) === 1);
  await close();
  expect((await clients.s3.listParts(upload)).Parts).toHaveLength(1);

  // The later backup names those blobs, and takes the place of a database that is lost.
  await heir.down();
  await rm(join(heir.dataDir, 'instances/postgres-1'), { recursive: true });
  await heir.mobula('restore', later);
  await heir.up();
  const { manta } = await oldKeys();
  expect((await manta.get(newer)).body.equals(store.stored.get(newer)!)).toBe(true);
  expect((await manta.get(`/local/buckets/${Bucket}/objects/k`)).text).toBe('part');
  expect(await heir.json('fsck')).toMatchObject({ ...CLEAN, orphanBlobs: 0 });
});

interface Chore {
  last?: { result: { alarm?: { blobs: number } } };
}
