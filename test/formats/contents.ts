// What a fixture holds, and how it is looked at. A look may be added, but none may change: the
// fixtures of earlier formats recorded what these saw.
import { hash } from 'node:crypto';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { type Cluster, waitFor } from '../harness/index.ts';
import { Job, reduce } from '../jobs/job.ts';
import { s3Client } from '../s3/client.ts';

const STOR = '/local/stor';
const LEAST_PART_BYTES = 5 * 1024 * 1024;
const Bucket = 'versioned';

/** Bytes that compress well. */
const filler = (word: string, size: number) => Buffer.alloc(size, `${word} `);

const MORAY_INDEX = {
  name: { type: 'string' },
  age: { type: 'number' },
  born: { type: 'date' },
  tags: { type: '[string]' },
  address: { type: 'ip' },
} as const;

export async function fill(cluster: Cluster) {
  const env = await cluster.env();
  const manta = new MantaHttp(env);
  const done = async (reply: ReturnType<MantaHttp['get']>) => {
    const { status, text } = await reply;
    if (status >= 300) throw new Error(text);
    return reply;
  };

  await cluster.mobula('account', 'create', 'alice', '--quota-bytes', '1GiB');
  await cluster.mobula('user', 'create', 'bob');
  await cluster.mobula('policy', 'set', 'read', 'CAN getobject');
  await cluster.mobula('role', 'create', 'readers', '--policy', 'read');
  await cluster.mobula('role', 'add-member', 'readers', 'bob', '--default');
  await cluster.mobula('notice', 'create', 'a hot patch', '--ticket', 'OPS-1');

  await done(manta.mkdir(`${STOR}/tree`, { 'm-kind': 'directory' }));
  await done(manta.mkdir(`${STOR}/tree/hollow`));
  const tagged = { 'm-kind': 'small', 'role-tag': 'readers', 'content-type': 'text/plain' };
  await done(manta.put(`${STOR}/tree/packed`, filler('packed', 3000), tagged));
  await done(manta.put(`${STOR}/tree/file`, filler('file', 300_000)));
  await done(manta.put(`${STOR}/tree/empty`, ''));
  await done(manta.put(`${STOR}/tree/${encodeURIComponent('ñ 🐟')}`, 'a hard name'));
  await done(manta.link(`${STOR}/tree/packed-link`, `${STOR}/tree/packed`));
  await done(manta.link(`${STOR}/tree/file-link`, `${STOR}/tree/file`));
  await done(manta.put(`${STOR}/tree/deleted`, 'its blob waits in the garbage queue'));
  await done(manta.delete(`${STOR}/tree/deleted`));
  const upload = await done(manta.post('/local/uploads', { objectPath: `${STOR}/unfinished` }));
  await done(manta.put(`${upload.json.partsDirectory}/0`, 'the only part'));

  const s3 = s3Client(await cluster.env('alice'));
  await s3.createBucket({ Bucket, ObjectLockEnabledForBucket: true });
  const Rules = [{ Status: 'Enabled' as const, Prefix: 'none/', Expiration: { Days: 30 } }];
  await s3.putBucketLifecycleConfiguration({ Bucket, LifecycleConfiguration: { Rules } });
  for (const Body of ['first', 'second']) await s3.putObject({ Bucket, Key: 'twice', Body });
  await s3.putObject({ Bucket, Key: 'hidden', Body: 'behind a marker' });
  await s3.deleteObject({ Bucket, Key: 'hidden' });
  await s3.putObject({
    ...{ Bucket, Key: 'held', Body: 'locked', Tagging: 'colour=red', Metadata: { kind: 'held' } },
    ObjectLockLegalHoldStatus: 'ON',
  });
  for (const Key of ['multipart', 'unfinished']) {
    const { UploadId } = await s3.createMultipartUpload({ Bucket, Key });
    const bodies = Key === 'multipart' ? [filler('part', LEAST_PART_BYTES), 'end'] : ['a part'];
    const Parts = [];
    for (const [i, Body] of bodies.entries()) {
      const { ETag } = await s3.uploadPart({ Bucket, Key, UploadId, PartNumber: i + 1, Body });
      Parts.push({ ETag, PartNumber: i + 1 });
    }
    if (Key === 'unfinished') continue;
    await s3.completeMultipartUpload({ Bucket, Key, UploadId, MultipartUpload: { Parts } });
  }
  await done(manta.put('/local/buckets/plain'));
  await done(manta.put('/local/buckets/plain/objects/a%2Fb', 'in a bucket'));

  const { moray, close } = await connectMoray(cluster);
  await moray.createBucket('people', { index: MORAY_INDEX, options: { version: 2 } });
  for (let age = 1; age <= 8; age++) {
    const born = `200${age}-01-02T03:04:05.678Z`;
    const person = { name: `n${age}`, age, born, tags: ['a', '"b"'], address: `10.0.0.${age}` };
    await moray.putObject('people', `person${age}`, { ...person, unindexed: { age } });
  }
  await moray.updateObjects('people', { name: 'only in its column' }, '(age=3)');
  await close();

  // A job in mid-course: one task has fed the reducer, one has failed, and one is waiting.
  const job = await Job.create(manta, ['wc -c', reduce('sort -n')]);
  await done(job.add([`${STOR}/tree/file`, `${STOR}/missing`]));
  await waitFor(async () => (await job.status()).stats.tasksDone === 2);
  for (const { name } of await cluster.instances('runner')) {
    await cluster.mobula('instance', 'stop', name);
  }
  await done(job.add([`${STOR}/tree/packed`]));
}

