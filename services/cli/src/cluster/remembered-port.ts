import { writeFileDurably } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import type { DataDir } from './data-dir.ts';
import { parsePort } from './ports.ts';

/** The `--port` of the last start. Undefined for the usual ports, or those of the spec. */
export async function rememberedPort({ port: file }: DataDir): Promise<number | undefined> {
  return existsSync(file) ? parsePort((await readFile(file, 'utf8')).trim()) : undefined;
}

/** Call it only under the directory's lock. */
export function rememberPort({ port: file }: DataDir, port: number | undefined): Promise<void> {
  return port === undefined ? rm(file, { force: true }) : writeFileDurably(file, `${port}\n`);
}
