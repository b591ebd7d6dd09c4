import { access, readdir, readFile } from 'node:fs/promises';
import { INPUT_ROOT } from './layout.ts';

/** Pages of files do not count: the kernel takes those back when it needs them. */
const OWN_MEMORY = /^(?:RssAnon|RssShmem|VmSwap|VmPTE):\s+(\d+) kB/gm;

/** The bytes that all the processes of a command hold. The kernel can limit only each by itself. */
export async function memoryInUse(launcherPid: number): Promise<number> {
  const root = `/proc/${launcherPid}/root`;
  // Until the sandbox is complete, its /proc is still the host's.
  await access(root + INPUT_ROOT);
  let total = 0;
  for (const name of await readdir(`${root}/proc`)) {
    if (/^\d+$/.test(name)) total += await ofProcess(`${root}/proc/${name}`).catch(() => 0);
  }
  return total;
}

/** A process whose first thread has ended shows its memory only under the others. */
async function ofProcess(directory: string): Promise<number> {
  let bytes = await ofThread(directory);
  for (const thread of bytes > 0 ? [] : await readdir(`${directory}/task`)) {
    bytes ||= await ofThread(`${directory}/task/${thread}`);
  }
  return bytes;
}

async function ofThread(directory: string): Promise<number> {
  const status = await readFile(`${directory}/status`, 'latin1');
  return [...status.matchAll(OWN_MEMORY)].reduce((sum, [, kib]) => sum + Number(kib) * 1024, 0);
}
