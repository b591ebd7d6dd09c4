import { GetObjectCommand, paginateListObjectsV2, PutObjectCommand } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { createPresignedPost } from '@aws-sdk/s3-presigned-post';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { createHash, randomBytes } from 'node:crypto';
import { Agent } from 'node:http';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { HARD_NAMES, inByteOrder, ORDERED_NAMES } from '../manta/hard-names.ts';
import { outcomeOf, s3Client, useS3 } from './use-s3.ts';

const { site, newBucket } = useS3({ webapis: 2 });
const ALGORITHMS = ['CRC32', 'CRC32C', 'CRC64NVME', 'SHA1', 'SHA256'] as const;
const MIB = 1024 * 1024;
const FULL_PART = randomBytes(5 * MIB);

test('what one API writes, the other reads', async () => {
  const { s3, Bucket, put, mantaPath } = await newBucket();
  await put('from/s3', 'one', { Metadata: { colour: 'red' }, ContentType: 'text/plain' });
  const { text, headers } = await site.manta.get(mantaPath('from/s3'));
  expect([text, headers['m-colour'], headers['content-type']]).toEqual([
    'one',
    'red',
    'text/plain',
  ]);

  await site.manta.put(mantaPath('from/manta'), 'two', { 'm-colour': 'blue' });
  expect(await s3.headObject({ Bucket, Key: 'from/manta' })).toMatchObject({
    ETag: `"${createHash('md5').update('two').digest('hex')}"`,
    Metadata: { colour: 'blue' },
  });
});

describe('keys', () => {
  const PATHS = [
    '/lead',
    'a//b',
    'trail/',
    'a/../b',
    'https://example.org',
    'f',
    'f/g',
    '007',
    'a!{}',
  ];

  test('are stored, listed, copied and deleted as exact text', async () => {
    const { s3, Bucket, put, text } = await newBucket();
    const keys = inByteOrder([...HARD_NAMES, ...ORDERED_NAMES, ...PATHS, 'o/', 'x'.repeat(1024)]);
    await Promise.all(keys.map((key) => put(key)));

    const listed = [];
    for await (const page of paginateListObjectsV2({ client: s3, pageSize: 4 }, { Bucket }))
      listed.push(...page.Contents!);
    expect(listed.map(({ Key }) => Key)).toEqual(keys);
    const encoded = await s3.listObjects({ Bucket, EncodingType: 'url' });
    expect([
      encoded.EncodingType,
      encoded.Contents!.map(({ Key }) => decodeURIComponent(Key!)),
    ]).toEqual(['url', keys]);

    for (const key of keys) {
      await s3.copyObject({
        Bucket,
        Key: 'copy',
        CopySource: encodeURIComponent(`${Bucket}/${key}`),
      });
      expect(await text('copy')).toBe(key);
    }
    const { Deleted } = await s3.deleteObjects({
      Bucket,
      Delete: { Objects: keys.map((Key) => ({ Key })) },
    });
    expect(Deleted!.map(({ Key }) => Key)).toEqual(keys);
    const quiet = await s3.deleteObjects({
      Bucket,
      Delete: { Objects: [{ Key: 'copy' }], Quiet: true },
    });
    expect([quiet.Deleted, (await s3.listObjectsV2({ Bucket })).KeyCount]).toEqual([undefined, 0]);
  });

  test('past 1,024 bytes are refused', async () => {
    expect(await outcomeOf((await newBucket()).put('x'.repeat(1025)))).toBe('KeyTooLongError');
  });

  test('fold into groups that each appear once, under a literal prefix', async () => {
    const { s3, Bucket, put } = await newBucket();
    const groups = Array.from({ length: 30 }, (_, i) => `a_${100 + i}-`);
    await Promise.all(['abc-', ...groups].flatMap((group) => [put(`${group}1`), put(`${group}2`)]));
    const seen = [];
    for await (const page of paginateListObjectsV2(
      { client: s3, pageSize: 7 },
      { Bucket, Prefix: 'a_', Delimiter: '-' },
    )) {
      seen.push(...page.CommonPrefixes!.map(({ Prefix }) => Prefix));
    }
    expect(seen).toEqual(groups);
  });
});

