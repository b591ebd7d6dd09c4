// What a fixture holds. Each stored format should have an example here, and a look in look.ts.
import { MantaHttp, type Reply } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { type Cluster, waitFor } from '../harness/index.ts';
import { Job, reduce } from '../jobs/job.ts';
import { s3Client } from '../s3/client.ts';

export const STOR = '/local/stor';
const LEAST_PART_BYTES = 5 * 1024 * 1024;
/** A packed blob that would spill into one more page, so that its tail is kept apart. */
const SPLIT_TAIL_BYTES = 4096;
/** The least that needs a `.sums` file. */
const SUMS_FILE_BYTES = 64 * 1024 * 1024 + 1;

/** Every key is set, and no path, since the fixture must open anywhere. */
export const SPEC = {
  binders: 1,
  shards: [{ name: 'shard-1' }, { name: 'shard-3' }],
  moraysPerShard: 1,
  routers: 1,
  makos: [
    { name: 'mako-1', datacenter: 'left', labels: { disk: 'ssd' } },
    { name: 'mako-2', datacenter: 'right', labels: { disk: 'ssd', rack: 'r2' } },
    { name: 'old-disk', datacenter: 'right' },
  ],
  webapis: 1,
  // These two act on age, so a test starts them only when it has looked.
  keepers: 0,
  runners: false,
  placement: { affinity: ['rack!=r9'], maxUtilizationPct: 98, maxOperatorUtilizationPct: 99 },
  settings: {
    binder: { logLevel: 'warn', logMaxMB: 512 },
    moray: { triggers: true, fastHost: '127.0.0.1' },
    'electric-moray': { host: '127.0.0.1', fastHost: '127.0.0.1' },
    mako: { reserveMB: 64, commitWindowMs: 400_000, idleTimeoutMs: 150_000 },
    webapi: {
      ...{ region: 'eu-west-3', s3Domains: ['localhost', 's3.test'], trustedProxies: ['::1'] },
      ...{ defaultCopies: 2, maxCopies: 3, maxChunkedBytes: 2 ** 30, uploadIdleMs: 90_000 },
      ...{ maxRequestsInFlight: 512, requestsPerAccount: 32 },
      ...{ drainDelayMs: 0, drainTimeoutMs: 5000 },
    },
    keeper: {
      ...{ graceMs: 3_600_000, abandonUploadsAfterMs: 86_400_000, deadAfterMs: 3_600_000 },
      ...{ scrubIntervalMs: 86_400_000, lifecycleIntervalMs: 600_000, maxOrphanPct: 5 },
      ...{ recordsPerSecond: 1000, scrubBytesPerSecond: 2 ** 25, copyBytesPerSecond: 2 ** 25 },
      ...{ archiveLogsAfterMs: 3_600_000, keepLogsDays: 7 },
    },
    runner: {
      ...{ slots: 2, maxTaskMs: 3_600_000, maxProcesses: 256, maxOutputMiB: 1024 },
      ...{ leaseMs: 20_000, idleInputMs: 7_200_000, keepLiveMs: 7_200_000 },
    },
  },
};

/** Bytes that compress well. */
const filler = (word: string, size: number) => Buffer.alloc(size, `${word} `);

const MORAY_INDEX = {
  name: { type: 'string' },
  age: { type: 'number' },
  born: { type: 'date' },
  tags: { type: '[string]' },
  address: { type: 'ip' },
} as const;

type S3 = ReturnType<typeof s3Client>;

/** What the cluster made up as it was filled, and a look needs. */
export type Handles = Awaited<ReturnType<typeof fill>>;

