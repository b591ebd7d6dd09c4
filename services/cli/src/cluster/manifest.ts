import {
  asError,
  checkFormat,
  hasCode,
  NamedError,
  parseConfig,
  writeFileDurably,
} from '@mobula/runtime';
import { randomBytes } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import * as z from 'zod';
import type { DataDir } from './data-dir.ts';
import { type Spec, specSchema } from './spec.ts';

const FORMAT = 1;

/** What a first start, or the file system, may leave in a directory that holds no cluster yet. */
const HARMLESS = /^(run|logs|lost\+found|cluster\.json\..*\.tmp|\.DS_Store)$/;

const manifestSchema = z.object({
  secret: z.string(),
  postgresPassword: z.string(),
  spec: specSchema,
  /** The directory of each PostgreSQL and mako that has run. If one is missing, data is. */
  stores: z.record(z.string(), z.string()),
  /** How far an unfinished restore got. Once it is `loading`, what the shards held is given up. */
  restore: z.enum(['starting', 'loading']).optional(),
});

/** What a data directory remembers about its cluster. */
export type Manifest = z.output<typeof manifestSchema>;

export function newManifest(spec: Spec): Manifest {
  const secret = () => randomBytes(24).toString('hex');
  return { secret: secret(), postgresPassword: secret(), spec, stores: {} };
}

/** Undefined if the directory is free for a new cluster. */
export async function readManifest(dataDir: DataDir): Promise<Manifest | undefined> {
  let stored: { format?: number };
  try {
    stored = JSON.parse(await readFile(dataDir.manifest, 'utf8')) as typeof stored;
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return requireFree(dataDir).then(() => undefined);
    throw new NamedError(
      'DataDirError',
      `cannot read ${dataDir.manifest}: ${asError(error).message}`,
    );
  }
  checkFormat(dataDir.root, stored.format ?? FORMAT, FORMAT);
  return parseConfig(manifestSchema, stored, dataDir.manifest);
}

export function writeManifest(dataDir: DataDir, manifest: Manifest): Promise<void> {
  const text = JSON.stringify({ format: FORMAT, ...manifest }, null, 2);
  return writeFileDurably(dataDir.manifest, `${text}\n`);
}

async function requireFree({ root }: DataDir): Promise<void> {
  const names = await readdir(root).catch((error: unknown) => {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  });
  const foreign = names.find((name) => !HARMLESS.test(name));
  if (foreign === undefined) return;
  const problem = `${root} holds ${foreign} but no cluster.json, so it is not a Mobula data directory`;
  throw new NamedError('DataDirError', `${problem}; give --data an empty or a new one`);
}
