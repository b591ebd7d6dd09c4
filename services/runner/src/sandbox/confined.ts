/*
 * One command in a cell: bubblewrap, then a launcher, then the user's bash.
 *
 * The launcher is process 1 of a new namespace. It sets the limits that the kernel can keep, and ends
 * when the user's shell does, which makes the kernel kill whatever that has left running.
 */
import { closeSync, constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { KIT, replaceForTasks } from './kit.ts';
import { commandArguments, type InputMount, STAGE } from './layout.ts';
import { memoryInUse } from './memory.ts';
import { CONTROL_FD, ORDER_FILE, type Porter, SYSTEM_PATH } from './porter.ts';

export const PIPES = ['stdin', 'stdout', 'stderr', 'control'] as const;

const WATCH_EVERY_MS = 100;
/** Programs reserve more than they touch, for threads' stacks above all. */
const RESERVATION_BYTES = 256 * 1024 * 1024;

/**
 * For /bin/sh, which starts faster than bash; dash and bash spell the limit on processes differently.
 * `cat` makes a pipe without a name, since opening a named one as /dev/stdin hangs once it is filled.
 */
const LAUNCHER = `
  { ulimit -u "$1" 2>/dev/null || ulimit -p "$1"; } && ulimit -d "$2" || exit
  [ -p /dev/fd/${CONTROL_FD} ] || exec ${CONTROL_FD}<&-
  input=$3; shift 3
  if [ -p /dev/stdin ]; then
    exec 3<&0
    { cat <&3 & } | bash --norc -c "$@" 3<&-
  else
    exec <"$input"; bash --norc -c "$@"
  fi
  exit`;

export interface Limits {
  memoryBytes: number;
  scratchBytes: number;
  processes: number;
}

/** No part of it may hold NUL. */
export interface Command {
  script: string;
  /** The script's `$1` and onwards. */
  args?: string[];
  env: Record<string, string>;
  input?: InputMount;
  /** By default it is the input, if there is one. */
  hasStdinPipe?: boolean;
  /** Gives the script a second pipe from the runner, as `CONTROL_FD`. */
  hasControl?: boolean;
}

export type Ending =
  | { kind: 'exited'; code: number }
  | { kind: 'over its limit'; of: 'memory' | 'scratch space'; limitBytes: number }
  | { kind: 'aborted' }
  /** The sandbox could not be set up, or was killed from outside. Its stderr may say why. */
  | { kind: 'broken' };

interface Place {
  porter: Porter;
  limits: Limits;
  /** The runner's path to `STAGE.io`. */
  io: string;
  scratchBytes(): number;
}

export class Confined {
  readonly stdin: Writable | undefined;
  readonly stdout: Readable;
  readonly stderr: Readable;
  readonly control: Writable | undefined;
  /** By then, none of its processes is left. */
  readonly ended: Promise<Ending>;
  /** They stand in for the command's ends of the pipes, until it has opened those. */
  private readonly standIns: number[] = [];
  private launcherPid: number | undefined;
  private killedFor: Ending | undefined;

  constructor(
    private readonly place: Place,
    command: Command,
    signal: AbortSignal,
  ) {
    replaceForTasks(join(place.io, ORDER_FILE), orderFor(command, place.limits));
    this.stdout = this.connect('stdout');
    this.stderr = this.connect('stderr');
    if (command.hasStdinPipe) this.stdin = this.connect('stdin');
    if (command.hasControl) this.control = this.connect('control');
    this.ended = this.follow(signal);
  }

  private connect(name: (typeof PIPES)[number]): Socket {
    const { O_RDWR, O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;
    const path = join(this.place.io, name);
    const readable = name === 'stdout' || name === 'stderr';
    this.standIns.push(openSync(path, O_RDWR));
    const fd = openSync(path, (readable ? O_RDONLY : O_WRONLY) | O_NONBLOCK);
    return new Socket({ fd, readable, writable: !readable }).on('error', () => undefined);
  }

  private async follow(signal: AbortSignal): Promise<Ending> {
    const abort = () => this.kill({ kind: 'aborted' });
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    const watch = setTimeout(() => {
      // A process that vanishes while it is being measured is no cause for alarm.
      const again = () => this.launcherPid !== undefined && watch.refresh();
      this.measure().then(again, again);
    }, WATCH_EVERY_MS);

    let code: number | undefined;
    try {
      for await (const status of this.place.porter.carryOut()) {
        this.dismissStandIns();
        ({ 'child-pid': this.launcherPid, 'exit-code': code } = status);
        if (this.launcherPid !== undefined) watch.refresh();
        if (this.killedFor) this.kill(this.killedFor);
      }
      if (this.killedFor) return this.killedFor;
      if (code === undefined) return { kind: 'broken' };
      return this.scratchExcess() ?? { kind: 'exited', code };
    } finally {
      this.launcherPid = undefined;
      clearTimeout(watch);
      signal.removeEventListener('abort', abort);
      this.dismissStandIns();
      this.stdin?.destroy();
      this.control?.destroy();
    }
  }

  private dismissStandIns(): void {
    for (const fd of this.standIns.splice(0)) closeSync(fd);
  }

  private async measure(): Promise<void> {
    const { launcherPid, place } = this;
    const { memoryBytes } = place.limits;
    if (launcherPid === undefined) return;
    const excess = this.scratchExcess();
    if (excess) {
      this.kill(excess);
    } else if ((await memoryInUse(launcherPid)) > memoryBytes) {
      this.kill({ kind: 'over its limit', of: 'memory', limitBytes: memoryBytes });
    }
  }

  private scratchExcess(): Ending | undefined {
    const limitBytes = this.place.limits.scratchBytes;
    if (this.place.scratchBytes() <= limitBytes) return undefined;
    return { kind: 'over its limit', of: 'scratch space', limitBytes };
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

function orderFor(command: Command, limits: Limits): string {
  const { script, args = [], env, input, hasStdinPipe, hasControl } = command;
  const variables = {
    HOME: '/root',
    SHELL: '/bin/bash',
    PATH: `${KIT}/bin:${SYSTEM_PATH}`,
    ...env,
  };
  const dataKiB = (limits.memoryBytes + RESERVATION_BYTES) / 1024;
  const words = [
    hasStdinPipe ? `${STAGE.io}/stdin` : '/dev/null',
    hasControl ? `${STAGE.io}/control` : '/dev/null',
    ...commandArguments(input),
    ...Object.entries(variables).flatMap(([name, value]) => ['--setenv', name, value]),
    ...['/bin/sh', '-c', LAUNCHER, 'sh', `${limits.processes}`, `${dataKiB}`],
    ...[input?.target ?? '/dev/null', '--', script, 'bash', ...args],
  ];
  // It would split a word in two, and the second could be an option for bubblewrap.
  if (words.some((word) => word.includes('\0'))) throw new RangeError('a command holds NUL');
  return words.map((word) => `${word}\0`).join('');
}
