// Killing a process leaves its writes in the page cache, so only the system calls can show that
// they would outlive a power cut.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { childrenOf } from '../harness/index.ts';
import { canTrace, inOrder, traced } from '../mako/strace.ts';
import { useS3 } from '../s3/use-s3.ts';

const { site, newBucket } = useS3({ shards: 1, makos: 2, keepers: 0 });

// Slow syncs make sure that whatever does not wait for one overtakes it.
const OPTIONS = [
  '-e',
  'trace=/sync|write|rename|link',
  '-e',
  'inject=/sync:delay_enter=30000',
  '-s',
  '60',
];
const ACKNOWLEDGEMENT = /^write.*HTTP\/1\.1 20[04] [^\\]*\\r\\nServer: M/;
const WAL_SYNC = /^f(data)?sync\(.*pg_wal\//;

const on = (mako: string, call: string, path: string) =>
  new RegExp(`^${call}\\(.*/${mako}/${path}`);
const indexed = (mako: string) => [
  on(mako, 'fdatasync', 'index/'),
  on(mako, 'p?write\\w*', 'index/'),
];
const placed = (mako: string, how: string) => [
  on(mako, `${how}\\w*`, ''),
  on(mako, 'fsync', 'blobs/..>'),
  ...indexed(mako),
];
const written = (mako: string) => [on(mako, 'fsync', 'incoming/'), ...placed(mako, 'rename')];

test.runIf(canTrace())(
  'every copy is synced, and then the commit, before each acknowledgement',
  async () => {
    const { manta, cluster } = site;
    const { s3, Bucket, put } = await newBucket();
    const [small, large] = [randomBytes(4096), randomBytes(300_000)];
    const [path, upload] = [
      `${manta.stor}/a`,
      { Bucket, Key: 'a', ...(await s3.createMultipartUpload({ Bucket, Key: 'a' })) },
    ];
    const writes: [() => Promise<unknown>, (mako: string) => RegExp[]][] = [
      [() => manta.put(path, small), indexed],
      [() => manta.put(path, large), written],
      [() => manta.link(`${path}-link`, path), (mako) => placed(mako, 'link')],
      [() => manta.delete(path), () => []],
      [() => put('a', small), indexed],
      [() => put('a', large), written],
      [() => s3.uploadPart({ ...upload, PartNumber: 1, Body: large }), written],
    ];

    const instances = (await cluster.instances()).filter(({ service }) =>
      /webapi|mako|postgres/.test(service),
    );
    const backends = await childrenOf(instances.find(({ service }) => service === 'postgres')!.pid);
    const pids = [...instances.map(({ pid }) => pid), ...backends];
    const calls = await traced(pids, join(cluster.scratch, 'trace'), OPTIONS, async () => {
      for (const [write] of writes) await write();
    });

    const acknowledgements = calls.filter(({ text }) => ACKNOWLEDGEMENT.test(text));
    expect(acknowledgements).toHaveLength(writes.length);
    for (const [i, [, stepsOn]] of writes.entries()) {
      const [from, to] = [acknowledgements[i - 1]?.began ?? -1, acknowledgements[i]!.began];
      const own = calls.filter(({ began }) => began > from && began <= to);
      for (const mako of ['mako-1', 'mako-2'])
        inOrder(own, [...stepsOn(mako), WAL_SYNC, ACKNOWLEDGEMENT]);
    }
  },
);
