import { randomBytes } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { Cluster, mountSmallDisk, run, waitFor } from '../harness/index.ts';

const MIB = 1024 * 1024;
const disk = await mountSmallDisk(200);

describe.runIf(disk)('on a disk of 200 MiB', () => {
  const cluster = new Cluster();
  const filler = join(disk?.path ?? '', 'filler');
  const [small, large] = [randomBytes(3000), randomBytes(MIB)];
  let manta: MantaHttp;

  beforeAll(async () => {
    await cluster.create({
      shards: 1,
      makos: [{ dataDir: join(disk!.path, 'mako') }],
      placement: { maxUtilizationPct: 50, maxOperatorUtilizationPct: 80 },
      settings: { mako: { reserveMB: 8 }, keeper: { graceMs: 200 } },
    });
    manta = new MantaHttp(await cluster.env());
  });
  afterAll(async () => {
    await cluster.stop();
    await disk!.remove();
  });

  test('users are stopped at their limit, and operators at theirs', async () => {
    const operator = new MantaHttp(await cluster.env('poseidon'));
    await writeFile(filler, Buffer.alloc(120 * MIB));
    await waitFor(
      async () => (await manta.put('/local/stor/x', small)).outcome === '507 NotEnoughSpace',
    );
    expect((await operator.put('/poseidon/stor/x', small)).outcome).toBe('204');
    await writeFile(filler, Buffer.alloc(170 * MIB));
    await waitFor(async () => (await operator.put('/poseidon/stor/x', small)).status === 507);
    await rm(filler);
  });

  test('with no byte free, writes fail cleanly while reads and deletes go on', async () => {
    await waitFor(async () => (await manta.put('/local/stor/large', large)).status === 204);
    await manta.put('/local/stor/small', small);
    const [{ file }] = (await cluster.json('locate', '/local/stor/large')).extents[0].copies;
    await expect(writeFile(filler, Buffer.alloc(200 * MIB))).rejects.toThrow('ENOSPC');

    for (const [name, bytes] of Object.entries({ small, large })) {
      expect((await manta.put(`/local/stor/${name}`, randomBytes(bytes.length))).outcome).toBe(
        '507 NotEnoughSpace',
      );
      expect((await manta.get(`/local/stor/${name}`)).body.equals(bytes)).toBe(true);
    }
    expect((await manta.delete('/local/stor/large')).outcome).toBe('204');
    await waitFor(async () => (await run('test', ['-e', file])).status === 1);

    await rm(filler);
    await waitFor(async () => (await manta.put('/local/stor/large', large)).status === 204);
    expect(await cluster.json('fsck')).toMatchObject({ missingCopies: 0, corruptCopies: 0 });
  });
});
