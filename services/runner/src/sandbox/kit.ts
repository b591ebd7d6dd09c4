/** The files that every task finds under /opt/mobula. */
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { chmod, mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { TOOL_NAMES } from '../tools/names.ts';
import { seccompFilter } from './seccomp.ts';

export const KIT = '/opt/mobula';
export const FILTER = 'seccomp.bpf';
/** Who a task is, as it sees itself. */
export const TASK_UID = 1000;
export const HOSTNAME = 'task';

/** This code runs from dist/chunks. */
const TOOLS_BUNDLE = new URL('../task-tools.js', import.meta.url);

/** Each is linked into /etc. */
export const ETC_FILES = {
  passwd: `task:x:${TASK_UID}:${TASK_UID}::/root:/bin/bash\nnobody:x:65534:65534::/:/bin/false\n`,
  group: `task:x:${TASK_UID}:\nnogroup:x:65534:\n`,
  hosts: `127.0.0.1 localhost ${HOSTNAME}\n`,
};

export async function writeKit(directory: string): Promise<void> {
  const write = (name: string, content: string | Buffer) => writeForTasks(directory, name, content);
  await write('task-tools.js', await readFile(TOOLS_BUNDLE));
  await write(FILTER, seccompFilter() ?? '');
  // The runner's own Node is mounted over this.
  await write('bin/node', '');
  for (const [name, text] of Object.entries(ETC_FILES)) await write(`etc/${name}`, text);
  for (const tool of TOOL_NAMES) {
    await write(
      `bin/${tool}`,
      `#!/bin/sh\nexec ${KIT}/bin/node ${KIT}/task-tools.js ${tool} "$@"\n`,
    );
  }
}

/** Writes a file below `top` that another user can reach, read and run, whatever the umask. */
export async function writeForTasks(
  top: string,
  name: string,
  content: Parameters<typeof writeFile>[1],
): Promise<void> {
  const file = join(top, name);
  await mkdir(dirname(file), { recursive: true });
  for (let at = dirname(file); at.startsWith(top); at = dirname(at)) await chmod(at, 0o755);
  await writeFile(file, content, { flag: 'wx' });
  await chmod(file, 0o555);
}

/** For a small file in a directory that is ready. The thread pool would cost more than the write. */
export function replaceForTasks(file: string, content: string | Buffer): void {
  rmSync(file, { force: true });
  writeFileSync(file, content, { flag: 'wx' });
  chmodSync(file, 0o444);
}
