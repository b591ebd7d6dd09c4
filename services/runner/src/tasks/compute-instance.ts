import { asError } from '@mobula/runtime';
import { constants } from 'node:os';
import satisfies from 'semver/functions/satisfies.js';
import { MIB } from '../config.ts';
import type { Cell } from '../sandbox/cell.ts';
import type { Command, Confined, Ending, Limits } from '../sandbox/confined.ts';
import { PROXY_URL } from '../sandbox/porter.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { type Assignment, plainPath } from './assignment.ts';
import { tail } from './capture.ts';
import { failureOf, TaskError } from './failure.ts';
import { copyObject } from './inputs.ts';
import { Outputs } from './outputs.ts';
import { TaskProxy } from './proxy.ts';

const DEFAULT_MEMORY_MIB = 1024;
const DEFAULT_DISK_GIB = 8;
const SIGNAL_BASE = 128;
/** What `mlogin` asks for, as an asset and as its command. Here the runner plays that part itself. */
export const MEDUSA_AGENT = '/poseidon/public/medusa/agent.sh';

/** A cell with one phase's assets, in which its `init` has run. It serves that phase's tasks in turn. */
export class ComputeInstance {
  private readonly proxy: TaskProxy;
  /** The scratch space that `init` left in use. */
  private baseBytes = 0;

  private constructor(readonly cell: Cell) {
    this.proxy = new TaskProxy(cell.listener);
  }

  static async start(sandbox: Sandbox, assignment: Assignment): Promise<ComputeInstance> {
    const instance = new ComputeInstance(await sandbox.open(limitsOf(assignment)));
    try {
      await instance.fetchAssets(assignment);
      await instance.init(assignment);
      return instance;
    } catch (error) {
      await instance.cell.close();
      throw error;
    }
  }

  /**
   * Runs a command with the proxy open, while `attend` deals with its stdin and stdout. Throws a
   * `TaskError` unless the command succeeds.
   */
  async run<Result>(
    assignment: Assignment,
    outputs: Outputs,
    command: Command,
    attend: (confined: Confined) => Promise<Result>,
  ): Promise<Result> {
    const { job, signal, stopper } = assignment;
    const env = {
      ...{ MANTA_URL: PROXY_URL, MANTA_NO_AUTH: 'true' },
      ...{ MANTA_USER: job.owner.login, MANTA_JOB_ID: job.id },
      ...command.env,
    };
    const [ending, stderr, result] = await this.proxy.during({ assignment, outputs }, () => {
      const confined = this.cell.run({ ...command, env }, signal);
      const attended = attend(confined).catch((error: unknown) => {
        stopper.abort(error);
        confined.stdout.destroy();
      });
      return Promise.all([confined.ended, tail(confined.stderr), attended]);
    });

    const error = signal.aborted ? asError(signal.reason) : errorOf(ending, stderr);
    if (!error) return result as Result;
    if (error instanceof TaskError) error.stderr = stderr;
    throw error;
  }

  /** A task should not fail for want of space that earlier ones have left full. */
  isFitForMore(): boolean {
    const roomBytes = this.cell.limits.scratchBytes - this.baseBytes;
    try {
      return this.cell.scratchBytes() - this.baseBytes < roomBytes / 8;
    } catch {
      return false;
    }
  }

  private async fetchAssets(assignment: Assignment): Promise<void> {
    const { maxStagedMiB } = assignment.workshop.settings;
    let bytes = 0;
    for (const path of new Set(assignment.phase.assets)) {
      if (path === MEDUSA_AGENT) continue;
      const unusable = (why: string) => new TaskError('TaskInitError', `asset ${path}: ${why}`);
      const name = plainPath(path);
      if (name === undefined) throw unusable('no file can have that path');
      try {
        const object = await assignment.find(path);
        bytes += object.contentLength;
        if (bytes > maxStagedMiB * MIB) throw unusable(`the assets are over ${maxStagedMiB} MiB`);
        await copyObject(assignment, object, this.cell.path('assets'), name);
      } catch (error) {
        const failure = error instanceof TaskError ? undefined : failureOf(error);
        throw failure ? unusable(failure.message) : error;
      }
    }
  }

  private async init(assignment: Assignment): Promise<void> {
    const { init: script } = assignment.phase;
    if (!script) return;
    try {
      await this.run(assignment, new Outputs(assignment), { script, env: {} }, ({ stdout }) =>
        tail(stdout),
      );
    } catch (error) {
      if (!(error instanceof TaskError)) throw error;
      throw Object.assign(new TaskError('TaskInitError', `init: ${error.message}`), {
        stderr: error.stderr,
      });
    }
    this.baseBytes = this.cell.scratchBytes();
  }
}

/** A default shrinks to what the runner has. What a phase asks for by number, it gets or fails. */
function limitsOf({ phase, workshop: { settings } }: Assignment): Limits {
  const { image, memory, disk } = phase;
  if (image !== undefined && !satisfies(settings.image, image)) {
    const problem = `no image matches ${image}; the one installed is ${settings.image}`;
    throw new TaskError('InvalidArgumentError', problem);
  }
  function grant(what: string, askedMiB: number | undefined, defaultMiB: number, maxMiB: number) {
    if ((askedMiB ?? 0) <= maxMiB) return (askedMiB ?? Math.min(defaultMiB, maxMiB)) * MIB;
    throw new TaskError('TaskInitError', `not enough ${what}: a task can have ${maxMiB} MiB here`);
  }
  return {
    memoryBytes: grant('memory', memory, DEFAULT_MEMORY_MIB, settings.maxMemoryMiB),
    scratchBytes: grant(
      'disk',
      disk && disk * 1024,
      DEFAULT_DISK_GIB * 1024,
      settings.maxScratchMiB,
    ),
    processes: settings.maxProcesses,
  };
}

function errorOf(ending: Ending, stderr: Buffer): Error | undefined {
  switch (ending.kind) {
    case 'exited': {
      const { code } = ending;
      if (code === 0) return undefined;
      const [signal] =
        Object.entries(constants.signals).find(([, n]) => n === code - SIGNAL_BASE) ?? [];
      const message = `user command exited with code ${code}${signal ? ` (${signal})` : ''}`;
      return new TaskError('UserTaskError', message);
    }
    case 'over its limit': {
      const message = `user command ran out of ${ending.of} (${ending.limitBytes / MIB} MiB)`;
      return new TaskError('UserTaskError', message);
    }
    case 'aborted':
    case 'broken':
      return new Error(`the sandbox failed: ${stderr.subarray(-200).toString().trim()}`);
  }
}
