import { basename } from 'node:path';
import { parseArguments } from '../arguments.ts';
import { bodyOfFile, bodyOfStream, md5Of } from '../local/body.ts';
import { spoolAll } from '../local/spool.ts';
import { Client, isRefusal } from '../manta/client.ts';
import {
  COPIES_FLAG,
  HEADER_FLAG,
  headersFrom,
  PROGRESS_FLAGS,
  ROLE_TAG_FLAG,
} from '../manta/headers.ts';
import { resolvePath } from '../manta/paths.ts';
import { upload } from '../manta/upload.ts';
import type { Context } from '../tool.ts';

export const usage = `mput [-p] [-m] [-c COPIES] [-H HEADER]... [--role-tag ROLES] [-f FILE] PATH

Stores standard input as an object that is not an output of the task.

  -p                make missing parent directories
  -m                send the data's MD5 ahead of it, for the server to check
  -c COPIES         how many copies to keep
  -H HEADER         add "name: value" to the request
  --role-tag ROLES  tag the object with these roles
  -f FILE           read this instead; PATH may then be the directory to put it in`;

const FLAGS = {
  ...COPIES_FLAG,
  ...HEADER_FLAG,
  ...PROGRESS_FLAGS,
  ...ROLE_TAG_FLAG,
  parents: { type: 'boolean', short: 'p' },
  md5: { type: 'boolean', short: 'm' },
  file: { type: 'string', short: 'f' },
} as const;

const ONTO_DIRECTORY = ['OperationNotAllowedOnDirectory', 'OperationNotAllowedOnRootDirectory'];

export async function run(args: string[], { env, stdin }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [1, 1]);
  const path = resolvePath(operands[0] ?? '', env);
  const headers = headersFrom(flags);
  const client = new Client(env);

  const gather = (input: AsyncIterable<Buffer>) =>
    flags.md5 ? spoolAll(input, env) : bodyOfStream(input);
  const body = await (flags.file === undefined ? gather(stdin) : bodyOfFile(flags.file, gather));
  if (flags.md5) headers['content-md5'] = await md5Of(body);

  const object = { path, body, headers, makeParents: flags.parents };
  try {
    await upload(client, object);
  } catch (error) {
    const canRepeat = body.sizeBytes !== undefined;
    if (flags.file === undefined || !canRepeat || !isRefusal(error, ...ONTO_DIRECTORY)) throw error;
    await upload(client, { ...object, path: `${path}/${basename(flags.file)}` });
  }
}
