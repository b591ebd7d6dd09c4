// Requests that must not get more than their policy gives, nor have an option ignored.
import { PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { beforeAll, expect, test } from 'vitest';
import { outcomeOf, s3Client, useS3 } from './use-s3.ts';

const { site, newBucket } = useS3({ shards: 1, makos: 1 });
let alice: ReturnType<typeof s3Client>;

beforeAll(async () => {
  await site.cluster.mobula('account', 'create', 'alice');
  alice = s3Client(await site.cluster.env('alice'));
});

/** A new bucket whose policy has these statements, by default allowing alice. */
async function bucketWith(...statements: object[]) {
  const bucket = await newBucket({ ObjectLockEnabledForBucket: true });
  const { s3, Bucket } = bucket;
  const base = {
    Effect: 'Allow',
    Principal: { AWS: 'alice' },
    Resource: `arn:aws:s3:::${Bucket}/*`,
  };
  const setPolicy = (...all: object[]) =>
    s3.putBucketPolicy({
      Bucket,
      Policy: JSON.stringify({ Statement: all.map((more) => ({ ...base, ...more })) }),
    });
  if (statements.length > 0) await setPolicy(...statements);
  return { ...bucket, setPolicy };
}

/** Starts an anonymous PUT, and gives a way to finish it once the server has admitted it. */
async function beginPut(url: string, body: string) {
  const put = request(url, {
    method: 'PUT',
    headers: { expect: '100-continue', 'content-length': body.length },
  });
  await once(put, 'continue');
  return async () => {
    await new Promise((resolve) => setTimeout(resolve, 1100));
    const [response] = await once(put.end(body), 'response');
    return response.resume().statusCode;
  };
}

test('leave to write is not leave to publish or to tag', async () => {
  const { Bucket } = await bucketWith({ Action: 's3:PutObject' });
  const outcomes = [{}, { ACL: 'public-read' as const }, { Tagging: 'k=v' }].map((more) =>
    outcomeOf(alice.putObject({ Bucket, Key: 'a', Body: 'a', ...more })),
  );
  expect(await Promise.all(outcomes)).toEqual(['ok', 'AccessDenied', 'AccessDenied']);
});

test('a policy can ask for the tags that a write brings', async () => {
  const Condition = { StringEquals: { 's3:RequestObjectTag/Security': 'public' } };
  const { Bucket } = await bucketWith({
    Action: ['s3:PutObject', 's3:PutObjectTagging'],
    Condition,
  });
  const outcomes = [undefined, 'Security=secret', 'Security=public'].map((Tagging) =>
    outcomeOf(alice.putObject({ Bucket, Key: 'a', Body: 'a', Tagging })),
  );
  expect(await Promise.all(outcomes)).toEqual(['AccessDenied', 'AccessDenied', 'ok']);
});

test('a condition on the version holds in copies and batch deletes', async () => {
  const { Bucket, put, setPolicy } = await bucketWith();
  const { VersionId } = await put('a');
  await setPolicy(
    { Action: 's3:*' },
    { Effect: 'Deny', Action: 's3:*', Condition: { StringEquals: { 's3:VersionId': VersionId } } },
  );

  const copy = alice.copyObject({
    Bucket,
    Key: 'b',
    CopySource: `${Bucket}/a?versionId=${VersionId}`,
  });
  expect(await outcomeOf(copy)).toBe('AccessDenied');
  const { Errors } = await alice.deleteObjects({
    Bucket,
    Delete: { Objects: [{ Key: 'a', VersionId }] },
  });
  expect(Errors).toMatchObject([{ Code: 'AccessDenied' }]);
});

test('a slow request is judged by the bucket as it is at the end', async () => {
  const { s3, Bucket, url, setPolicy } = await bucketWith();
  const forAnyone = { Principal: '*', Action: 's3:*', Resource: `arn:aws:s3:::${Bucket}*` };
  const policy = JSON.stringify({ Statement: { Effect: 'Allow', ...forAnyone } });
  const beginAll = () =>
    Promise.all([beginPut(url('k'), 'late'), beginPut(url('?policy'), policy)]);

  await setPolicy(forAnyone);
  const revoked = await beginAll();
  await s3.deleteBucketPolicy({ Bucket });
  expect(await Promise.all(revoked.map((finish) => finish()))).toEqual([403, 403]);

  await setPolicy(forAnyone);
  const outlived = await beginAll();
  await s3.deleteBucket({ Bucket });
  await s3.createBucket({ Bucket });
  expect(await Promise.all(outlived.map((finish) => finish()))).toEqual([404, 404]);
});

test("an upload's parts are judged by the options that it began with", async () => {
  const ACL = 'bucket-owner-full-control';
  const { Bucket } = await bucketWith({
    Action: 's3:PutObject',
    Condition: { StringEquals: { 's3:x-amz-acl': ACL } },
  });
  const { UploadId } = await alice.createMultipartUpload({ Bucket, Key: 'a\x01', ACL });
  const upload = { Bucket, Key: 'a\x01', UploadId };
  const { ETag } = await alice.uploadPart({ ...upload, PartNumber: 1, Body: 'a' });
  const MultipartUpload = { Parts: [{ PartNumber: 1, ETag }] };
  expect(await outcomeOf(alice.completeMultipartUpload({ ...upload, MultipartUpload }))).toBe('ok');
});

test.each([
  { Action: 's3:DeleteObjects' },
  { Action: 's3:GetObject', Resource: 'arn:aws:s3:::another/*' },
  { Action: 's3:ListBucket' },
  { Action: 's3:*', Condition: { Bool: { 'aws:SecureTransport': 'no' } } },
])('a Deny that could never apply is refused: %j', async (statement) => {
  const { setPolicy } = await bucketWith();
  expect(await outcomeOf(setPolicy({ Effect: 'Deny', ...statement }))).toBe('MalformedPolicy');
});

test('what a presigned URL says in its query is enforced', async () => {
  const { s3, Bucket, url } = await bucketWith();
  const send = async (target: string) =>
    (await fetch(target, { method: 'PUT', body: 'abc' })).status;
  const presign = (more = {}) =>
    getSignedUrl(s3, new PutObjectCommand({ Bucket, Key: 'a', ...more }));
  expect(await send(await presign())).toBe(200);
  expect(await send(await presign({ ChecksumCRC32: 'AAAAAQ==' }))).toBe(400);

  const inVersion2 = (md5: string) => {
    const Expires = String(Math.ceil(Date.now() / 1000) + 60);
    const text = `PUT\n${md5}\ntext/x-signed\n${Expires}\n/${Bucket}/a`;
    const Signature = createHmac('sha1', site.env.AWS_SECRET_ACCESS_KEY!)
      .update(text)
      .digest('base64');
    const query = { AWSAccessKeyId: site.env.AWS_ACCESS_KEY_ID!, Expires, Signature };
    return `${url('a')}?${new URLSearchParams({ ...query, 'content-md5': md5, 'content-type': 'text/x-signed' })}`;
  };
  expect(await send(inVersion2('AAAAAAAAAAAAAAAAAAAAAA=='))).toBe(400);
  expect(await send(inVersion2('kAFQmDzST7DWlj99KOF/cg=='))).toBe(200);
  expect((await s3.headObject({ Bucket, Key: 'a' })).ContentType).toBe('text/x-signed');
});

test.each([
  ['DELETE', '?partNumber=1', {}, 400],
  ['DELETE', '', { 'if-none-match': '*' }, 412],
  ['DELETE', '', { 'if-unmodified-since': new Date(0).toUTCString() }, 412],
  ['PUT', '', { 'if-unmodified-since': new Date(0).toUTCString() }, 412],
  ['PUT', '', { 'content-range': 'bytes 0-2/9' }, 400],
  ['PUT', '', { 'content-encoding': 'aws-chunked', 'x-amz-decoded-content-length': '3' }, 400],
  ['PUT', '', { 'x-amz-content-sha256': 'STREAMING-UNSIGNED-PAYLOAD-TRAILER' }, 400],
  ['PUT', '?X-Amz-Server-Side-Encryption=AES256', {}, 501],
])('%s a%s with %j changes nothing', async (method, query, headers, status) => {
  const { put, text, url } = await bucketWith({ Principal: '*', Action: 's3:*' });
  await put('a', 'kept');
  const body =
    method === 'PUT' ? '3\r\nabc\r\n0\r\nx-amz-checksum-crc32:AAAAAA==\r\n\r\n' : undefined;
  expect((await fetch(url('a') + query, { method, headers, body })).status).toBe(status);
  expect(await text('a')).toBe('kept');
});
