import { parseArguments } from '../arguments.ts';
import { Spool } from '../local/spool.ts';
import { Client } from '../manta/client.ts';
import { COPIES_FLAG, HEADER_FLAG, headersFrom } from '../manta/headers.ts';
import { resolvePath } from '../manta/paths.ts';
import { upload } from '../manta/upload.ts';
import { OutputClosed, type Context } from '../tool.ts';

export const usage = `mtee [-p] [-c COPIES] [-H HEADER]... PATH

Copies standard input to standard output, and to an object that is not an output of the task.

  -p         make missing parent directories
  -c COPIES  how many copies to keep
  -H HEADER  add "name: value" to the request`;

const FLAGS = { ...COPIES_FLAG, ...HEADER_FLAG, parents: { type: 'boolean', short: 'p' } } as const;

export async function run(args: string[], { env, stdin, print }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [1, 1]);
  const path = resolvePath(operands[0] ?? '', env);
  const headers = headersFrom(flags);
  const client = new Client(env);

  const spool = new Spool(env);
  let hasReader = true;
  for await (const chunk of stdin) {
    spool.write(chunk);
    try {
      if (hasReader) await print(chunk);
    } catch (error) {
      // The object is to be whole even after `mtee PATH | head`.
      if (!(error instanceof OutputClosed)) throw error;
      hasReader = false;
    }
  }
  await upload(client, { path, body: spool.finish(), headers, makeParents: flags.parents });
}
