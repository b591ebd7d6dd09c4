/*
 * A cell is a set of namespaces in which commands run one after another: a network with nothing in it
 * but the runner's proxy, and a file system with the scratch space.
 *
 * A short-lived Node process, the founder, opens the proxy's port in there and passes the socket out.
 * From then on the cell has no process. It exists only as long as the runner holds it open, so not even
 * a runner that is killed can leave one behind.
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { chmod, chown, mkdir, rm, stat, statfs } from 'node:fs/promises';
import type { Server } from 'node:net';
import { dirname, join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { type Command, Confined, PIPES, SYSTEM_PATH } from './confined.ts';
import { KIT } from './kit.ts';
import { cellArguments, type CellLayout, STAGE } from './layout.ts';

const PROXY_PORT = 8080;
export const PROXY_URL = `http://127.0.0.1:${PROXY_PORT}`;
const MAX_FOUNDING_MS = 30_000;
/** What the kernel spends on a file, which a tmpfs does not count in its size. */
const BYTES_PER_FILE = 1024;

const FOUNDER = `
  const server = require('node:net').createServer();
  server.listen(${PROXY_PORT}, '127.0.0.1', () => process.send(process.pid, server));
  process.on('disconnect', () => process.exit());`;

export interface Limits {
  memoryBytes: number;
  scratchBytes: number;
  processes: number;
}

export interface CellOptions extends CellLayout {
  bubblewrap: string;
  filter: string;
  limits: Limits;
  /** For a runner that is root: whom commands run as. Any other runner has only itself to offer. */
  uid: number | undefined;
}

type Handles = Record<'user' | 'mnt' | 'net' | 'scratch', number>;

export class Cell {
  private constructor(
    readonly options: CellOptions,
    /** Gets the connections to `PROXY_URL`. */
    readonly listener: Server,
    private readonly handles: Handles,
  ) {}

  static async open(options: CellOptions): Promise<Cell> {
    try {
      await furnish(options);
      return new Cell(options, ...(await found(options)));
    } catch (error) {
      await rm(options.directory, { recursive: true, force: true });
      throw error;
    }
  }

  /** Where the runner puts files for this cell. Commands see only `assets`, and what is mounted. */
  path(name: 'assets' | 'input' | 'spool'): string {
    return join(this.options.directory, name);
  }

  /** The mount source for one of the mako's files, if commands are able to read that. */
  async sourceFor(file: string): Promise<string | undefined> {
    const { blobs, uid } = this.options;
    if (blobs === undefined || !file.startsWith(`${blobs}/`)) return undefined;
    for (const path of [file, dirname(file), blobs]) {
      const found = await stat(path).catch(() => undefined);
      const needed = found?.isDirectory() ? 0o001 : 0o004;
      if (!found || (uid !== undefined && (found.mode & needed) === 0)) return undefined;
    }
    return join(STAGE.blobs, relative(blobs, file));
  }

  /** One at a time. Aborting `signal` kills the command. */
  run(command: Command, signal: AbortSignal): Confined {
    const { uid } = this.options;
    const held = (name: keyof Handles) => `/proc/${process.pid}/fd/${this.handles[name]}`;
    const identity =
      uid === undefined
        ? [`--user=${held('user')}`, '--preserve-credentials']
        : [`--setuid=${uid}`, `--setgid=${uid}`];
    const entrance = [...identity, `--mount=${held('mnt')}`, `--net=${held('net')}`];
    const scratchBytes = () => this.scratchBytes();
    return new Confined({ ...this.options, entrance, scratchBytes }, command, signal);
  }

  async scratchBytes(): Promise<number> {
    const used = await statfs(`/proc/self/fd/${this.handles.scratch}`);
    return Math.max(
      (used.blocks - used.bfree) * used.bsize,
      (used.files - used.ffree) * BYTES_PER_FILE,
    );
  }

  async close(): Promise<void> {
    this.listener.close();
    for (const handle of Object.values(this.handles)) closeSync(handle);
    await rm(this.options.directory, { recursive: true, force: true });
  }
}

/** Node's own pipes are sockets, which a script cannot open as /dev/stdout. So a cell has named ones. */
async function furnish({ directory, uid }: CellOptions): Promise<void> {
  for (const name of ['assets', 'input']) {
    await mkdir(join(directory, name), { recursive: true });
    await chmod(join(directory, name), 0o755);
  }
  const pipes = PIPES.map((name) => join(directory, name));
  await promisify(execFile)('mkfifo', ['-m', '600', ...pipes], { env: { PATH: SYSTEM_PATH } });
  if (uid !== undefined) await Promise.all(pipes.map((pipe) => chown(pipe, uid, uid)));
}

async function found(options: CellOptions): Promise<[Server, Handles]> {
  const namespaces = ['--unshare-net', ...(options.uid === undefined ? ['--unshare-user'] : [])];
  const founder = spawn(
    options.bubblewrap,
    [
      ...namespaces,
      '--die-with-parent',
      ...cellArguments(options),
      `${KIT}/bin/node`,
      '-e',
      FOUNDER,
    ],
    {
      cwd: '/',
      env: { PATH: SYSTEM_PATH },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      timeout: MAX_FOUNDING_MS,
      killSignal: 'SIGKILL',
    },
  );
  const said = founder.stderr ? text(founder.stderr).catch(() => '') : '';
  const failure = once(founder, 'exit').then(async () => {
    throw new Error((await said).trim() || `${options.bubblewrap} ended without a word`);
  });
  const [pid, listener] = (await Promise.race([once(founder, 'message'), failure])) as [
    number,
    Server,
  ];

  const opened: number[] = [];
  function hold(path: string): number {
    const handle = openSync(`/proc/${pid}/${path}`, 'r');
    opened.push(handle);
    return handle;
  }
  try {
    const [user, mnt, net] = [hold('ns/user'), hold('ns/mnt'), hold('ns/net')];
    return [listener, { user, mnt, net, scratch: hold(`root${STAGE.scratch}`) }];
  } catch (error) {
    opened.forEach(closeSync);
    listener.close();
    throw error;
  } finally {
    // Until it has gone, it could take a connection that is meant for the proxy.
    if (founder.connected) founder.disconnect();
    await failure.catch(() => undefined);
  }
}
