import { LOG_LEVELS, logFilterSchema, type LogLevel } from '@mobula/runtime';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseCount, parseDuration } from '../bench/notation.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';

const DEFAULT_LINES = 50;
const MAX_LINES = 50_000;
const ISO_TIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

interface Options {
  follow?: boolean;
  lines?: number;
  level?: LogLevel;
  grep?: string;
  request?: string;
  account?: string;
  status?: string;
  since?: number;
  until?: number;
  json?: boolean;
}

export function addLogs(program: Command): void {
  program
    .command('logs')
    .description("show the end of the instances' logs, merged by time")
    .argument('[names...]', 'instances, services or shards (default: all)')
    .option('-f, --follow', 'go on showing new lines, also of instances that start later')
    .option(
      '-n, --lines <count>',
      `how many to show (default: ${DEFAULT_LINES}, or with --since up to ${MAX_LINES})`,
      (text) => parseCount(text, 0, MAX_LINES),
    )
    .addOption(new Option('--level <level>', 'only this level and worse').choices(LOG_LEVELS))
    .option('--grep <text>', 'only lines that hold this text', checked('text'))
    .option('--request <id>', "only one request's lines", checked('requestId'))
    .option('--account <login>', 'only the requests that this account made', checked('account'))
    .option('--status <code>', 'only requests that ended so, such as 404 or 5xx', checked('status'))
    .option('--since <time>', 'such as 10m (ago) or 2030-01-31T12:00Z', parseTime)
    .addOption(new Option('--until <time>', 'the same').argParser(parseTime).conflicts('follow'))
    .option('--json', "print the records, in bunyan's format")
    .action(async (names: string[], options: Options, command: Command) => {
      const { follow = false, json = false, level, account, status, since, until } = options;
      const filter = {
        level,
        text: options.grep,
        requestId: options.request,
        account,
        status,
        since,
        until,
      };
      const lines = options.lines ?? (since === undefined ? DEFAULT_LINES : MAX_LINES);
      const cluster = await findRunningCluster(DataDir.of(command));
      const { showLogs } = await import('../logs/show-logs.ts');
      await showLogs(cluster, { names, filter, lines, follow, json });
    });
}

function checked(field: 'text' | 'requestId' | 'account' | 'status'): (text: string) => string {
  return (text) => {
    const { error } = logFilterSchema.shape[field].safeParse(text);
    if (error) throw new InvalidArgumentError(`${error.issues[0]?.message ?? ''}.`);
    return text;
  };
}

function parseTime(text: string): number {
  if (/^[\d.]+[a-z]+$/.test(text)) return Date.now() - parseDuration(text);
  const time = ISO_TIME.test(text) ? Date.parse(text) : NaN;
  if (!Number.isNaN(time)) return time;
  throw new InvalidArgumentError('Write it like 10m, or like 2030-01-31T12:00Z with its zone.');
}
