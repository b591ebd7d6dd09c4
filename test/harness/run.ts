import { execFile, type ExecFileOptions } from 'node:child_process';
import { join } from 'node:path';

/** The built command. */
export const MOBULA = join(import.meta.dirname, '../../dist/mobula.js');

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

type Options = ExecFileOptions & { input?: string | Buffer };

/** Runs a program to its end. A failure is an outcome like any other. */
export function run(file: string, args: string[], { input, ...options }: Options = {}) {
  return new Promise<Outcome>((resolve) => {
    const settings = { maxBuffer: MAX_OUTPUT_BYTES, ...options, encoding: 'utf8' } as const;
    const child = execFile(file, args, settings, (_error, stdout, stderr) => {
      resolve({ status: child.exitCode, stdout, stderr });
    });
    child.stdin!.on('error', () => undefined).end(input);
  });
}

export function runMobula(args: string[], options?: Options) {
  return run(process.execPath, [MOBULA, ...args], options);
}

export async function childrenOf(pid: number) {
  const { stdout } = await run('ps', ['-o', 'pid=', '--ppid', `${pid}`]);
  return stdout.split('\n').filter(Boolean).map(Number);
}
