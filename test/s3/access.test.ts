import { beforeAll, expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { outcomeOf, s3Client, useS3 } from './use-s3.ts';

const { site, newBucket } = useS3({ shards: 1, makos: 1 });
const { cluster } = site;
let aliceEnv: Record<string, string>;

beforeAll(async () => {
  await cluster.mobula('account', 'create', 'alice');
  aliceEnv = await cluster.env('alice');
});

const policyOf = (Bucket: string, ...statements: object[]) => ({
  Bucket,
  Policy: JSON.stringify({
    Statement: statements.map((more) => ({ Resource: `arn:aws:s3:::${Bucket}/*`, ...more })),
  }),
});

test("the first account to create a name holds it, but a caller's own bucket wins", async () => {
  const { s3, Bucket, put, text, url } = await newBucket();
  const [alice, aliceManta] = [s3Client(aliceEnv), new MantaHttp(aliceEnv)];
  await put('a', "local's", { ACL: 'public-read' });
  expect(await outcomeOf(alice.createBucket({ Bucket }))).toBe('BucketAlreadyExists');

  await aliceManta.put(`/alice/buckets/${Bucket}`);
  await alice.putObject({ Bucket, Key: 'a', Body: "alice's" });
  expect((await aliceManta.get(`/alice/buckets/${Bucket}/objects/a`)).text).toBe("alice's");
  expect([await text('a'), await (await fetch(url('a'))).text()]).toEqual(["local's", "local's"]);

  await alice.deleteObject({ Bucket, Key: 'a' });
  await s3.deleteObject({ Bucket, Key: 'a' });
  await Promise.all([alice, s3].map((client) => client.deleteBucket({ Bucket })));
  const racers = await Promise.all(
    [alice, s3].map((client) => outcomeOf(client.createBucket({ Bucket }))),
  );
  expect(racers.sort()).toEqual(['BucketAlreadyExists', 'ok']);
});

test("a bucket's policy allows and denies in both APIs", async () => {
  const { s3, Bucket, put, mantaPath } = await newBucket();
  const [alice, aliceManta] = [s3Client(aliceEnv), new MantaHttp(aliceEnv)];
  await put('a');
  const reads = async () => [
    await outcomeOf(alice.getObject({ Bucket, Key: 'a' })),
    (await aliceManta.get(mantaPath('a'))).status,
  ];
  expect(await reads()).toEqual(['AccessDenied', 403]);

  await s3.putBucketPolicy(
    policyOf(
      Bucket,
      { Effect: 'Allow', Principal: { AWS: 'arn:aws:iam::alice:root' }, Action: 's3:Get*' },
      { Effect: 'Deny', Principal: '*', Action: 's3:DeleteObject' },
    ),
  );
  expect(await reads()).toEqual(['ok', 200]);
  expect(await outcomeOf(alice.putObject({ Bucket, Key: 'b', Body: '' }))).toBe('AccessDenied');
  expect(await outcomeOf(s3.deleteObject({ Bucket, Key: 'a' }))).toBe('AccessDenied');
  expect((await site.manta.delete(mantaPath('a'))).status).toBe(403);
});

test('a public-access block overrides ACLs and policies, and enforced ownership ends ACLs', async () => {
  const { s3, Bucket, put, url, mantaPath } = await newBucket();
  const open = policyOf(Bucket, { Effect: 'Allow', Principal: '*', Action: 's3:GetObject' });
  const statuses = async () => [
    (await fetch(url('a'))).status,
    (await site.manta.anonymous().get(mantaPath('a'))).status,
  ];
  await put('a', 'x', { ACL: 'public-read' });
  await s3.putBucketPolicy(open);
  expect(await statuses()).toEqual([200, 200]);

  const all = {
    BlockPublicAcls: true,
    IgnorePublicAcls: true,
    BlockPublicPolicy: true,
    RestrictPublicBuckets: true,
  };
  await s3.putPublicAccessBlock({ Bucket, PublicAccessBlockConfiguration: all });
  expect(await statuses()).toEqual([403, 403]);
  expect(await outcomeOf(s3.putBucketPolicy(open))).toBe('AccessDenied');

  await Promise.all([s3.deletePublicAccessBlock({ Bucket }), s3.deleteBucketPolicy({ Bucket })]);
  await s3.putBucketOwnershipControls({
    Bucket,
    OwnershipControls: { Rules: [{ ObjectOwnership: 'BucketOwnerEnforced' }] },
  });
  expect(await statuses()).toEqual([403, 403]);
  expect(await outcomeOf(put('b', 'x', { ACL: 'public-read' }))).toBe(
    'AccessControlListNotSupported',
  );
});

test("a subuser's access key has its roles' rights, until it is removed", async () => {
  const { Bucket } = await newBucket();
  await cluster.mobula('user', 'create', 'bob');
  await cluster.mobula(
    'policy',
    'set',
    'inbox',
    `CAN putobject, getobject /local/buckets/${Bucket}/objects/in/*`,
  );
  await cluster.mobula('role', 'create', 'senders', '--policy', 'inbox');
  await cluster.mobula('role', 'add-member', 'senders', 'bob', '--default');
  const { id, secret } = await cluster.json('access-key', 'create', '--user', 'bob');
  const variables = { ...site.env, AWS_ACCESS_KEY_ID: id, AWS_SECRET_ACCESS_KEY: secret };
  const bob = s3Client(variables);
  const put = (Key: string, more = {}, client = bob) =>
    outcomeOf(client.putObject({ Bucket, Key, Body: 'x', ...more }));

  expect([
    await put('in/a'),
    await put('out/a'),
    await put('in/a', { ACL: 'public-read' }),
  ]).toEqual(['ok', 'AccessDenied', 'AccessDenied']);
  expect(await outcomeOf(bob.listObjectsV2({ Bucket }))).toBe('AccessDenied');
  expect(await put('in/a', {}, s3Client({ ...variables, AWS_SECRET_ACCESS_KEY: 'wrong' }))).toBe(
    'SignatureDoesNotMatch',
  );

  await cluster.mobula('access-key', 'remove', id, '--user', 'bob');
  expect(await put('in/a')).toBe('InvalidAccessKeyId');
});
