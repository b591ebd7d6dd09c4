import { posix } from 'node:path';
import { parseArguments } from '../arguments.ts';
import { Client } from '../manta/client.ts';
import { describe, list, type Entry } from '../manta/directories.ts';
import { resolvePath } from '../manta/paths.ts';
import { UsageError, type Context } from '../tool.ts';

/** An entry older than this is shown with its year instead of its time of day. */
const RECENT_MS = 183 * 24 * 3600 * 1000;

export const usage = `mls [-l [-h] | -j] [-t] [-r] [-m MARKER] [--type d|o] [PATH]...

Lists directories (default: ~~/stor).

  -l          show owner, size and time
  -h          show sizes with K, M, G or T
  -j          show each entry as JSON
  -t          sort by time, newest first
  -r          reverse the order
  -m MARKER   start at this name or, with -t, this time
  --type d|o  show only directories, or only objects`;

const FLAGS = {
  long: { type: 'boolean', short: 'l' },
  'human-readable': { type: 'boolean', short: 'h' },
  json: { type: 'boolean', short: 'j' },
  time: { type: 'boolean', short: 't' },
  reverse: { type: 'boolean', short: 'r' },
  marker: { type: 'string', short: 'm' },
  type: { type: 'string' },
} as const;

export async function run(args: string[], { env, print }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [0, Infinity]);
  const given = operands.length > 0 ? operands : ['~~/stor'];
  const paths = given.map((operand) => resolvePath(operand, env));
  const { marker, reverse, time: byTime } = flags;
  const options = { marker, reverse, byTime, type: parseType(flags.type) };
  const client = new Client(env);

  const show = (parent: string, entries: Entry[]) => {
    const lines = entries.map((entry) => {
      if (flags.json) return JSON.stringify({ ...entry, parent });
      if (flags.long) return longLine(entry, parent, flags['human-readable'] ? inUnits : String);
      return escaped(entry.name) + (entry.type === 'directory' ? '/' : '');
    });
    return print(lines.map((line) => `${line}\n`).join(''));
  };
  for (const path of paths) {
    const entry = await describe(client, path);
    if (entry.type === 'object') await show(posix.dirname(path), [entry]);
    else for await (const page of list(client, path, options)) await show(path, page);
  }
}

function parseType(letter: string | undefined): Entry['type'] | undefined {
  if (letter === undefined) return undefined;
  if (letter === 'd' || letter === 'o') return letter === 'd' ? 'directory' : 'object';
  throw new UsageError(`--type must be d or o, not "${letter}"`);
}

function longLine(entry: Entry, parent: string, showSize: (sizeBytes: number) => string): string {
  const mode = entry.type === 'directory' ? 'drwxr-xr-x' : '-rwxr-xr-x';
  const size = showSize(entry.size ?? 0).padStart(13);
  const time = new Date(entry.mtime);
  const [, day, month, year, clock] = time.toUTCString().split(' ');
  const when = Date.now() - time.getTime() < RECENT_MS ? clock?.slice(0, 5) : year?.padStart(5);
  return [mode, 1, parent.split('/')[1], size, month, day, when, escaped(entry.name)].join(' ');
}

function inUnits(sizeBytes: number): string {
  const power = [1, 2, 3, 4].findLast((candidate) => sizeBytes >= 1024 ** candidate) ?? 0;
  return `${Number((sizeBytes / 1024 ** power).toFixed(2))}${' KMGT'.charAt(power)}`.trimEnd();
}

/** Control characters and backslashes are written as in JSON, so that a name takes one line. */
function escaped(name: string): string {
  return JSON.stringify(name).slice(1, -1).replaceAll('\\"', '"');
}
