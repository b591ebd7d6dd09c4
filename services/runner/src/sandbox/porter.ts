/*
 * A cell's one lasting process: a shell that starts each command's bubblewrap when told to. Forking the
 * runner itself would cost more than a small task does. No command can see or signal the porter.
 *
 * First it runs Node once, to open the proxy's port in the cell's network and pass the socket out.
 */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:net';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { FILTER, KIT } from './kit.ts';
import { cellArguments, type CellLayout, STAGE } from './layout.ts';

export const SYSTEM_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';
export const CONTROL_FD = 5;
/** In `STAGE.io`: the next command's stdin, its control pipe and its arguments, each ended by NUL. */
export const ORDER_FILE = 'order';

const PROXY_PORT = 8080;
export const PROXY_URL = `http://127.0.0.1:${PROXY_PORT}`;
const MAX_START_MS = 30_000;
const MAX_OPEN_FILES = 1024;

const OPEN_PORT = `
  const server = require('node:net').createServer();
  server.listen(${PROXY_PORT}, '127.0.0.1', () => process.send(process.ppid, server));
  process.on('disconnect', () => process.exit());`;

/** Whatever started the runner may have left it descriptors, which no task must inherit. */
const SCRIPT = `
  ${KIT}/bin/node -e "$2" </dev/null || exit
  unset "\${!NODE_@}"
  for fd in /proc/self/fd/*; do fd=\${fd##*/}; ((fd > 2)) && exec {fd}>&-; done
  ulimit -c 0 -q 0 -n ${MAX_OPEN_FILES} && echo 1000 >/proc/self/oom_score_adj || exit
  exec 2>/dev/null
  while read -r; do
    mapfile -d '' order <${STAGE.io}/${ORDER_FILE}
    "$1" --json-status-fd 3 --seccomp 4 "\${order[@]:2}" 3>&1 4<${KIT}/${FILTER} \\
      <"\${order[0]}" ${CONTROL_FD}<"\${order[1]}" >${STAGE.io}/stdout 2>${STAGE.io}/stderr
    echo
  done`;

export interface PorterOptions extends CellLayout {
  bubblewrap: string;
  /** For a runner that is root: whom to run as. Any other runner has only itself to offer. */
  uid: number | undefined;
}

/** What bubblewrap says of a command. It gives an exit code only if the sandbox was completed. */
export interface Status {
  'child-pid'?: number;
  'exit-code'?: number;
}

type Process = ChildProcess & { stdin: Writable; stdout: Readable; stderr: Readable };

export class Porter {
  private readonly lines: AsyncIterator<string>;

  private constructor(
    private readonly child: Process,
    readonly pid: number,
    /** Gets the connections to `PROXY_URL`. */
    readonly listener: Server,
  ) {
    child.stdin.on('error', () => undefined);
    this.lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  }

  static async start(options: PorterOptions): Promise<Porter> {
    const { bubblewrap, uid } = options;
    const args = [
      ...['--unshare-net', '--die-with-parent', ...cellArguments(options)],
      ...(uid === undefined ? ['--unshare-user'] : dropRoot(uid)),
      ...['/bin/bash', '--norc', '-c', SCRIPT, 'porter', bubblewrap, OPEN_PORT],
    ];
    const child = spawn(bubblewrap, args, {
      cwd: '/',
      env: { PATH: SYSTEM_PATH },
      stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
    }) as Process;

    const patience = setTimeout(() => child.kill('SIGKILL'), MAX_START_MS);
    const said = text(child.stderr).catch(() => '');
    const failure = once(child, 'exit').then(async () => {
      throw new Error((await said).trim() || `${bubblewrap} ended without a word`);
    });
    try {
      const opened = await Promise.race([once(child, 'message'), failure]);
      if (child.connected) child.disconnect();
      return new Porter(child, ...(opened as [number, Server]));
    } finally {
      clearTimeout(patience);
    }
  }

  /** Runs the command in `ORDER_FILE`, and ends when that has. */
  async *carryOut(): AsyncGenerator<Status> {
    this.child.stdin.write('\n');
    while (true) {
      const line = await this.lines.next();
      if (line.done || line.value === '') return;
      yield JSON.parse(line.value) as Status;
    }
  }

  stop(): void {
    this.listener.close();
    this.child.kill('SIGKILL');
  }
}

/**
 * Bubblewrap keeps no capability, so its death could not signal another user's process. The shell in
 * between stays root, and passes that death on.
 */
function dropRoot(uid: number): string[] {
  const identity = [`--reuid=${uid}`, `--regid=${uid}`, '--clear-groups'];
  return ['/bin/sh', '-c', '"$@"; exit', 'sh', 'setpriv', ...identity, '--pdeathsig=KILL'];
}
