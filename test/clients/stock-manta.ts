import { execFile } from 'node:child_process';
import { dirname, join } from 'node:path';

const BIN = join(import.meta.dirname, '../node_modules/manta/bin');
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** The npm package's own tools, set up by the variables that `mobula env` prints. */
export function stockManta(env: Record<string, string | undefined>) {
  // The tools look for their key in ~/.ssh.
  const HOME = dirname(dirname(env.MANTA_KEY!));
  const options = {
    env: { ...env, HOME },
    encoding: 'buffer',
    maxBuffer: MAX_OUTPUT_BYTES,
  } as const;

  /** Resolves to the tool's output, or rejects with its error message. */
  return (tool: string, args: string[], input?: string | Buffer) =>
    new Promise<Buffer>((resolve, reject) => {
      const child = execFile(process.execPath, [join(BIN, tool), ...args], options, (error, out) =>
        error ? reject(new Error(error.message)) : resolve(out),
      );
      child.stdin!.end(input);
    });
}