/** Everything that `fill` stored, as clients see it. `aliceKey` holds her AWS variables. */
export async function look(cluster: Cluster, aliceKey: Record<string, string>) {
  const env = await cluster.env();
  const seen = {
    manta: await lookAtManta(new MantaHttp(env)),
    s3: await lookAtS3(s3Client({ ...env, ...aliceKey })),
    moray: await lookAtMoray(cluster),
    job: await lookAtJob(new MantaHttp(env)),
    alice: await cluster.json('account', 'show', 'alice'),
    aliceKeys: await cluster.json('key', 'list', '--account', 'alice'),
    roles: await cluster.json('role', 'list'),
    notices: await cluster.json('notice', 'list', '--all'),
    policies: await cluster.json('policy', 'list'),
  };
  return JSON.parse(
    JSON.stringify(seen, (key, value) => (key === '$metadata' ? undefined : value)),
  );
}

async function lookAtManta(manta: MantaHttp) {
  const seen: Record<string, object> = {};
  async function visit(path: string) {
    const reply = await manta.get(path);
    const kept = /^(etag|last-modified|content-md5|content-type|role-tag|m-|result-set-size)/;
    const headers = Object.entries(reply.headers).filter(([name]) => kept.test(name));
    const isDirectory = reply.headers['content-type']?.includes('type=directory');
    const content = isDirectory ? reply.lines : hash('sha256', reply.body);
    seen[path] = { status: reply.status, headers: Object.fromEntries(headers), content };
    for (const name of isDirectory ? reply.names : []) {
      await visit(`${path}/${encodeURIComponent(name)}`);
    }
  }
  await visit(`${STOR}/tree`);
  await visit('/local/buckets/plain/objects/a%2Fb');
  const [prefix] = (await manta.get('/local/uploads')).names;
  const [id] = (await manta.get(`/local/uploads/${prefix}`)).names;
  const upload = `/local/uploads/${prefix}/${id}`;
  return { seen, upload, parts: (await manta.get(upload)).lines };
}

async function lookAtJob(manta: MantaHttp) {
  const [id] = (await manta.get('/local/jobs/live')).names;
  if (id === undefined) return undefined;
  const job = new Job(manta, `/local/jobs/${id}`);
  const errors = (await job.get('err')).lines;
  return { path: job.path, status: await job.status(), inputs: await job.list('in'), errors };
}

async function lookAtS3(s3: ReturnType<typeof s3Client>) {
  const listing = await s3.listObjectVersions({ Bucket });
  const versions = [];
  for (const { Key, VersionId } of listing.Versions!) {
    const { Body, ...object } = await s3.getObject({ Bucket, Key, VersionId });
    const { TagSet } = await s3.getObjectTagging({ Bucket, Key, VersionId });
    versions.push({
      ...object,
      TagSet,
      sha256: hash('sha256', await Body!.transformToByteArray()),
    });
  }
  const [{ Key, UploadId } = {}] = (await s3.listMultipartUploads({ Bucket })).Uploads!;
  return {
    ...{ listing, versions, buckets: (await s3.listBuckets()).Buckets },
    lifecycle: await s3.getBucketLifecycleConfiguration({ Bucket }),
    upload: await s3.listParts({ Bucket, Key, UploadId }),
  };
}

async function lookAtMoray(cluster: Cluster) {
  const { moray, close } = await connectMoray(cluster);
  const filter = '(&(age>=1)(tags=a)(address>=10.0.0.1)(born>=2001-01-01T00:00:00Z))';
  try {
    return {
      bucket: await moray.getBucket('people'),
      records: await moray.findObjects('people', filter, { sort: { attribute: 'age' } }),
    };
  } finally {
    await close();
  }
}
