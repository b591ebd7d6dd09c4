import { Argument, type Command, Option } from 'commander';
import { DEFAULT_ACCOUNT } from '../accounts/local-keys.ts';
import { parseCount, parseDuration } from '../bench/notation.ts';
import { DataDir } from '../cluster/data-dir.ts';

const MAX_OBJECTS = 1000;

interface Options {
  target?: string;
  account: string;
  objects: number;
  rounds?: number;
  interval: number;
  timeout: number;
  json?: boolean;
}

export function addLive(program: Command): void {
  const duration = (flags: string, help: string, preset: string) =>
    new Option(flags, help)
      .argParser((text) => parseDuration(text))
      .default(parseDuration(preset), preset);
  program
    .command('live')
    .description(
      'write and read as a client would, and say whenever either stops or starts working',
    )
    .addArgument(
      new Argument('[api]', "a bucket's names reach every shard, and a directory's only one")
        .choices(['buckets', 's3', 'manta'])
        .default('buckets'),
    )
    .option('-t, --target <url>', 'with the MANTA_* or AWS_* variables (default: this cluster)')
    .option('--account <login>', "this cluster's account to use", DEFAULT_ACCOUNT)
    .option(
      '--objects <n>',
      'small objects to write and read in each round',
      (text) => parseCount(text, 1, MAX_OBJECTS),
      16,
    )
    .option('-n, --rounds <n>', 'stop after this many (default: at Ctrl-C)', (text) =>
      parseCount(text, 1, Number.MAX_SAFE_INTEGER),
    )
    .addOption(duration('-i, --interval <time>', 'the pause between rounds', '1s'))
    .addOption(duration('--timeout <time>', 'after this long, a request is stuck', '5s'))
    .option('--json', 'print a line of JSON for every round')
    .action(async (kind: 'buckets' | 's3' | 'manta', options: Options, command: Command) => {
      const {
        target,
        account,
        objects,
        rounds = Infinity,
        interval,
        timeout,
        json = false,
      } = options;
      if (target !== undefined && !(/^https?:\/\//.test(target) && URL.canParse(target))) {
        command.error(
          `error: --target ${target} is not a URL that starts with http:// or https://`,
        );
      }
      if (timeout < 1) command.error('error: --timeout must be at least 1ms');
      const choice = { kind, target, account, dataDir: DataDir.of(command), timeoutMs: timeout };
      const { probeLiveness } = await import('../health/live.ts');
      if (!(await probeLiveness(choice, { objects, rounds, intervalMs: interval, json })))
        process.exitCode = 1;
    });
}
