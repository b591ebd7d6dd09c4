import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Cluster, needs } from '../harness/index.ts';
import { bench } from './bench.ts';

const cluster = new Cluster();
afterAll(() => cluster.stop());

test.runIf(needs('openssl', 'openssl'))(
  'loads a cluster over HTTPS, if it is trusted',
  async () => {
    const tls = await cluster.prepareTls();
    await cluster.up({ shards: 1, makos: 1, settings: { webapi: { tls } } });
    const words = 's3 -d 1k,9m --objects 4 -n 12 -c 3';
    const args = ['--data', cluster.dataDir];

    const trust = { NODE_EXTRA_CA_CERTS: join(cluster.scratch, 'cert.pem') };
    expect(await bench(words, args, trust)).toMatchObject({
      status: 0,
      location: expect.stringMatching(/^https:/),
      total: { ok: 12 },
    });
    expect((await bench(words, args)).stderr).toMatch(/SELF_SIGNED/);
  },
);
