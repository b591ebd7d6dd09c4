/**
 * A cell is a set of namespaces in which commands run one after another: a network with nothing in it but
 * the runner's proxy, and a file system with the scratch space. It dies with the runner at the latest.
 */
import { execFile } from 'node:child_process';
import { statfsSync } from 'node:fs';
import { chmod, chown, mkdir, rm, stat } from 'node:fs/promises';
import type { Server } from 'node:net';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { type Command, Confined, type Limits, PIPES } from './confined.ts';
import { STAGE } from './layout.ts';
import { Porter, type PorterOptions, SYSTEM_PATH } from './porter.ts';

/** What the kernel spends on a file, which a tmpfs does not count in its size. */
const BYTES_PER_FILE = 1024;

export class Cell {
  private constructor(
    private readonly options: PorterOptions,
    readonly limits: Limits,
    private readonly porter: Porter,
  ) {}

  static async open(options: PorterOptions, limits: Limits): Promise<Cell> {
    try {
      await furnish(options);
      return new Cell(options, limits, await Porter.start(options));
    } catch (error) {
      await rm(options.directory, { recursive: true, force: true });
      throw error;
    }
  }

  /** Gets the connections to `PROXY_URL`. */
  get listener(): Server {
    return this.porter.listener;
  }

  /** Where the runner puts files for this cell. Commands see only `assets`, and what is mounted. */
  path(name: 'assets' | 'io' | 'spool'): string {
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
    const { porter, limits } = this;
    const scratchBytes = () => this.scratchBytes();
    return new Confined({ porter, limits, io: this.path('io'), scratchBytes }, command, signal);
  }

  scratchBytes(): number {
    const scratch = `/proc/${this.porter.pid}/root${STAGE.scratch}`;
    const { blocks, bfree, bsize, files, ffree } = statfsSync(scratch);
    return Math.max((blocks - bfree) * bsize, (files - ffree) * BYTES_PER_FILE);
  }

  async close(): Promise<void> {
    this.porter.stop();
    await rm(this.options.directory, { recursive: true, force: true });
  }
}

async function furnish({ directory, uid }: PorterOptions): Promise<void> {
  for (const name of ['assets', 'io']) {
    await mkdir(join(directory, name), { recursive: true });
    await chmod(join(directory, name), 0o755);
  }
  const pipes = PIPES.map((name) => join(directory, 'io', name));
  await promisify(execFile)('mkfifo', ['-m', '600', ...pipes], { env: { PATH: SYSTEM_PATH } });
  if (uid !== undefined) await Promise.all(pipes.map((pipe) => chown(pipe, uid, uid)));
}
