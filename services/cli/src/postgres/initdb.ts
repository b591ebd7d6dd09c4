import { NamedError, syncDirectory } from '@mobula/runtime';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { stageBinaries } from './binaries.ts';
import { handOver, invocationIn } from './invocation.ts';

const OPTIONS = ['--username=mobula', '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'];

/** The password reaches initdb through a pipe, and so never stands in a file or on a command line. */
const SCRIPT = 'printf %s "$PASSWORD" | "$@" --pwfile=/dev/stdin';

/** Creates a database under a draft name, so that a crash leaves `directory` whole or absent. */
export async function initdb(directory: string, password: string): Promise<void> {
  const parent = dirname(directory);
  const draftPrefix = `.${basename(directory)}.draft-`;
  await mkdir(parent, { recursive: true, mode: 0o700 });
  for (const name of await readdir(parent)) {
    if (!name.startsWith(draftPrefix)) continue;
    await rm(join(parent, name), { recursive: true, force: true, maxRetries: 10 });
  }

  const draft = await mkdtemp(join(parent, draftPrefix));
  await handOver(draft);
  const { options, pgdata } = invocationIn(draft);
  const command = [join(stageBinaries(), 'initdb'), ...OPTIONS, '--pgdata', pgdata];
  const child = spawn('/bin/sh', ['-c', SCRIPT, 'sh', ...command], {
    ...options,
    env: { ...options.env, PASSWORD: password },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [complaint] = await Promise.all([text(child.stderr), once(child, 'close')]);
  if (child.exitCode !== 0) {
    throw new NamedError('PostgresError', `cannot create ${directory}: ${complaint.trim()}`);
  }

  await rename(draft, directory);
  await syncDirectory(parent);
  await syncDirectory(dirname(parent));
}
