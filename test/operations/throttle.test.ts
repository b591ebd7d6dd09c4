import { once } from 'node:events';
import { beforeAll, expect, test } from 'vitest';
import { type MantaHttp, Reply } from '../clients/manta-http.ts';
import { outcomeOf, s3Client, useS3 } from '../s3/use-s3.ts';

const [MAX_REQUESTS, SHARE] = [8, 2];
const webapi = { maxRequestsInFlight: MAX_REQUESTS, requestsPerAccount: SHARE };
const { site } = useS3({ shards: 1, makos: 1, keepers: 0, settings: { webapi } });

let neighbour: MantaHttp;
let neighbourEnv: Record<string, string>;

beforeAll(async () => {
  neighbourEnv = await site.cluster.env('poseidon');
  neighbour = await site.as('poseidon');
});

/** Uploads that have been let in, and that stay under way until they are finished. */
async function occupy(manta: MantaHttp, count: number) {
  const headers = { expect: '100-continue', 'content-length': 1 };
  const uploads = Array.from({ length: count }, (_, i) =>
    manta.open('PUT', `${manta.stor}/${i}`, headers),
  );
  await Promise.all(uploads.map((upload) => once(upload, 'continue')));
  return async () => {
    const replies = await Promise.all(uploads.map((upload) => Reply.to(upload.end('x'))));
    expect(replies.map(({ status }) => status)).toEqual(Array(count).fill(204));
  };
}

test('an account may fill the server, and is then refused while another is served', async () => {
  const { manta } = site;
  const finish = await occupy(manta, MAX_REQUESTS);

  const [refused, slowed] = await Promise.all([
    manta.get(manta.stor),
    outcomeOf(s3Client(site.env).listBuckets()),
  ]);
  expect([refused.outcome, slowed]).toEqual(['503 ThrottledError', 'SlowDown']);
  expect(refused.headers).toHaveProperty('retry-after');

  expect((await neighbour.get(neighbour.stor)).status).toBe(200);
  expect(await outcomeOf(s3Client(neighbourEnv).listBuckets())).toBe('ok');
  expect((await manta.anonymous().get('/ping')).status).toBe(200);

  const finishNeighbour = await occupy(neighbour, SHARE);
  expect((await neighbour.get(neighbour.stor)).outcome).toBe('503 ThrottledError');
  await Promise.all([finish(), finishNeighbour()]);
  expect((await manta.get(manta.stor)).names).toHaveLength(MAX_REQUESTS);

  const { verdict } = (await neighbour.get(`/_admin/traces/${refused.headers['x-request-id']}`))
    .json;
  expect(verdict).toMatchObject({
    outcome: 'refused',
    summary: expect.stringContaining('local has 8'),
  });
});

test('beside another account, slow uploads keep no request from its turn', async () => {
  const { manta } = site;
  await neighbour.get(neighbour.stor);
  const finish = await occupy(manta, 2 * SHARE);
  const replies = await Promise.all([1, 2, 3].map(() => manta.get(manta.stor)));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200]);
  await finish();
});