/** The cluster must have runners. */
export async function fill(cluster: Cluster) {
  const manta = new MantaHttp(await cluster.env());
  const keys = await fillAccounts(cluster);
  await fillManta(manta);
  const s3 = s3Client(await cluster.env('alice'));
  await fillVersioned(s3);
  await fillRetained(s3);
  await fillSuspended(s3);
  await fillShared(s3);
  await fillMoray(cluster);
  const jobs = await fillJobs(cluster, manta);
  await cluster.mobula('notice', 'create', 'a hot patch', '--ticket', 'OPS-1');
  await cluster.mobula('storage', 'readonly', 'old-disk', '--reason', 'it rattles');
  return { ...keys, ...jobs };
}

async function done(reply: Promise<Reply>) {
  const { status, text } = await reply;
  if (status >= 300) throw new Error(text);
  return reply;
}

async function fillAccounts(cluster: Cluster) {
  await cluster.mobula('account', 'create', 'alice', '--quota-bytes', '1GiB');
  await cluster.mobula('user', 'create', 'bob');
  await cluster.mobula(
    ...['policy', 'set', 'read', 'CAN getobject'],
    'CAN getobject /local/buckets/plain/objects/near IF sourceip = 127.0.0.0/8',
    'CAN getobject /local/buckets/plain/objects/far IF sourceip = 10.0.0.0/8',
  );
  await cluster.mobula('role', 'create', 'readers', '--policy', 'read');
  await cluster.mobula('role', 'add-member', 'readers', 'bob', '--default');

  const bob = await cluster.json('access-key', 'create', '--user', 'bob');
  const { AWS_ACCESS_KEY_ID = '', AWS_SECRET_ACCESS_KEY = '' } = await cluster.env('alice');
  return {
    aliceKey: { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY },
    bobKey: { AWS_ACCESS_KEY_ID: bob.id, AWS_SECRET_ACCESS_KEY: bob.secret },
  };
}

async function fillManta(manta: MantaHttp) {
  await done(manta.mkdir(`${STOR}/tree`, { 'm-kind': 'directory' }));
  await done(manta.mkdir(`${STOR}/tree/hollow`));
  const tagged = { 'm-kind': 'small', 'role-tag': 'readers', 'content-type': 'text/plain' };
  await done(manta.put(`${STOR}/tree/packed`, filler('packed', 3000), tagged));
  await done(manta.put(`${STOR}/tree/file`, filler('file', 300_000)));
  await done(manta.put(`${STOR}/tree/split`, filler('split', SPLIT_TAIL_BYTES)));
  const oneCopy = { 'durability-level': 1 };
  await done(manta.put(`${STOR}/tree/large`, filler('larger', SUMS_FILE_BYTES), oneCopy));
  await done(manta.put(`${STOR}/tree/empty`, ''));
  await done(manta.put(`${STOR}/tree/${encodeURIComponent('ñ 🐟')}`, 'a hard name'));
  await done(manta.link(`${STOR}/tree/packed-link`, `${STOR}/tree/packed`));
  await done(manta.link(`${STOR}/tree/file-link`, `${STOR}/tree/file`));
  await done(manta.put(`${STOR}/tree/deleted`, 'its blob waits in the garbage queue'));
  await done(manta.delete(`${STOR}/tree/deleted`));
  const upload = await done(manta.post('/local/uploads', { objectPath: `${STOR}/unfinished` }));
  await done(manta.put(`${upload.json.partsDirectory}/0`, 'the only part'));

  await done(manta.put('/local/buckets/plain'));
  for (const name of ['a%2Fb', 'near', 'far']) {
    await done(manta.put(`/local/buckets/plain/objects/${name}`, 'in a bucket'));
  }
}

async function fillVersioned(s3: S3) {
  const Bucket = 'versioned';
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
}

async function fillRetained(s3: S3) {
  const Bucket = 'retained';
  await s3.createBucket({ Bucket, ObjectLockEnabledForBucket: true });
  const Rule = { DefaultRetention: { Mode: 'GOVERNANCE' as const, Days: 3 } };
  const ObjectLockConfiguration = { ObjectLockEnabled: 'Enabled' as const, Rule };
  await s3.putObjectLockConfiguration({ Bucket, ObjectLockConfiguration });
  await s3.putObject({ Bucket, Key: 'by-default', Body: 'for three days' });
  await s3.putObject({
    ...{ Bucket, Key: 'for-long', Body: 'for a lifetime' },
    ObjectLockMode: 'COMPLIANCE',
    ObjectLockRetainUntilDate: new Date('2100-01-01T00:00:00Z'),
  });
}

