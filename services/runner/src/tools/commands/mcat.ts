import { parseArguments } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { outputHeaders, parseReducer, REDUCER_FLAG } from '../manta/outputs.ts';
import { resolvePath } from '../manta/paths.ts';
import { forEachInParallel } from '../parallel.ts';
import type { Context } from '../tool.ts';

export const usage = `mcat [-r REDUCER] PATH...

Makes objects that exist outputs of the task, without reading or copying them.

  -r REDUCER  send them to this reducer of the next phase, counted from 0`;

export async function run(args: string[], { env }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, REDUCER_FLAG, [1, Infinity]);
  const paths = operands.map((operand) => resolvePath(operand, env));
  const headers = { ...outputHeaders(parseReducer(flags.reducer)), 'x-manta-reference': 'true' };
  const client = new Client(env);

  await forEachInParallel(paths, async (path) => {
    await client.send({ method: 'PUT', path, headers });
  });
}
