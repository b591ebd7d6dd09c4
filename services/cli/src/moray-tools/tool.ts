/** What all the tools share: their common flags, their connection, and how they print. */
import type { MorayClient } from '@mobula/moray-client';
import {
  asError,
  createLogger,
  hasCode,
  isNamed,
  LOG_LEVELS,
  type LogLevel,
  NamedError,
} from '@mobula/runtime';
import { type Command, InvalidArgumentError } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { printable, printableJson } from '../output.ts';
import { chooseTarget, type TargetFlags, usageError } from './target.ts';

const MAX_PORT = 65_535;

interface CommonFlags extends TargetFlags {
  bootstrapDomain?: string;
  verbose?: number;
  /** Only morayping has this one. */
  wait?: boolean;
}

export function addTool(moray: Command, usage: string, description: string): Command {
  return moray
    .command(usage)
    .description(description)
    .helpOption('--help', 'show this help')
    .option(
      '-b, --bootstrap-domain <host[:port]>',
      'the DNS servers to ask ($MORAY_BOOTSTRAP_DOMAIN)',
    )
    .option('-h, --host <host>', "the server's name or address (from $MORAY_URL, or 127.0.0.1)")
    .option(
      '-p, --port <port>',
      "the server's port (from $MORAY_URL, or 2020)",
      integer(1, MAX_PORT),
    )
    .option('-S, --service <domain>', 'find a server by SRV records ($MORAY_SERVICE)')
    .option(
      '-v, --verbose',
      'log one level more to stderr; repeatable',
      (_, count?: number) => (count ?? 0) + 1,
    );
}

/** Runs `work` against the server that the command's flags and the environment choose. */
export async function withMoray(
  command: Command,
  work: (moray: MorayClient) => Promise<unknown>,
): Promise<void> {
  const flags = command.optsWithGlobals<CommonFlags>();
  try {
    const log = createLogger(command.name(), logLevel(flags.verbose ?? 0), process.stderr);
    const where = {
      target: chooseTarget(flags, process.env),
      bootstrap: flags.bootstrapDomain ?? (process.env.MORAY_BOOTSTRAP_DOMAIN || undefined),
      dataDir: DataDir.of(command),
    };
    const moray = await (await import('./connect.ts')).connect(where, flags.wait ?? false, log);
    await work(moray).finally(() => moray.close());
  } catch (error) {
    if (hasCode(error, 'EPIPE')) return;
    if (isNamed(error, 'UsageError')) command.error(`error: ${printable(error.message)}`);
    // Scripts and manuals know Moray's errors by name.
    const { name, message } = asError(error);
    throw error instanceof NamedError ? new Error(`${name}: ${message}`, { cause: error }) : error;
  }
}

function logLevel(verbosity: number): LogLevel {
  const wanted = process.env.LOG_LEVEL || 'fatal';
  const base = LOG_LEVELS.findIndex((level) => level === wanted.toLowerCase());
  if (base < 0) throw usageError(`LOG_LEVEL is "${wanted}"; use one of ${LOG_LEVELS.join(', ')}`);
  return LOG_LEVELS[base - verbosity] ?? 'trace';
}

/** A parser for a flag or an operand. */
export function integer(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`);
  };
}

export function parseJsonObject(text: string, source: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${source} is not JSON: ${asError(cause).message}`, { cause });
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Error(`${source} must be a JSON object, such as {"field": "value"}`);
  }
  return value as Record<string, unknown>;
}

/** Prints JSON at the pace of the reader, and rejects with EPIPE if the reader has left. */
export function emit(value: unknown, compact = false): Promise<void> {
  const json = printableJson(value, compact ? 0 : 2);
  return new Promise((resolve, reject) => {
    process.stdout.write(`${json}\n`, (error) => (error ? reject(error) : resolve()));
  });
}
