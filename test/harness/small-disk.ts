import { mkdtemp, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './run.ts';

const asRoot = (...command: string[]) =>
  process.getuid!() === 0 ? run(command[0]!, command.slice(1)) : run('sudo', ['-n', ...command]);

/** A file system that a test can fill. Without root there is none, which `needs` would report alike. */
export async function mountSmallDisk(sizeMiB: number) {
  const path = await mkdtemp(join(tmpdir(), 'small-disk-'));
  const mount = await asRoot(
    'mount',
    '-t',
    'tmpfs',
    '-o',
    `size=${sizeMiB}m,mode=1777`,
    'tmpfs',
    path,
  );
  if (mount.status === 0) {
    return { path, remove: () => asRoot('umount', path).then(() => rmdir(path)) };
  }

  await rmdir(path);
  const message = `a small file system cannot be mounted without root: ${mount.stderr}`;
  if (process.env.MOBULA_TEST_NO_SKIP) throw new Error(message);
  console.warn(`Skipping tests, because ${message}`);
  return undefined;
}
