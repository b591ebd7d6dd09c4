// The two ways in which stored data reaches a later release.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Cluster } from '../harness/index.ts';
import { FIXTURES, unpack } from './archive.ts';

export const readJson = async (file: string) => JSON.parse(await readFile(file, 'utf8'));

/** Starts the cluster on the fixture's data directory, with the spec that it remembers. */
export async function openInPlace(cluster: Cluster, name: string) {
  await unpack(join(FIXTURES, name), cluster.scratch);
  await cluster.up();
  return readJson(join(cluster.scratch, 'expected.json'));
}

/** Starts a new cluster, with other shards, from the fixture's backup and makos. */
export async function openByRestoring(cluster: Cluster, name: string) {
  const old = join(cluster.scratch, 'old');
  await unpack(join(FIXTURES, name), old);
  const manifest = join(old, 'data/cluster.json');
  const { spec } = await readJson(manifest);
  for (const mako of spec.makos) mako.dataDir = join(old, 'data/instances', mako.name);

  const specFile = await cluster.writeSpec({ ...spec, shards: 1 });
  const flags = ['--spec', specFile, '--secret-file', manifest];
  await cluster.mobula('restore', join(old, 'backup'), ...flags);
  await cluster.up();
  return readJson(join(old, 'expected.json'));
}
