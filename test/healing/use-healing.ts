import { checksumOf, MakoClient, newBlobId } from '@mobula/mako-client';
import { randomBytes, randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { blobCount } from '../mako/nodes.ts';
import { useS3 } from '../s3/use-s3.ts';

/** One size that is packed, and one of several blocks in a file. */
export const [SMALL, LARGE] = [3000, 200_000];

export const CLEAN = { missingCopies: 0, corruptCopies: 0, lostObjects: 0 };

interface Copy {
  instance: string;
  file: string;
}

/** A cluster whose keepers act within seconds, with ways to fill it and look into it. */
export function useHealing({
  keeper = {},
  ...spec
}: { keeper?: object; [key: string]: unknown } = {}) {
  const settings = { keeper: { graceMs: 300, ...keeper }, mako: { commitWindowMs: 2000 } };
  const { site, newBucket } = useS3({ settings, ...spec });
  const { cluster } = site;
  const stored = new Map<string, Buffer>();

  async function put(size: number, headers = {}, path = `${site.manta.stor}/${randomUUID()}`) {
    const bytes = randomBytes(size);
    expect((await site.manta.put(path, bytes, headers)).outcome).toBe('204');
    stored.set(path, bytes);
    return path;
  }

  /** Stores a blob that no commit will name. */
  async function plant(node: string, owner: string, id = newBlobId()) {
    const [{ url }, { secret }] = await Promise.all([cluster.instance(node), cluster.internals()]);
    const client = new MakoClient({ storageId: node, url }, secret);
    const bytes = randomBytes(100);
    await client.put({ id, owner }, bytes, checksumOf(bytes), 'test');
    await client.close();
  }

  return {
    ...{ site, cluster, newBucket, stored, put, plant },
    putMany: (count: number) =>
      Promise.all(Array.from({ length: count }, (_, i) => put(i % 2 ? SMALL : LARGE))),
    copiesOf: async (path: string): Promise<Copy[]> =>
      (await cluster.json('locate', path)).extents[0].copies,
    fsck: async (...flags: string[]) => {
      const { status, stdout } = await cluster.try('fsck', '--json', ...flags);
      return { status, ...JSON.parse(stdout) };
    },
    /** By the name of each mako that runs. */
    async blobCounts(): Promise<Record<string, number>> {
      const makos = (await cluster.instances('mako')).filter(({ state }) => state === 'running');
      return Object.fromEntries(
        await Promise.all(makos.map(async (mako) => [mako.name, await blobCount(mako)])),
      );
    },
    async expectAllReadable() {
      for (const [path, bytes] of stored) {
        const { status, body } = await site.manta.get(path);
        expect([path, status, body.equals(bytes)]).toEqual([path, 200, true]);
      }
    },
    async deleteAll() {
      for (const path of stored.keys()) expect((await site.manta.delete(path)).outcome).toBe('204');
      stored.clear();
    },
  };
}

export function total(counts: Record<string, number>) {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}