/** The null version of `under` is its older one, and that of `over` its current one. */
async function fillSuspended(s3: S3) {
  const Bucket = 'suspended';
  await s3.createBucket({ Bucket });
  await s3.putObject({ Bucket, Key: 'under', Body: 'before versioning' });
  await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
  for (const Key of ['under', 'over']) await s3.putObject({ Bucket, Key, Body: 'a version' });
  await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Suspended' } });
  await s3.putObject({ Bucket, Key: 'over', Body: 'after versioning' });
}

async function fillShared(s3: S3) {
  const Bucket = 'shared';
  await s3.createBucket({ Bucket, ACL: 'public-read' });
  await s3.putObject({ Bucket, Key: 'by-acl', Body: 'for all', ACL: 'public-read' });
  for (const Key of ['by-policy', 'private']) await s3.putObject({ Bucket, Key, Body: Key });
  const statement = {
    ...{ Effect: 'Allow', Principal: '*', Action: 's3:GetObject' },
    Resource: `arn:aws:s3:::${Bucket}/by-policy`,
    Condition: { IpAddress: { 'aws:SourceIp': '127.0.0.0/8' } },
  };
  const Policy = JSON.stringify({ Version: '2012-10-17', Statement: [statement] });
  await s3.putBucketPolicy({ Bucket, Policy });
  const rule = {
    ...{ AllowedOrigins: ['https://*.example.org'], AllowedMethods: ['GET', 'PUT'] },
    ...{ AllowedHeaders: ['*'], ExposeHeaders: ['ETag'], MaxAgeSeconds: 600 },
  };
  await s3.putBucketCors({ Bucket, CORSConfiguration: { CORSRules: [rule] } });
  await s3.putBucketTagging({ Bucket, Tagging: { TagSet: [{ Key: 'team', Value: 'blue' }] } });
}

async function fillMoray(cluster: Cluster) {
  const { moray, close } = await connectMoray(cluster);
  await moray.createBucket('people', { index: MORAY_INDEX, options: { version: 2 } });
  for (let age = 1; age <= 8; age++) {
    const born = `200${age}-01-02T03:04:05.678Z`;
    const person = { name: `n${age}`, age, born, tags: ['a', '"b"'], address: `10.0.0.${age}` };
    await moray.putObject('people', `person${age}`, { ...person, unindexed: { age } });
  }
  await moray.updateObjects('people', { name: 'only in its column' }, '(age=3)');

  const index = { serial: { type: 'string', unique: true } } as const;
  await moray.createBucket('tickets', { index, options: { version: 1, guaranteeOrder: true } });
  for (const key of ['a', 'b']) await moray.putObject('tickets', key, { serial: key });
  await close();
}

async function fillJobs(cluster: Cluster, manta: MantaHttp) {
  const finished = await Job.start(manta, ['wc -c'], [`${STOR}/tree/split`, `${STOR}/missing`]);
  await waitFor(async () => (await finished.status()).timeArchiveDone);

  // A job in mid-course: one task has fed the reducer, one has failed, and one is waiting.
  const job = await Job.create(manta, ['wc -c', reduce('sort -n')]);
  await done(job.add([`${STOR}/tree/file`, `${STOR}/missing`]));
  await waitFor(async () => (await job.status()).stats.tasksDone === 2);
  for (const { name } of await cluster.instances('runner')) {
    await cluster.mobula('instance', 'stop', name);
  }
  await done(job.add([`${STOR}/tree/packed`]));
  return { finishedJob: finished.path, liveJob: job.path };
}
