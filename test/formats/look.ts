// How clients see what a fixture holds. A look may be added, but none may change: the fixtures of
// earlier formats recorded what these saw.
import { hash } from 'node:crypto';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import type { Cluster } from '../harness/index.ts';
import { Job } from '../jobs/job.ts';
import { s3Client } from '../s3/client.ts';
import { type Handles, STOR } from './contents.ts';

type S3 = ReturnType<typeof s3Client>;

/** Changes nothing. */
export async function look(cluster: Cluster, { aliceKey, bobKey, liveJob, finishedJob }: Handles) {
  const env = await cluster.env();
  const manta = new MantaHttp(env);
  const seen = {
    region: env.AWS_REGION,
    manta: await lookAtManta(manta),
    s3: await lookAtS3(s3Client({ ...env, ...aliceKey })),
    asBob: await lookAsBob(s3Client({ ...env, ...bobKey })),
    asNobody: await lookAsNobody(env.AWS_ENDPOINT_URL!),
    moray: await lookAtMoray(cluster),
    liveJob: await lookAtJob(new Job(manta, liveJob)),
    finishedJob: await lookAtJob(new Job(manta, finishedJob)),
    archive: await lookAtArchive(new Job(manta, finishedJob)),
    nodes: await lookAtNodes(cluster),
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

async function lookAtJob(job: Job) {
  return {
    status: await job.status(),
    inputs: await job.list('in'),
    outputs: await job.list('out'),
    errors: (await job.get('err')).lines,
  };
}

async function lookAtArchive(job: Job) {
  const files = ['job.json', 'in.txt', 'out.txt', 'fail.txt', 'err.txt'];
  const paths = [...files.map((file) => `${job.path}/${file}`), ...(await job.list('out'))];
  return Promise.all(paths.map((path) => job.read(path)));
}

async function lookAtS3(s3: S3) {
  const [{ Key, UploadId } = {}] = (await s3.listMultipartUploads({ Bucket: 'versioned' }))
    .Uploads!;
  return {
    buckets: (await s3.listBuckets()).Buckets,
    versioned: await lookAtBucket(s3, 'versioned'),
    lifecycle: await s3.getBucketLifecycleConfiguration({ Bucket: 'versioned' }),
    upload: await s3.listParts({ Bucket: 'versioned', Key, UploadId }),
    retained: await lookAtBucket(s3, 'retained'),
    lock: await s3.getObjectLockConfiguration({ Bucket: 'retained' }),
    suspended: await lookAtBucket(s3, 'suspended'),
    shared: await lookAtBucket(s3, 'shared'),
    policy: await s3.getBucketPolicy({ Bucket: 'shared' }),
    cors: await s3.getBucketCors({ Bucket: 'shared' }),
    tags: await s3.getBucketTagging({ Bucket: 'shared' }),
  };
}

async function lookAtBucket(s3: S3, Bucket: string) {
  const listing = await s3.listObjectVersions({ Bucket });
  const versions = [];
  for (const { Key, VersionId } of listing.Versions!) {
    const { Body, ...object } = await s3.getObject({ Bucket, Key, VersionId });
    const sha256 = hash('sha256', await Body!.transformToByteArray());
    const { TagSet } = await s3.getObjectTagging({ Bucket, Key, VersionId });
    const { Grants } = await s3.getObjectAcl({ Bucket, Key, VersionId });
    versions.push({ ...object, TagSet, Grants, sha256 });
  }
  const versioning = await s3.getBucketVersioning({ Bucket });
  return { listing, versions, versioning, acl: await s3.getBucketAcl({ Bucket }) };
}

/** His role has a rule for each object, and only the condition for `near` holds. */
async function lookAsBob(s3: S3) {
  const read = (Key: string) =>
    s3.getObject({ Bucket: 'plain', Key }).then(
      ({ Body }) => Body!.transformToString(),
      (error: unknown) => (error as Error).name,
    );
  return { near: await read('near'), far: await read('far') };
}

async function lookAsNobody(endpoint: string) {
  const seen: Record<string, object> = {};
  for (const key of ['', 'by-acl', 'by-policy', 'private']) {
    const headers = { origin: 'https://www.example.org' };
    const reply = await fetch(`${endpoint}/shared/${key}`, { headers });
    await reply.arrayBuffer();
    seen[key] = { status: reply.status, origin: reply.headers.get('access-control-allow-origin') };
  }
  return seen;
}

async function lookAtMoray(cluster: Cluster) {
  const { moray, close } = await connectMoray(cluster);
  const filter = '(&(age>=1)(tags=a)(address>=10.0.0.1)(born>=2001-01-01T00:00:00Z))';
  try {
    return {
      bucket: await moray.getBucket('people'),
      records: await moray.findObjects('people', filter, { sort: { attribute: 'age' } }),
      ordered: await moray.getBucket('tickets'),
      tickets: await moray.findObjects('tickets', '(serial=*)', { sort: { attribute: '_id' } }),
    };
  } finally {
    await close();
  }
}

async function lookAtNodes(cluster: Cluster) {
  const { nodes } = await cluster.json('storage', 'list');
  return Object.fromEntries(
    nodes.map(({ name, datacenter, labels, mode }: Record<string, unknown>) => [
      name,
      { datacenter, labels, mode },
    ]),
  );
}
