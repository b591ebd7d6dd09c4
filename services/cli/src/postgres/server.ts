import { NamedError } from '@mobula/runtime';
import { type ChildProcess, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type PostgresPlan, postgresUrl } from '../cluster/plan.ts';
import { LOOPBACK } from '../cluster/ports.ts';
import { lostDatabase } from '../cluster/safeguards.ts';
import { hasExited, type Launcher } from '../supervisor/supervised.ts';
import { embeddedMajorVersion, stageBinaries } from './binaries.ts';
import { initdb } from './initdb.ts';
import { handOver, invocationIn } from './invocation.ts';

const POLL_MS = 20;
/** How long a server left by a killed supervisor gets to finish shutting down. */
const PREDECESSOR_TIMEOUT_MS = 60_000;

/** PostgreSQL's own default, and the most that a server which shares its machine should take. */
const SHARED_BUFFERS_MIB = { min: 128, max: 2048 };
const SHARED_BUFFERS_SHARE = 1 / 16;

const SETTINGS = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  // Shared memory in files is cleaned up by the next start, and needs no room in /dev/shm.
  dynamic_shared_memory_type: 'mmap',
  io_method: 'sync',
  jit: 'off',
  log_checkpoints: 'off',
};

/**
 * PostgreSQL cannot watch its parent, so a shell does it: the server is asked to stop if the
 * supervisor's end of descriptor 3 closes with nothing said.
 */
const WATCHED = '( (read -r _ <&3 || kill -INT $$) & ); exec "$@" 3<&-';

/** `hasRun` tells a database that is lost from one that is not yet made. */
export function postgresLauncher(plan: PostgresPlan, hasRun: () => boolean): Launcher {
  const { name, dataDir, port, password } = plan;
  // Not left to `prepare`: no other instance may start, and perhaps migrate its data, before this.
  checkMajorVersion(dataDir);
  const pidFile = join(dataDir, 'postmaster.pid');
  // Marks the server's command line, by which it is told from a process that inherited its pid.
  const mark = `${name}-${createHash('sha256').update(password).digest('hex').slice(0, 8)}`;

  return {
    // To PostgreSQL this means "fast shutdown".
    stopSignal: 'SIGINT',

    async prepare() {
      if (!existsSync(dataDir)) {
        if (hasRun()) throw lostDatabase(dataDir);
        await initdb(dataDir, password);
      }
      await outwaitPredecessor(pidFile, mark);
      await handOver(dataDir);
    },

    spawn() {
      const { options, pgdata } = invocationIn(dataDir);
      const settings = Object.entries({
        ...SETTINGS,
        port,
        cluster_name: mark,
        shared_buffers: `${sharedBuffersMiB()}MB`,
      });
      const flags = settings.flatMap(([key, value]) => ['-c', `${key}=${value}`]);
      const command = [join(stageBinaries(), 'postgres'), '-D', pgdata, ...flags];
      const child = spawn('/bin/sh', ['-c', WATCHED, 'sh', ...command], {
        ...options,
        stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      });
      const lifeline = child.stdio[3] as Writable;
      lifeline.on('error', () => lifeline.destroy());
      child.once('exit', () => lifeline.end('exited\n'));
      return child;
    },

    async ready(child) {
      while (!hasExited(child) && !(await isAccepting(pidFile, child))) await sleep(POLL_MS);
      return { url: postgresUrl(port), ports: { port } };
    },
  };
}

/** PostgreSQL opens only the files of its own major version. */
function checkMajorVersion(dataDir: string): void {
  const found = readOrEmpty(join(dataDir, 'PG_VERSION')).trim();
  if (found === '') return;
  const embedded = embeddedMajorVersion();
  if (found === embedded) return;
  throw new NamedError(
    'PostgresError',
    `${dataDir} was written by PostgreSQL ${found}, but this release embeds PostgreSQL ${embedded}; ` +
      'run the release of Mobula that wrote it, or take a "mobula backup" with that one and ' +
      '"mobula restore" it into a new data directory with this one',
  );
}

/** They take memory only as records fill them. */
function sharedBuffersMiB(): number {
  const { min, max } = SHARED_BUFFERS_MIB;
  const memoryMiB = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  return Math.max(min, Math.min(max, Math.floor(memoryMiB * SHARED_BUFFERS_SHARE)));
}

/** A pid file's first line is the pid, and its eighth the server's state. */
async function isAccepting(pidFile: string, child: ChildProcess): Promise<boolean> {
  const lines = (await readFile(pidFile, 'utf8').catch(() => '')).split('\n');
  return Number(lines[0]) === child.pid && lines[7]?.trim() === 'ready';
}

/**
 * PostgreSQL refuses to start while its pid file names any live process, even an unrelated one or
 * a zombie. Without that file it still refuses while the old server's shared memory is in use.
 */
async function outwaitPredecessor(pidFile: string, mark: string): Promise<void> {
  if (process.platform !== 'linux') return;
  const deadline = Date.now() + PREDECESSOR_TIMEOUT_MS;
  while (readOrEmpty(`/proc/${parseInt(readOrEmpty(pidFile))}/cmdline`).includes(mark)) {
    if (Date.now() > deadline) {
      throw new NamedError('PostgresError', `the PostgreSQL named in ${pidFile} is still running`);
    }
    await sleep(POLL_MS);
  }
  rmSync(pidFile, { force: true });
}

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