describe('bodies', () => {
  test.each(ALGORITHMS)(
    'carry a %s in a header or a trailer, and a wrong one stores nothing',
    async (ChecksumAlgorithm) => {
      const { s3, Bucket, put, text } = await newBucket();
      const field = `Checksum${ChecksumAlgorithm}` as const;
      const data = 'x'.repeat(200_000);
      const sent = await put('a', data, { ChecksumAlgorithm });
      const Body = Readable.from([
        Buffer.from(data.slice(0, 100_000)),
        Buffer.from(data.slice(100_000)),
      ]);
      await s3.putObject({ Bucket, Key: 'a', Body, ContentLength: data.length, ChecksumAlgorithm });
      expect(await s3.headObject({ Bucket, Key: 'a', ChecksumMode: 'ENABLED' })).toMatchObject({
        [field]: sent[field],
        ContentLength: data.length,
      });

      expect(await outcomeOf(put('a', 'other', { [field]: sent[field] }))).toBe('BadDigest');
      await put('empty', '', { ChecksumAlgorithm });
      expect([(await text('a')) === data, await text('empty')]).toEqual([true, '']);
    },
  );

  test.each([
    ['a wrong trailer', '3\r\nnew\r\n0\r\nx-amz-checksum-crc32:AAAAAA==\r\n\r\n', 'BadDigest'],
    ['no trailer', '3\r\nnew\r\n0\r\n\r\n', 'MalformedTrailerError'],
    ['no last chunk', '3\r\nnew\r\n', 'IncompleteBody'],
  ])('in aws-chunked with %s change nothing', async (_, body, code) => {
    const { put, text, url } = await newBucket({ ACL: 'public-read-write' });
    await put('a', 'old');
    const headers = {
      'x-amz-content-sha256': 'STREAMING-UNSIGNED-PAYLOAD-TRAILER',
      'x-amz-trailer': 'x-amz-checksum-crc32',
      'x-amz-decoded-content-length': '3',
    };
    const reply = await fetch(url('a'), { method: 'PUT', headers, body });
    expect([reply.status, await reply.text(), await text('a')]).toEqual([
      400,
      expect.stringContaining(code),
      'old',
    ]);
  });

  test('are served in ranges', async () => {
    const { put, text } = await newBucket();
    await put('a', '0123456789');
    expect([
      await text('a', { Range: 'bytes=5-15' }),
      await text('a', { Range: 'bytes=-20' }),
    ]).toEqual(['56789', '0123456789']);
    expect(await outcomeOf(text('a', { Range: 'bytes=10-' }))).toBe('InvalidRange');
  });
});

test('of many creators on two webapis exactly one wins, and a delete can be conditional', async () => {
  const { s3, Bucket, text } = await newBucket();
  const clients = (await site.cluster.instances('webapi')).map(({ ports }) =>
    s3Client(site.env, { endpoint: `http://127.0.0.1:${ports.s3Port}` }),
  );
  const create = (_: unknown, i: number) =>
    outcomeOf(clients[i % 2]!.putObject({ Bucket, Key: 'a', Body: `${i}`, IfNoneMatch: '*' }));
  const outcomes = await Promise.all(Array.from({ length: 16 }, create));
  expect(outcomes.filter((outcome) => outcome === 'PreconditionFailed')).toHaveLength(15);
  expect(await text('a')).toBe(`${outcomes.indexOf('ok')}`);

  expect(await outcomeOf(s3.deleteObject({ Bucket, Key: 'a', IfMatch: '"other"' }))).toBe(
    'PreconditionFailed',
  );
  await s3.deleteObject({
    Bucket,
    Key: 'a',
    IfMatch: (await s3.headObject({ Bucket, Key: 'a' })).ETag,
  });
  expect(await outcomeOf(text('a'))).toBe('NoSuchKey');
});

