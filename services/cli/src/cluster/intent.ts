import { writeFileDurably } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataDir } from './data-dir.ts';

/**
 * Runs a command that adds something under a name of its own choosing. Until that has succeeded the
 * name is kept in a file, so that repeating the command finishes the same addition, and makes no other.
 */
export async function withChosenName(
  dataDir: DataDir,
  kind: string,
  { given, choose }: { given: string | undefined; choose: () => string },
  add: (name: string) => Promise<void>,
): Promise<void> {
  const file = join(dataDir.run, `adding-${kind}`);
  const unfinished = existsSync(file) ? await readFile(file, 'utf8') : undefined;
  const name = given ?? unfinished ?? choose();
  if (given === undefined) await writeFileDurably(file, name);
  await add(name);
  if (given === undefined || given === unfinished) await rm(file, { force: true });
}
