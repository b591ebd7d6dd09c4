import { runMobula } from '../harness/index.ts';

/** Runs `mobula bench` with only these variables. `words` is split at spaces, and `args` is not. */
export async function bench(words: string, args: string[] = [], env = {}) {
  const outcome = await runMobula(['bench', '--json', ...words.split(' '), ...args], { env });
  return { ...outcome, ...JSON.parse(outcome.stdout || '{}') };
}