describe('multipart uploads', () => {
  test("work through the SDK's own uploader, and can be read by part", async () => {
    const { s3, Bucket, mantaPath } = await newBucket();
    const Body = Buffer.concat([FULL_PART, FULL_PART, Buffer.from('end')]);
    expect(
      (await new Upload({ client: s3, params: { Bucket, Key: 'a', Body } }).done()).ETag,
    ).toMatch(/-3"$/);
    expect((await site.manta.get(mantaPath('a'))).body.equals(Body)).toBe(true);

    const last = await s3.getObject({ Bucket, Key: 'a', PartNumber: 3 });
    expect([last.PartsCount, await last.Body!.transformToString()]).toEqual([3, 'end']);
    const { ObjectParts } = await s3.getObjectAttributes({
      Bucket,
      Key: 'a',
      ObjectAttributes: ['ObjectParts'],
      MaxParts: 1,
    });
    expect(ObjectParts).toMatchObject({
      TotalPartsCount: 3,
      IsTruncated: true,
      Parts: [{ Size: 5 * MIB }],
    });
  });

  test.each(ALGORITHMS)('have a %s of the whole, with a copied part', async (ChecksumAlgorithm) => {
    const { s3, Bucket, put } = await newBucket();
    const field = `Checksum${ChecksumAlgorithm}` as const;
    const ChecksumType = ChecksumAlgorithm.startsWith('CRC') ? 'FULL_OBJECT' : 'COMPOSITE';
    const whole = await put('whole', Buffer.concat([FULL_PART, Buffer.from('end')]), {
      ChecksumAlgorithm,
    });
    const { UploadId } = await s3.createMultipartUpload({
      Bucket,
      Key: 'a',
      ChecksumAlgorithm,
      ChecksumType,
    });
    const upload = { Bucket, Key: 'a', UploadId };
    await s3.uploadPartCopy({
      ...upload,
      PartNumber: 2,
      CopySource: `${Bucket}/whole`,
      CopySourceRange: `bytes=0-${5 * MIB - 1}`,
    });
    await s3.uploadPart({ ...upload, PartNumber: 7, Body: 'end', ChecksumAlgorithm });

    const listed = (await s3.listParts(upload)).Parts!;
    const Parts = listed.map((part) => ({
      PartNumber: part.PartNumber,
      ETag: part.ETag,
      [field]: part[field],
    }));
    const ofParts = () =>
      createHash(ChecksumAlgorithm).update(
        Buffer.concat(listed.map((part) => Buffer.from(part[field]!, 'base64'))),
      );
    const expected =
      ChecksumType === 'COMPOSITE' ? `${ofParts().digest('base64')}-2` : whole[field];
    for (let repeat = 0; repeat < 2; repeat++) {
      const done = await s3.completeMultipartUpload({ ...upload, MultipartUpload: { Parts } });
      expect(done).toMatchObject({ [field]: expected, ChecksumType });
    }
  });

  test('are listed in pages, and go with their bucket', async () => {
    const { s3, Bucket } = await newBucket();
    const keys = ['a', 'a', 'a-b', 'a/1', 'a/2'];
    const ids = [];
    for (const Key of keys) ids.push((await s3.createMultipartUpload({ Bucket, Key })).UploadId);

    const first = await s3.listMultipartUploads({ Bucket, MaxUploads: 1, Delimiter: '/' });
    const rest = await s3.listMultipartUploads({
      Bucket,
      Delimiter: '/',
      KeyMarker: first.NextKeyMarker,
      UploadIdMarker: first.NextUploadIdMarker,
    });
    expect([...first.Uploads!, ...rest.Uploads!].map(({ UploadId }) => UploadId)).toEqual(
      ids.slice(0, 3),
    );
    expect(rest.CommonPrefixes).toEqual([{ Prefix: 'a/' }]);

    await s3.deleteBucket({ Bucket });
    await s3.createBucket({ Bucket });
    expect((await s3.listMultipartUploads({ Bucket })).Uploads).toBeUndefined();
  });
});

describe('signatures', () => {
  test('a presigned URL is good for its own key, and takes no extra headers', async () => {
    const { s3, Bucket } = await newBucket();
    const object = { Bucket, Key: '日本語 a+b.txt' };
    const upload = await getSignedUrl(s3, new PutObjectCommand(object));
    expect((await fetch(upload, { method: 'PUT', body: 'hello' })).status).toBe(200);
    expect(
      (await fetch(upload, { method: 'PUT', headers: { 'x-amz-acl': 'public-read' } })).status,
    ).toBe(403);

    const download = await getSignedUrl(
      s3,
      new GetObjectCommand({ ...object, ResponseContentType: 'a/b' }),
    );
    const reply = await fetch(download);
    expect([await reply.text(), reply.headers.get('content-type')]).toEqual(['hello', 'a/b']);
    expect((await fetch(download.replace('.txt', '.txu'))).status).toBe(403);
  });

  test('a form uploads only what its policy allows', async () => {
    const { s3, Bucket, text } = await newBucket();
    const { url, fields } = await createPresignedPost(s3, {
      Bucket,
      Key: 'in/${filename}',
      Conditions: [['content-length-range', 1, 10]],
    });
    async function post(content: string, changes = {}) {
      const body = new FormData();
      for (const [name, value] of Object.entries({ ...fields, ...changes })) body.set(name, value);
      body.set('file', new Blob([content]), 'ü.txt');
      return (await fetch(url, { method: 'POST', body })).status;
    }
    const statuses = [
      await post('hello'),
      await post('much too long'),
      await post('x', { key: 'out' }),
      await post('x', { acl: 'public-read' }),
    ];
    expect([statuses, await text('in/ü.txt')]).toEqual([[204, 400, 403, 403], 'hello']);
  });

  test('a host can name the bucket', async () => {
    const { Bucket, put } = await newBucket();
    await put('a/b');
    const httpAgent = new Agent({
      lookup: (_host, _options, done) => done(null, [{ address: '127.0.0.1', family: 4 }]),
    });
    const endpoint = site.env.AWS_ENDPOINT_URL!.replace('127.0.0.1', 'localhost');
    const hosted = s3Client(site.env, { endpoint, requestHandler: { httpAgent } });
    expect(await getSignedUrl(hosted, new GetObjectCommand({ Bucket, Key: 'a' }))).toContain(
      `${Bucket}.localhost`,
    );
    expect(await (await hosted.getObject({ Bucket, Key: 'a/b' })).Body!.transformToString()).toBe(
      'a/b',
    );
  });
});

test('what is not supported says so, and changes nothing', async () => {
  const { s3, Bucket, put, text, url } = await newBucket({ ACL: 'public-read-write' });
  await put('a', 'old');
  const transition = {
    Status: 'Enabled' as const,
    Filter: {},
    Transitions: [{ Days: 1, StorageClass: 'GLACIER' as const }],
  };
  const outcomes = await Promise.all(
    [
      put('a', 'new', { ServerSideEncryption: 'AES256' }),
      put('a', 'new', { StorageClass: 'GLACIER' }),
      s3.putBucketWebsite({ Bucket, WebsiteConfiguration: {} }),
      s3.deleteBucketEncryption({ Bucket }),
      s3.putBucketLifecycleConfiguration({
        Bucket,
        LifecycleConfiguration: { Rules: [transition] },
      }),
    ].map(outcomeOf),
  );
  expect(new Set(outcomes)).toEqual(new Set(['NotImplemented']));
  expect((await fetch(url('a?unheard-of'), { method: 'PUT', body: 'new' })).status).toBe(501);
  expect(await text('a')).toBe('old');
});
