import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { needs, waitFor } from '../harness/index.ts';

const PTRACE_SCOPE = '/proc/sys/kernel/yama/ptrace_scope';

/** Whether strace is installed, and may attach to a process that is not its child. */
export function canTrace() {
  if (!needs('strace', 'strace')) return false;
  const isRestricted = existsSync(PTRACE_SCOPE) && Number(readFileSync(PTRACE_SCOPE, 'utf8')) > 0;
  if (!isRestricted || process.getuid!() === 0) return true;

  const message = 'strace may not attach: run as root, or set kernel.yama.ptrace_scope to 0';
  if (process.env.MOBULA_TEST_NO_SKIP) throw new Error(message);
  console.warn(`Skipping tests, because ${message}`);
  return false;
}

/** A system call, and the lines of the trace on which it began and returned. */
export interface SystemCall {
  text: string;
  began: number;
  returned: number;
}

/** Runs `work` with strace attached to every thread of some processes, and returns the calls it saw. */
export async function traced(
  pids: number[],
  file: string,
  options: string[],
  work: () => Promise<unknown>,
) {
  const strace = spawn('strace', [
    '-f',
    '-y',
    '-s',
    '40',
    '-o',
    file,
    ...options,
    '-p',
    pids.join(),
  ]);
  const closed = once(strace, 'close');
  let said = '';
  strace.stderr.on('data', (text: Buffer) => (said += text.toString()));
  try {
    await waitFor(() => pids.every((pid) => said.includes(`Process ${pid} attached`)));
    await work();
  } finally {
    strace.kill();
    await closed;
  }
  return parse(await readFile(file, 'utf8'));
}

function parse(trace: string) {
  const calls: SystemCall[] = [];
  const lastOfThread = new Map<string, SystemCall>();
  for (const [line, entry] of trace.split('\n').entries()) {
    const [, thread = '', text = ''] = /^(\d+) +(.*)/.exec(entry) ?? [];
    const call = text.startsWith('<... ') ? lastOfThread.get(thread) : undefined;
    if (call) {
      call.returned = line;
    } else {
      calls.push({
        text,
        began: line,
        returned: text.endsWith('<unfinished ...>') ? Infinity : line,
      });
      lastOfThread.set(thread, calls.at(-1)!);
    }
  }
  return calls;
}

/** Finds a call for each pattern, each begun only after the one before had returned. */
export function inOrder(calls: SystemCall[], patterns: RegExp[]) {
  let after = -1;
  return patterns.map((pattern) => {
    const call = calls.find(({ text, began }) => began > after && pattern.test(text));
    if (!call) {
      const trace = calls.map(({ text }) => text).join('\n');
      throw new Error(`no ${pattern} after line ${after} of:\n${trace}`);
    }
    after = call.returned;
    return call;
  });
}
