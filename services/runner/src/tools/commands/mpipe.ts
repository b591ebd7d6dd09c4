import { parseArguments } from '../arguments.ts';
import { bodyOfFile } from '../local/body.ts';
import { spoolAll } from '../local/spool.ts';
import { Client } from '../manta/client.ts';
import { HEADER_FLAG, headersFrom } from '../manta/headers.ts';
import { newOutputPath, outputHeaders, parseReducer, REDUCER_FLAG } from '../manta/outputs.ts';
import { resolvePath } from '../manta/paths.ts';
import { upload } from '../manta/upload.ts';
import type { Context } from '../tool.ts';

export const usage = `mpipe [-p] [-r REDUCER] [-H HEADER]... [-f FILE] [PATH]

Stores standard input as an output of the task, and prints its path. Without PATH, it gets a new
name in the job's directory.

  -p          make missing parent directories
  -r REDUCER  send it to this reducer of the next phase, counted from 0
  -H HEADER   add "name: value" to the request
  -f FILE     read this instead of standard input`;

const FLAGS = {
  ...HEADER_FLAG,
  ...REDUCER_FLAG,
  parents: { type: 'boolean', short: 'p' },
  file: { type: 'string', short: 'f' },
} as const;

export async function run(args: string[], { env, stdin, print }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [0, 1]);
  const [given] = operands;
  const path = given === undefined ? newOutputPath(env) : resolvePath(given, env);
  const headers = { ...headersFrom(flags), ...outputHeaders(parseReducer(flags.reducer)) };
  const client = new Client(env);

  const spool = (input: AsyncIterable<Buffer>) => spoolAll(input, env);
  const body = await (flags.file === undefined ? spool(stdin) : bodyOfFile(flags.file, spool));
  await upload(client, { path, body, headers, makeParents: flags.parents ?? given === undefined });
  await print(`${path}\n`);
}
