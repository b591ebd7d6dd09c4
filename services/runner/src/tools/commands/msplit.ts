import { asUsage, parseArguments, parseInteger } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { MAX_REDUCERS, newOutputPath, outputHeaders } from '../manta/outputs.ts';
import { upload } from '../manta/upload.ts';
import { forEachInParallel } from '../parallel.ts';
import { quoted, readLines, toRaw, withoutCr } from '../records/lines.ts';
import { Partition } from '../records/partition.ts';
import * as routing from '../records/routing.ts';
import { messageOf, UsageError, type Context } from '../tool.ts';

export const usage = `msplit -n REDUCERS [-d SEP] [-f FIELDS] [-j] [-e CODE] [-i] [-z]

Deals the lines of standard input out to the next phase's reducers. Equal keys go to the same one.

  -n REDUCERS  how many the next phase has
  -d SEP       what parts a line's fields (default: a tab)
  -f FIELDS    the fields that make the key, counted from 1, as in 5,3 (default: 1)
  -j           lines are JSON, and -f names properties, as in id,user.name
  -e CODE      JavaScript that gives the key, from "line" or, with -j, from "this"
  -i           the key is the reducer's number, from 0, and is not hashed
  -z           compress the outputs with gzip`;

const FLAGS = {
  reducers: { type: 'string', short: 'n' },
  delimiter: { type: 'string', short: 'd' },
  fields: { type: 'string', short: 'f', multiple: true },
  json: { type: 'boolean', short: 'j' },
  exec: { type: 'string', short: 'e' },
  index: { type: 'boolean', short: 'i' },
  gzip: { type: 'boolean', short: 'z' },
} as const;

export async function run(args: string[], { env, stdin }: Context): Promise<void> {
  const { flags } = parseArguments(args, FLAGS, [0, 0]);
  if (flags.reducers === undefined) throw new UsageError('-n must give the number of reducers');
  const count = parseInteger('-n', flags.reducers, 1, MAX_REDUCERS);
  const keyOf = chooseKey(flags);
  const reducerOf = flags.index ? routing.reducerByIndex(count) : routing.reducerByHash(count);
  const client = new Client(env);

  // Each block becomes a gzip member. Reducers read their inputs joined, so they expect several.
  const encode = flags.gzip ? (await import('node:zlib')).gzipSync : (block: Buffer) => block;
  const partitions = Array.from({ length: count }, () => new Partition(env, encode));
  let lineNumber = 0;
  const route = (line: string) => {
    lineNumber++;
    // Among JSON records a blank line is no error, but it has no key.
    if (flags.json && /^[ \t]*$/.test(line)) return 0;
    try {
      return reducerOf(keyOf(line));
    } catch (cause) {
      throw new Error(`line ${lineNumber}, ${quoted(line)}: ${messageOf(cause)}`, { cause });
    }
  };
  for await (const lines of readLines(stdin)) {
    for (const line of lines) partitions[route(withoutCr(line))]?.add(line);
  }

  const outputs = partitions.map((partition, reducer) => ({
    path: newOutputPath(env),
    body: partition.finish(),
    headers: { 'content-type': 'application/octet-stream', ...outputHeaders(reducer) },
    makeParents: true,
  }));
  // The first goes alone, and makes the directory for them all.
  for (const batch of [outputs.slice(0, 1), outputs.slice(1)]) {
    await forEachInParallel(batch, (output) => upload(client, output));
  }
}

interface KeyFlags {
  delimiter?: string;
  fields?: string[];
  json?: boolean;
  exec?: string;
}

function chooseKey({ delimiter = '\t', fields, json = false, exec }: KeyFlags): routing.KeyOf {
  if (exec !== undefined) return asUsage(() => routing.keyFromCode(exec, { isJson: json }), '-e');
  if (delimiter === '' || delimiter.includes('\n')) {
    throw new UsageError('-d can be neither empty nor hold a newline');
  }
  const names = fields?.flatMap((list) => list.split(','));
  if (json) {
    if (!names) throw new UsageError('-j needs -f or -e to say what the key is');
    return routing.keyFromProperties(names, toRaw(delimiter));
  }
  const numbers = names?.map((name) => parseInteger('a field', name, 1)) ?? [1];
  return routing.keyFromFields(numbers, toRaw(delimiter));
}
