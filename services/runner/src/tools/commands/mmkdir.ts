import { parseArguments } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { describeIfPresent, putDirectory, withParents } from '../manta/directories.ts';
import { HEADER_FLAG, headersFrom, ROLE_TAG_FLAG } from '../manta/headers.ts';
import { resolvePath } from '../manta/paths.ts';
import type { Context } from '../tool.ts';

export const usage = `mmkdir [-p] [-H HEADER]... [--role-tag ROLES] PATH...

Makes directories. One that exists is left as it is, unless there are headers or roles to set.

  -p                make missing parent directories
  -H HEADER         add "name: value" to the request
  --role-tag ROLES  tag the directory with these roles`;

const FLAGS = {
  ...HEADER_FLAG,
  ...ROLE_TAG_FLAG,
  parents: { type: 'boolean', short: 'p' },
} as const;

export async function run(args: string[], { env }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [1, Infinity]);
  const paths = operands.map((operand) => resolvePath(operand, env));
  const headers = headersFrom(flags);
  const client = new Client(env);

  for (const path of paths) {
    const present = await describeIfPresent(client, path);
    if (present?.type === 'object') throw new Error(`${path} is an object; remove it first`);
    if (present && Object.keys(headers).length === 0) continue;
    const make = () => putDirectory(client, path, headers);
    await (flags.parents ? withParents(client, path, make) : make());
  }
}
