import { parseArguments } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { headersFrom, ROLE_TAG_FLAG } from '../manta/headers.ts';
import { encodePath, resolvePath } from '../manta/paths.ts';
import type { Context } from '../tool.ts';

export const usage = `mln [--role-tag ROLES] SOURCE PATH

Makes a snaplink: an independent object at PATH with the bytes that SOURCE has now.

  --role-tag ROLES  tag the new object with these roles`;

export async function run(args: string[], { env }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, ROLE_TAG_FLAG, [2, 2]);
  const [source = '', path = ''] = operands.map((operand) => resolvePath(operand, env));
  const link = { 'content-type': 'application/json; type=link', location: encodePath(source) };
  await new Client(env).send({ method: 'PUT', path, headers: { ...headersFrom(flags), ...link } });
}
