import { createWriteStream } from 'node:fs';
import { posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArguments } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { download } from '../manta/download.ts';
import { HEADER_FLAG, headersFrom, PROGRESS_FLAGS } from '../manta/headers.ts';
import { resolvePath } from '../manta/paths.ts';
import { UsageError, type Context } from '../tool.ts';

export const usage = `mget [-H HEADER]... [-o FILE | -O] PATH...

Writes objects to standard output, one after another.

  -H HEADER  add "name: value" to the request
  -o FILE    write to this file instead
  -O         write each to a file with the last part of its name`;

const FLAGS = {
  ...HEADER_FLAG,
  ...PROGRESS_FLAGS,
  output: { type: 'string', short: 'o' },
  'remote-name': { type: 'boolean', short: 'O' },
} as const;

export async function run(args: string[], { env, print }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [1, Infinity]);
  const { output, 'remote-name': isNamedAlike } = flags;
  if (output !== undefined && isNamedAlike) throw new UsageError('give -o or -O, but not both');
  const paths = operands.map((operand) => resolvePath(operand, env));
  const headers = headersFrom(flags);
  const client = new Client(env);

  for (const [nth, path] of paths.entries()) {
    // The request comes first, so that a refusal leaves the file as it was.
    const chunks = await download(client, path, headers);
    const file = isNamedAlike ? posix.basename(path) : output;
    if (file === undefined) {
      for await (const chunk of chunks) await print(chunk);
    } else {
      await pipeline(chunks, createWriteStream(file, { flags: nth > 0 && output ? 'a' : 'w' }));
    }
  }
}
