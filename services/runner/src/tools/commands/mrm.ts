import { parseArguments, parseInteger } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { describe, list } from '../manta/directories.ts';
import { isTopLevel, resolvePath } from '../manta/paths.ts';
import { forEachInParallel, MAX_PARALLEL_REQUESTS } from '../parallel.ts';
import type { Context } from '../tool.ts';

export const usage = `mrm [-r] [-p REQUESTS] PATH...

Removes objects.

  -r           remove directories too, with all that is in them
  -p REQUESTS  how many to have under way at once (at most, and by default, ${MAX_PARALLEL_REQUESTS})`;

const FLAGS = {
  recursive: { type: 'boolean', short: 'r' },
  parallel: { type: 'string', short: 'p', default: String(MAX_PARALLEL_REQUESTS) },
} as const;

export async function run(args: string[], { env }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [1, Infinity]);
  const paths = operands.map((operand) => resolvePath(operand, env));
  const width = Math.min(parseInteger('-p', flags.parallel, 1), MAX_PARALLEL_REQUESTS);
  const client = new Client(env);

  // `mrm -r ~~/stor/$UNSET` must not empty the account before it fails.
  const topLevel = paths.find(isTopLevel);
  if (topLevel) throw new Error(`${topLevel} is a top-level directory, and cannot be removed`);

  async function remove(path: string) {
    await client.send({ method: 'DELETE', path });
  }

  async function removeTree(directory: string) {
    for await (const page of list(client, directory)) {
      const pathsOf = (type: string) =>
        page.filter((entry) => entry.type === type).map(({ name }) => `${directory}/${name}`);
      await forEachInParallel(pathsOf('object'), remove, width);
      for (const child of pathsOf('directory')) await removeTree(child);
    }
    await remove(directory);
  }

  for (const path of paths) {
    const { type } = await describe(client, path);
    if (type === 'object') await remove(path);
    else if (flags.recursive) await removeTree(path);
    else throw new Error(`${path} is a directory; -r removes it with all that is in it`);
  }
}
