/*
 * One command in a cell: nsenter, then bubblewrap, then a launcher, then the user's bash.
 *
 * The launcher is process 1 of a new namespace. It sets the limits that the kernel can keep, and ends
 * when the user's shell does, which makes the kernel kill whatever that has left running.
 */
import { repeat } from '@mobula/runtime';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { CellOptions } from './cell.ts';
import { KIT } from './kit.ts';
import { commandArguments, type InputMount } from './layout.ts';
import { memoryInUse } from './memory.ts';

export const SYSTEM_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';
export const PIPES = ['stdout', 'stderr'] as const;

const WATCH_EVERY_MS = 100;
const MAX_OPEN_FILES = 1024;
/** Programs reserve more than they touch, for threads' stacks above all. */
const RESERVATION_BYTES = 256 * 1024 * 1024;
const [STATUS_FD, FILTER_FD] = [3, 4];
export const CONTROL_FD = 5;

/**
 * Whatever started the runner may have left it descriptors, which no task must inherit. `cat` turns the
 * runner's socket into a true pipe: opening a named one as /dev/stdin would hang once it has been filled.
 */
const LAUNCHER = `
  for fd in /proc/self/fd/*; do fd=\${fd##*/}; ((fd > ${CONTROL_FD})) && exec {fd}>&-; done
  ulimit -c 0 -q 0 -n ${MAX_OPEN_FILES} -u "$1" -d "$2" || exit
  echo 1000 >/proc/self/oom_score_adj
  if [ "$3" = - ]; then exec < <(exec cat); else exec <"$3" || exit; fi
  shift 3
  bash --norc -c "$@"
  exit`;

export interface Command {
  script: string;
  /** The script's `$1` and onwards. */
  args?: string[];
  env: Record<string, string>;
  input?: InputMount;
  /** By default it is the input, if there is one. */
  hasStdinPipe?: boolean;
  /** Gives the script a socket to the runner, as `CONTROL_FD`. */
  hasControl?: boolean;
}

export type Ending =
  | { kind: 'exited'; code: number }
  | { kind: 'over its limit'; of: 'memory' | 'scratch space'; limitBytes: number }
  | { kind: 'aborted' }
  /** The sandbox could not be set up, or was killed from outside. Its stderr may say why. */
  | { kind: 'broken' };

interface Place extends Omit<CellOptions, 'scratchBytes'> {
  /** The arguments with which nsenter gets into the cell. */
  entrance: string[];
  scratchBytes(): Promise<number>;
}

export class Confined {
  readonly stdin: Writable | undefined;
  readonly stdout: Readable;
  readonly stderr: Readable;
  readonly control: Writable | undefined;
  /** By then, none of its processes is left. */
  readonly ended: Promise<Ending>;
  private launcherPid: number | undefined;
  private exitCode: number | undefined;
  private killedFor: Ending | undefined;

  constructor(
    private readonly place: Place,
    command: Command,
    signal: AbortSignal,
  ) {
    const theirs: number[] = [];
    const ours: Socket[] = [];
    function connect(name: (typeof PIPES)[number]): [Socket, number] {
      const [own, other] = openPipe(join(place.directory, name));
      ours.push(own);
      theirs.push(other);
      return [own, other];
    }

    try {
      const [stdout, stdoutEnd] = connect('stdout');
      const [stderr, stderrEnd] = connect('stderr');
      const filter = openSync(place.filter, 'r');
      theirs.push(filter);
      const pipeIf = (isWanted = false) => (isWanted ? 'pipe' : 'ignore');
      const child = spawn('nsenter', this.argumentsFor(command), {
        cwd: '/',
        env: { PATH: SYSTEM_PATH },
        stdio: [
          pipeIf(command.hasStdinPipe),
          stdoutEnd,
          stderrEnd,
          'pipe',
          filter,
          pipeIf(command.hasControl),
        ],
      });
      [this.stdout, this.stderr] = [stdout, stderr];
      this.stdin = child.stdin?.on('error', () => undefined);
      this.control = (child.stdio.at(CONTROL_FD) as Writable | null)?.on('error', () => undefined);
      this.ended = this.follow(child, signal);
    } catch (error) {
      for (const socket of ours) socket.destroy();
      throw error;
    } finally {
      theirs.forEach((fd) => closeSync(fd));
    }
  }

  private argumentsFor({ script, args = [], env, input, hasStdinPipe }: Command): string[] {
    const { entrance, bubblewrap, limits } = this.place;
    const variables = { HOME: '/root', PATH: `${KIT}/bin:${SYSTEM_PATH}`, ...env };
    const dataKiB = (limits.memoryBytes + RESERVATION_BYTES) / 1024;
    return [
      ...[...entrance, bubblewrap, ...commandArguments(input)],
      ...['--json-status-fd', `${STATUS_FD}`, '--seccomp', `${FILTER_FD}`],
      ...Object.entries(variables).flatMap(([name, value]) => ['--setenv', name, value]),
      ...['/bin/bash', '--norc', '-c', LAUNCHER, 'bash', `${limits.processes}`, `${dataKiB}`],
      ...[hasStdinPipe ? '-' : (input?.target ?? '/dev/null'), '--', script, 'bash', ...args],
    ];
  }

  private async follow(child: ChildProcess, signal: AbortSignal): Promise<Ending> {
    const abort = () => this.kill({ kind: 'aborted' });
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    // A process that vanishes while it is being measured is no cause for alarm.
    const watching = repeat(
      WATCH_EVERY_MS,
      () => this.measure(),
      () => undefined,
    );
    try {
      await Promise.all([once(child, 'exit'), this.readStatus(child.stdio[STATUS_FD] as Readable)]);
      if (this.killedFor) return this.killedFor;
      return this.exitCode === undefined
        ? { kind: 'broken' }
        : { kind: 'exited', code: this.exitCode };
    } finally {
      this.launcherPid = undefined;
      signal.removeEventListener('abort', abort);
      this.stdin?.destroy();
      this.control?.destroy();
      await watching.stop();
    }
  }

  /** Bubblewrap reports an exit code only if it got as far as the launcher. */
  private async readStatus(input: Readable): Promise<void> {
    for await (const line of createInterface({ input })) {
      const status = JSON.parse(line) as { 'child-pid'?: number; 'exit-code'?: number };
      this.launcherPid = status['child-pid'];
      this.exitCode = status['exit-code'];
      if (this.killedFor) this.kill(this.killedFor);
    }
  }

  private async measure(): Promise<void> {
    const { launcherPid, place } = this;
    const { memoryBytes, scratchBytes } = place.limits;
    if (launcherPid === undefined) return;
    if ((await memoryInUse(launcherPid)) > memoryBytes) {
      this.kill({ kind: 'over its limit', of: 'memory', limitBytes: memoryBytes });
    } else if ((await place.scratchBytes()) > scratchBytes) {
      this.kill({ kind: 'over its limit', of: 'scratch space', limitBytes: scratchBytes });
    }
  }

  private kill(reason: Ending): void {
    this.killedFor ??= reason;
    try {
      if (this.launcherPid !== undefined) process.kill(this.launcherPid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  }
}

/** The runner's end of a named pipe, and the command's. */
function openPipe(path: string): [Socket, number] {
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const reader = new Socket({ fd, writable: false }).on('error', () => undefined);
  try {
    return [reader, openSync(path, constants.O_WRONLY)];
  } catch (error) {
    reader.destroy();
    throw error;
  }
}
