import { join } from 'node:path';
import { MOBULA, run } from '../harness/run.ts';

const STOCK_TOOLS = join(import.meta.dirname, '../node_modules/moray/bin');

/** The arguments with which Node runs a tool, for each set of tools. */
export const TOOLSETS = {
  stock: (tool: string) => [join(STOCK_TOOLS, tool)],
  mobula: (tool: string) => [MOBULA, 'moray', tool],
};

export type Toolset = keyof typeof TOOLSETS;

/** Runs tools that see only `env`. Given an IP address, the stock ones make no DNS query. */
export function toolsOf(toolset: Toolset, env: Record<string, string>, input?: string | Buffer) {
  const attempt = (tool: string, ...args: string[]) =>
    run(process.execPath, [...TOOLSETS[toolset](tool), ...args], { env, input });

  async function succeed(tool: string, ...args: string[]) {
    const outcome = await attempt(tool, ...args);
    if (outcome.status !== 0) throw new Error(`${tool} ${args.join(' ')}: ${outcome.stderr}`);
    return outcome;
  }

  return {
    attempt,
    succeed,
    text: async (tool: string, ...args: string[]) => (await succeed(tool, ...args)).stdout,
  };
}
