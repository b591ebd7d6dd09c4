import type { S3 } from '@aws-sdk/client-s3';
import { randomUUID } from 'node:crypto';
import { useManta } from '../manta/use-manta.ts';
import { s3Client } from './client.ts';

export { s3Client };

/** `ok`, or the error's code. */
export function outcomeOf(request: Promise<unknown>) {
  return request.then(
    () => 'ok',
    (error: unknown) => (error as Error).name,
  );
}

/** A cluster for all the tests of a file. */
export function useS3(spec?: object) {
  const site = useManta(spec);
  let client: S3 | undefined;
  const s3 = () => (client ??= s3Client(site.env));

  /** A new bucket, with short ways to use it through both APIs. */
  async function newBucket(options = {}) {
    const Bucket = randomUUID();
    await s3().createBucket({ Bucket, ...options });
    return {
      s3: s3(),
      Bucket,
      put: (Key: string, Body: string | Buffer = Key, more = {}) =>
        s3().putObject({ Bucket, Key, Body, ...more }),
      text: async (Key: string, more = {}) =>
        (await s3().getObject({ Bucket, Key, ...more })).Body!.transformToString(),
      mantaPath: (key: string) =>
        `/${site.manta.login}/buckets/${Bucket}/objects/${encodeURIComponent(key)}`,
      url: (key: string) => `${site.env.AWS_ENDPOINT_URL}/${Bucket}/${key}`,
    };
  }
  return { site, newBucket };
}
