import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { connectMoray } from '../clients/moray.ts';
import { blobCount } from '../mako/nodes.ts';
import { useS3 } from './use-s3.ts';

const PARTS = 10_000;
const PART = randomBytes(5 * 1024 * 1024);

const { site, newBucket } = useS3({ shards: 1, makos: 1, keepers: 0 });

test('an upload of 10,000 parts completes without copying any', async () => {
  const { s3, Bucket } = await newBucket();
  const upload = { Bucket, Key: 'a', ...(await s3.createMultipartUpload({ Bucket, Key: 'a' })) };
  const { ETag } = await s3.uploadPart({ ...upload, PartNumber: 1, Body: PART });

  // Real parts would take 49 GiB, so the others are records that name the first one's blob.
  const { moray, close } = await connectMoray(site.cluster);
  const [first] = await moray.findObjects('manta_multipart_parts', '(_id>=0)');
  const numbers = Array.from({ length: PARTS }, (_, i) => i + 1);
  for (let start = 1; start < PARTS; start += 500) {
    const puts = numbers.slice(start, start + 500).map((number) => {
      const key = first!.key.replace('/00001/', `/${String(number).padStart(5, '0')}/`);
      return { bucket: first!.bucket, key, value: { ...first!.value, number } };
    });
    await moray.batch(puts);
  }
  await close();

  const MultipartUpload = { Parts: numbers.map((PartNumber) => ({ PartNumber, ETag })) };
  const completed = await s3.completeMultipartUpload({ ...upload, MultipartUpload });
  expect(completed.ETag).toMatch(/-10000"$/);
  expect(await blobCount(await site.cluster.instance('mako-1'))).toBe(1);

  const last = await s3.getObject({ Bucket, Key: 'a', PartNumber: PARTS });
  expect(last.ContentRange).toBe(
    `bytes ${(PARTS - 1) * PART.length}-${PARTS * PART.length - 1}/${PARTS * PART.length}`,
  );
  expect(PART.equals(await last.Body!.transformToByteArray())).toBe(true);
});
