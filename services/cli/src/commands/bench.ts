import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_ACCOUNT } from '../accounts/local-keys.ts';
import {
  type Operation,
  parseCount,
  parseDuration,
  parseMix,
  parseName,
  parseSize,
  parseSizes,
  type Weighted,
} from '../bench/notation.ts';
import { type Addressing, ADDRESSINGS, MAX_OBJECTS } from '../bench/population.ts';
import { type Format, FORMATS, REPORTERS } from '../bench/report.ts';
import { TARGET_KINDS, type TargetKind } from '../bench/targets/target.ts';
import { DataDir } from '../cluster/data-dir.ts';

const MAX_CONCURRENCY = 20_000;
const DEFAULT_DURATION_MS = 10_000;

interface Options {
  target?: string;
  account: string;
  sizes?: Weighted<number>;
  workload: Weighted<Operation>;
  addressing: Addressing;
  concurrency: number;
  sleep: number;
  duration?: number;
  operations?: number;
  bytes?: number;
  warmup: number;
  objects?: number;
  keep?: string;
  clean?: string;
  timeout: number;
  format: Format;
  json?: boolean;
  interval: number;
  statemap?: string;
}

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .description('put a store under load, verify what it returns, and report its speed')
    .addArgument(new Argument('[kind]', 'what to speak').choices(TARGET_KINDS).default('s3'))
    .option('-t, --target <url>', "a URL, or fs's directory (default: the local cluster)")
    .option('--account <login>', "the local cluster's account to use", DEFAULT_ACCOUNT);

  const option = (flags: string, help: string, parse: (text: string) => unknown, preset = '') => {
    const added = new Option(flags, help).argParser((text) => parse(text));
    command.addOption(preset ? added.default(parse(preset), preset) : added);
  };
  const count = (least: number, most: number) => (text: string) => parseCount(text, least, most);
  const oneOf = (names: readonly string[]) => (text: string) => parseName(text, names);
  const milliseconds = (text: string) => parseDuration(text, 'ms');

  option('-d, --sizes <list>', 'such as 128k:8,512k,1m (default: 128k,256k,512k)', parseSizes);
  option('-w, --workload <list>', 'read, write, delete, head, list: r:8,w:2,d', parseMix, 'r,w');
  option('-q, --addressing <order>', ADDRESSINGS.join(', '), oneOf(ADDRESSINGS), 'random');
  option('-c, --concurrency <n>', 'requests in flight', count(1, MAX_CONCURRENCY), '1');
  option('-s, --sleep <ms>', "each worker's pause after a request", milliseconds, '0');
  option('--duration <time>', 'stop after this long (default: 10s, if nothing else)', parsePeriod);
  option('-n, --operations <n>', 'stop after this many', count(0, Number.MAX_SAFE_INTEGER));
  option('--bytes <size>', 'stop after reading and writing this much', parseSize);
  option('--warmup <time>', 'run unmeasured for this long first', parseDuration, '0s');
  option('--objects <n>', 'first write objects until there are this many', count(0, MAX_OBJECTS));
  option('--keep <file>', 'keep the objects, listed in this file; reuse any it lists', String);
  option('--clean <file>', 'only remove the objects that were kept in this file', String);
  option('--timeout <time>', 'give up on a silent or failing target', parsePeriod, '30s');
  option('-f, --format <format>', FORMATS.join(', '), oneOf(FORMATS), 'human');
  option('-i, --interval <time>', 'how often to report progress', parsePeriod, '2s');
  option('-D, --statemap <file>', "record each worker's states, for the statemap tool", String);
  command.option('--json', 'the same as --format json').action(bench);
}

function parsePeriod(text: string): number {
  const ms = parseDuration(text);
  if (ms < 1) throw new InvalidArgumentError('Give at least 1ms.');
  return ms;
}

async function bench(kind: TargetKind, options: Options, command: Command): Promise<void> {
  const problem = usageProblem(kind, options);
  if (problem) command.error(`error: ${problem}`);
  const { target, account, duration, operations, bytes } = options;
  const choice = {
    kind,
    target,
    account,
    dataDir: DataDir.of(command),
    timeoutMs: options.timeout,
  };

  const { cleanKept, runBench } = await import('../bench/run.ts');
  if (options.clean !== undefined) return cleanKept(options.clean, choice);
  const unlimited = operations === undefined && bytes === undefined;
  const { total, endedBy } = await runBench({
    ...choice,
    sizes: options.sizes,
    mix: options.workload,
    addressing: options.addressing,
    concurrency: options.concurrency,
    sleepMs: options.sleep,
    limits: {
      durationMs: duration ?? (unlimited ? DEFAULT_DURATION_MS : Infinity),
      operations: operations ?? Infinity,
      bytes: bytes ?? Infinity,
    },
    warmupMs: options.warmup,
    intervalMs: options.interval,
    objects: options.objects,
    keep: options.keep,
    statemap: options.statemap,
    reporter: REPORTERS[options.json ? 'json' : options.format],
  });
  if (total.errors + total.corrupt > 0 || endedBy === 'failures') process.exitCode = 1;
}

function usageProblem(kind: TargetKind, options: Options): string | undefined {
  const { target, workload, sizes } = options;
  const has = (operation: Operation) => workload.some(({ value }) => value === operation);
  if (target === '') return '--target is empty';
  if (target === undefined) {
    if (kind === 'fs' || kind === 'webdav') return `${kind} needs --target`;
  } else if (kind !== 'fs' && !(/^https?:\/\//.test(target) && URL.canParse(target))) {
    return `--target ${target} is not a URL that starts with http:// or https://`;
  }
  if (kind === 'mako' && has('list')) return 'a mako has no listings; take l out of --workload';
  if (options.keep !== undefined && options.clean !== undefined) {
    return 'give --keep or --clean, not both';
  }
  const movesBytes = (has('read') || has('write')) && !sizes?.every(({ value }) => value === 0);
  if (options.bytes !== undefined && !movesBytes) {
    return 'this workload moves no bytes, so --bytes would never stop it';
  }
  return undefined;
}
