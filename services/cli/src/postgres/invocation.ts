import type { SpawnOptions } from 'node:child_process';
import { chown, lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

const NOBODY = 65_534;

const isRoot = () => process.getuid?.() === 0;

/**
 * How to run one of PostgreSQL's programs on a data directory. It refuses to be root, so root runs
 * it as `nobody`. That user may have no right to the directories above, but can be started inside
 * this one and then reach it through /proc.
 */
export function invocationIn(directory: string): { options: SpawnOptions; pgdata: string } {
  const options = { cwd: directory, detached: true, env: { PATH: '/usr/bin:/bin', TZ: 'UTC' } };
  if (!isRoot()) return { options, pgdata: directory };
  const pgdata = process.platform === 'linux' ? '/proc/self/cwd' : directory;
  return { options: { ...options, uid: NOBODY, gid: NOBODY }, pgdata };
}

/** Gives `nobody` a directory that root has made or copied. Its top goes last, to mark it as done. */
export async function handOver(directory: string): Promise<void> {
  if (!isRoot() || (await stat(directory)).uid !== 0) return;
  await handOverContents(directory);
  await chown(directory, NOBODY, NOBODY);
}

/** Follows no link. */
async function handOverContents(directory: string): Promise<void> {
  for (const entry of await readdir(directory, { withFileTypes: true })) {
    const path = join(directory, entry.name);
    if (entry.isDirectory()) await handOverContents(path);
    await lchown(path, NOBODY, NOBODY);
  }
}
