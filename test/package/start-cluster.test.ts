import { S3 } from '@aws-sdk/client-s3';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { MOBULA, runMobula } from '../harness/index.ts';
import '../s3/client.ts';

const { startCluster } = await import(join(dirname(MOBULA), 'index.js'));

test('startCluster gives endpoints and credentials, and stop leaves nothing behind', async () => {
  const cluster = await startCluster({ spec: { shards: 1, makos: 1, keepers: 0 } });
  onTestFinished(() => cluster.stop());
  await new S3(cluster.s3).createBucket({ Bucket: 'photos' });
  expect((await new MantaHttp(cluster.env).get('/local/buckets')).names).toEqual(['photos']);
  const alice = await cluster.createAccount('alice');
  expect((await new S3(alice.s3).listBuckets()).Buckets ?? []).toEqual([]);
  await expect(cluster.run('locate', '/local/stor/nothing')).rejects.toThrow('nothing');

  const { instances } = JSON.parse(await cluster.run('status', '--json'));
  await cluster.stop();
  for (const { pid } of instances) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  expect(existsSync(cluster.dataDir)).toBe(false);
});

test('startCluster says why a cluster did not start', async () => {
  await expect(startCluster({ spec: { shard: 1 } })).rejects.toThrow('shard: unknown key');
});

test('--version names the build', async () => {
  expect((await runMobula(['--version'])).stdout).toMatch(/^mobula-[\w.-]+-\d{8}T\d{6}Z-g\w+\n$/);
});
