import { NamedError } from '@mobula/runtime';
import { open } from 'lmdb';
import type { Layout } from './layout.ts';

/**
 * Keeps a second mako out of the data directory until the returned function is called.
 *
 * Node cannot lock a file, but LMDB backs each of its readers with an `fcntl` lock, which the kernel
 * drops however the process ends. So each mako reads an empty database for as long as it runs, and
 * gives way if it is not the only reader.
 */
export async function lockDirectory(layout: Layout): Promise<() => Promise<void>> {
  const database = open({ path: layout.lock, noSubdir: false, overlappingSync: false });
  const reader = database.useReadTransaction();
  const unlock = () => {
    reader.done();
    return database.close();
  };

  database.readerCheck();
  const pids = [...database.readerList().matchAll(/^\s*(\d+) \w+ \d+$/gm)].map(([, pid]) => pid);
  if (pids.length === 1) return unlock;

  await unlock();
  const other = pids.find((pid) => Number(pid) !== process.pid) ?? process.pid;
  throw new NamedError(
    'DataDirectoryError',
    `the data directory ${layout.root} is in use by process ${other}; ` +
      'stop that mako, or give this one another directory',
  );
}
