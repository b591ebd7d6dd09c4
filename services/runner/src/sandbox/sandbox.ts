import { asError, hasCode } from '@mobula/runtime';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { MIB, type Settings } from '../config.ts';
import { Cell } from './cell.ts';
import type { Limits } from './confined.ts';
import { writeKit } from './kit.ts';
import { seccompFilter } from './seccomp.ts';

const TRIAL_LIMITS = { memoryBytes: 128 * MIB, scratchBytes: MIB, processes: 16 };
const TRIAL_TIMEOUT_MS = 30_000;
const INSTALL = 'install bubblewrap 0.8 or later (on Debian: apt-get install bubblewrap)';

/** This machine's means of confining tasks. */
export class Sandbox {
  private constructor(
    private readonly settings: Settings,
    private readonly root: string,
  ) {}

  /** Also clears away what a crash has left. Only `sandbox` in the work directory is touched. */
  static async prepare(settings: Settings): Promise<Sandbox> {
    const root = resolve(settings.workDir, 'sandbox');
    await rm(root, { recursive: true, force: true });
    await mkdir(root, { recursive: true });
    await chmod(root, 0o700);
    await writeKit(join(root, 'kit'));
    return new Sandbox(settings, root);
  }

  open(limits: Limits): Promise<Cell> {
    const { settings, root } = this;
    const { nodeDir, bubblewrap, sharedPaths, hiddenPaths } = settings;
    const blobs = nodeDir && join(nodeDir, 'blobs');
    const options = {
      ...{ bubblewrap, sharedPaths, scratchBytes: limits.scratchBytes },
      uid: process.getuid?.() === 0 ? settings.taskUid : undefined,
      kit: join(root, 'kit'),
      directory: join(root, randomUUID()),
      blobs: blobs && existsSync(blobs) ? blobs : undefined,
      hiddenPaths: [...hiddenPaths, root, ...(nodeDir ? [nodeDir] : [])],
    };
    return Cell.open(options, limits);
  }

  /** Runs a command just as a task would be run. Resolves to what is wrong, and what to do about it. */
  async findObstacle(): Promise<string | undefined> {
    if (process.platform !== 'linux' || !seccompFilter()) {
      return `tasks need Linux on x86-64 or arm64, and this is ${process.platform} on ${process.arch}`;
    }
    try {
      await this.trial();
      return undefined;
    } catch (error) {
      const { message } = asError(error);
      if (hasCode(error, 'ENOENT')) return `${message}; ${INSTALL}`;
      return `${message}; ${INSTALL}, and allow user namespaces as docs/runners.md describes`;
    }
  }

  private async trial(): Promise<void> {
    const cell = await this.open(TRIAL_LIMITS);
    try {
      const command = cell.run({ script: 'true', env: {} }, AbortSignal.timeout(TRIAL_TIMEOUT_MS));
      command.stdout.resume();
      const [ending, said] = await Promise.all([command.ended, text(command.stderr)]);
      if (ending.kind !== 'exited' || ending.code !== 0)
        throw new Error(said.trim() || ending.kind);
    } finally {
      await cell.close();
    }
  }
}
