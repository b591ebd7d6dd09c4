import { dirname, join } from 'node:path';
import { run } from '../harness/run.ts';

/** The npm package's own tools. */
export const MANTA_TOOLS = join(import.meta.dirname, '../node_modules/manta/bin');

/** `env` holds the variables that `mobula env` prints. */
export function runStockManta(
  env: Record<string, string>,
  tool: string,
  args: string[],
  input?: string,
) {
  // The tools look for their key in ~/.ssh.
  const HOME = dirname(dirname(env.MANTA_KEY!));
  return run(process.execPath, [join(MANTA_TOOLS, tool), ...args], {
    env: { ...env, HOME },
    input,
  });
}
