// The load generator against a real cluster.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { useCluster } from '../harness/index.ts';
import { bench } from './bench.ts';

const cluster = useCluster();
const local = (words: string, ...args: string[]) =>
  bench(words, ['--data', cluster.dataDir, ...args]);
const MIXED = '-d 0,4k:8,1100k -c 4 -n 150 --objects 10';

test.each(['s3', 'manta', 'buckets', 'mako'])('runs every operation on %s', async (kind) => {
  const result = await local(`${kind} ${MIXED} -w r,w,d,h${kind === 'mako' ? '' : ',l'}`);
  expect(result).toMatchObject({ status: 0, stderr: '', failures: [], total: { ok: 150 } });
  expect(Object.keys(result.operations)).toHaveLength(kind === 'mako' ? 4 : 5);

  const manta = new MantaHttp(await cluster.env());
  for (const path of [manta.stor, `/${manta.login}/buckets`]) {
    expect((await manta.get(path)).text).not.toContain('mobula-bench');
  }
});

test('takes credentials from the environment when it is given a URL', async () => {
  const { MANTA_KEY, ...env } = await cluster.env();
  const HOME = join(MANTA_KEY!, '../..');
  const [mako] = await cluster.instances('mako');
  const MOBULA_SECRET = (await cluster.internals()).secret;
  const results = await Promise.all([
    bench(`s3 -n 3 -w w -t ${env.AWS_ENDPOINT_URL}`, [], env),
    bench(`manta -n 3 -w w -t ${env.MANTA_URL}`, [], { ...env, MANTA_KEY }),
    bench(`buckets -n 3 -w w -t ${env.MANTA_URL}`, [], { ...env, HOME }),
    bench(`mako -n 3 -w w -t ${mako!.url}`, [], { MOBULA_SECRET }),
  ]);
  for (const result of results) expect(result).toMatchObject({ stderr: '', total: { ok: 3 } });

  const wrong = { ...env, AWS_SECRET_ACCESS_KEY: 'wrong' };
  const refused = await bench(`s3 -t ${env.AWS_ENDPOINT_URL}`, [], wrong);
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(/cannot create .*HTTP 403.*SignatureDoesNotMatch/);
  expect((await bench(`s3 -t ${env.AWS_ENDPOINT_URL}`)).stderr).toMatch(/AWS_ACCESS_KEY_ID is not/);
});

test('reuses kept objects, notices that one was changed, and removes them', async () => {
  const file = join(cluster.scratch, 'kept.json');
  const { location } = await local('manta -w w -d 5 -n 3 --keep', file);
  const manta = new MantaHttp(await cluster.env());
  const directory = new URL(location).pathname;
  const [first] = (await manta.get(directory)).lines;
  await manta.put(`${directory}/${first.name}`, 'other');

  expect(await local('manta -w r -q lru -n 6 --keep', file)).toMatchObject({
    status: 1,
    objects: 3,
    total: { ok: 4, corrupt: 2 },
    failures: [{ reason: 'wrong bytes', example: expect.stringContaining(first.name) }],
  });
  expect((await local('s3 --keep', file)).stderr).toMatch(/in manta, not s3/);
  expect((await local('manta -d 6 --keep', file)).stderr).toMatch(/other sizes/);

  expect((await local('manta --clean', file)).status).toBe(0);
  expect((await manta.get(directory)).status).toBe(404);
  expect(existsSync(file)).toBe(false);
});
