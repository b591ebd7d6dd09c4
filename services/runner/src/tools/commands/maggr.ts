import printf from 'printf';
import { asUsage, parseArguments, parseInteger } from '../arguments.ts';
import { readFileChunks } from '../local/streams.ts';
import { Groups, type Group, type Role } from '../records/groups.ts';
import { bytesOf, quoted, readLines, toRaw, withoutCr } from '../records/lines.ts';
import { isStatistic, STATISTICS } from '../records/statistics.ts';
import { UsageError, type Context } from '../tool.ts';

const MAX_REPORTED_LINES = 20;
const PRINT_BYTES = 64 * 1024;
const OPERATIONS = ['key', 'nop', ...Object.keys(STATISTICS)].join(' ');

export const usage = `maggr [-cN=OPS]... [-tN=FORMATS]... [-T FORMATS] [-d SEP] [-o SEP] [-i SEP] [-f FILE] [OPS]

Sums up columns of numbers, with a line of results for each key.

  OPS          what to do with the columns that no -c names (default: nop)
  -cN=OPS      what to do with column N, counted from 1, as in -c1=key -c2=sum,mean
  -tN=FORMATS  a printf format for each result of column N, as in -t2=%d,%.2f
  -T FORMATS   the formats of all other results
  -d SEP       what parts the input's columns (default: a space)
  -o SEP       what parts the output's columns (default: as -d)
  -i SEP       what parts the results of one column (default: a comma)
  -f FILE      read this instead of standard input
  -l           list the operations: ${OPERATIONS}`;

const FLAGS = {
  column: { type: 'string', short: 'c', multiple: true },
  'column-format': { type: 'string', short: 't', multiple: true },
  format: { type: 'string', short: 'T' },
  delimiter: { type: 'string', short: 'd' },
  'output-delimiter': { type: 'string', short: 'o' },
  'inner-delimiter': { type: 'string', short: 'i' },
  file: { type: 'string', short: 'f' },
  list: { type: 'boolean', short: 'l' },
} as const;

export async function run(args: string[], { stdin, print, warn }: Context): Promise<void> {
  const { flags, operands } = parseArguments(args, FLAGS, [0, 1]);
  if (flags.list) return print(`${OPERATIONS}\n`);
  if (!flags.column && operands.length === 0) throw new UsageError('no operations were given');

  const roles = byColumn('-c', flags.column, parseRole);
  const otherRole = parseRole(operands[0] ?? 'nop');
  const formats = byColumn('-t', flags['column-format'], parseFormats);
  const otherFormats = parseFormats(flags.format ?? '');
  const delimiter = toRaw(flags.delimiter || ' ');
  const layout: Layout = {
    roleOf: (column) => roles[column] ?? otherRole,
    formatOf: (column, nth) => formats[column]?.[nth] || otherFormats[nth] || otherFormats[0],
    betweenColumns: toRaw(flags['output-delimiter'] ?? '') || delimiter,
    betweenResults: toRaw(flags['inner-delimiter'] || ','),
  };

  const groups = new Groups(layout.roleOf);
  let [lineNumber, skipped] = [0, 0];
  for await (const lines of readLines(
    flags.file === undefined ? stdin : readFileChunks(flags.file),
  )) {
    for (const line of lines.map(withoutCr)) {
      lineNumber++;
      const column = line ? groups.add(line.split(delimiter)) : undefined;
      if (column !== undefined && ++skipped <= MAX_REPORTED_LINES) {
        warn(`maggr: line ${lineNumber} has no number in column ${column + 1}: ${quoted(line)}`);
      }
    }
  }

  let output = '';
  for (const group of groups) {
    output += `${render(group, layout)}\n`;
    if (output.length < PRINT_BYTES) continue;
    await print(bytesOf(output));
    output = '';
  }
  await print(bytesOf(output));
  if (skipped > 0) throw new Error(`the results leave out ${skipped} of ${lineNumber} lines`);
}

interface Layout {
  roleOf: (column: number) => Role;
  formatOf: (column: number, nth: number) => string | undefined;
  betweenColumns: string;
  betweenResults: string;
}

function render(group: Group, layout: Layout): string {
  const columns = group.flatMap((cell, column) => {
    const role = layout.roleOf(column);
    if (typeof cell === 'string') return cell;
    if (!cell || !Array.isArray(role)) return [];
    const results = role.map((statistic, nth) => {
      const [value, format] = [STATISTICS[statistic](cell), layout.formatOf(column, nth)];
      return format && Number.isFinite(value) ? printf(format, value) : String(value);
    });
    return results.join(layout.betweenResults);
  });
  return columns.join(layout.betweenColumns);
}

/** Parses settings such as `2=sum,mean`, and files them under their columns, from 0. */
function byColumn<T>(flag: string, settings: string[] = [], parse: (text: string) => T): T[] {
  const columns: T[] = [];
  for (const setting of settings) {
    const equals = setting.indexOf('=');
    if (equals < 0) throw new UsageError(`${flag} takes COLUMN=LIST, not "${setting}"`);
    const column = parseInteger(`the column of ${flag}`, setting.slice(0, equals), 1);
    columns[column - 1] = parse(setting.slice(equals + 1));
  }
  return columns;
}

function parseRole(list: string): Role {
  if (list === 'key' || list === 'nop') return list;
  return [...new Set(list.split(','))].map((name) => {
    if (isStatistic(name)) return name;
    if (name === 'key' || name === 'nop')
      throw new UsageError(`${name} must stand alone in "${list}"`);
    throw new UsageError(`there is no operation "${name}"; choose among ${OPERATIONS}`);
  });
}

/** Each is tried out now, so that a bad one does not fail after all the input has been read. */
function parseFormats(list: string): string[] {
  return list.split(',').map((format) => {
    if (format) asUsage(() => printf(format, 0), `the format "${format}"`);
    return toRaw(format);
  });
}
