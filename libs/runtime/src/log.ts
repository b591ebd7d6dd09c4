import bunyan from 'bunyan';
import { hostname } from 'node:os';
import type { Writable } from 'node:stream';
import { rememberLast } from './remember-last.ts';

export type Logger = bunyan;

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** The number by which a record states its level. */
export function levelNumber(level: LogLevel): number {
  return bunyan.resolveLevel(level);
}

export function levelName(level: number): string {
  return bunyan.nameFromLevel[level] ?? String(level);
}

/** Past this backlog lines are dropped: a stuck reader or a full disk must not exhaust memory. */
export const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;

/** Takes whole lines. A stream will do. */
export interface LogOutput {
  write(lines: string): unknown;
  readonly writableLength?: number;
}

/** Writes the lines of one event-loop turn with one system call. */
export class BufferedLines {
  private static unflushed: BufferedLines[] | undefined;
  private pending = '';

  constructor(private readonly outputs: LogOutput[]) {}

  write(line: string): void {
    if (this.pending === '') {
      if (!BufferedLines.unflushed) process.once('exit', BufferedLines.flushAll);
      if ((BufferedLines.unflushed ??= []).push(this) === 1) setImmediate(BufferedLines.flushAll);
    }
    this.pending += line;
  }

  flush(): void {
    const lines = this.pending;
    this.pending = '';
    if (lines === '') return;
    for (const output of this.outputs)
      if ((output.writableLength ?? 0) < MAX_BACKLOG_BYTES) output.write(lines);
  }

  private static readonly flushAll = (): void => {
    for (const buffered of BufferedLines.unflushed?.splice(0) ?? []) buffered.flush();
  };
}

/** A bunyan logger. Errors go in the `err` field. */
export function createLogger(
  name: string,
  level: LogLevel,
  output: LogOutput = process.stdout,
): Logger {
  const stream = output instanceof BufferedLines ? output : new BufferedLines([output]);
  return bunyan.createLogger({
    name,
    level,
    stream: stream as unknown as Writable,
    serializers: { err: serializeError },
  });
}

/** Logs at the level `info`. `members` is JSON text: the record's own fields and its `msg`. */
export type RawLog = (members: string) => void;

/** For a record that every request writes, and that bunyan would take too long to make. */
export function createRawLog(name: string, instance: string, output: LogOutput): RawLog {
  const common = { name, instance, hostname: hostname(), pid: process.pid, level: bunyan.INFO };
  const head = JSON.stringify(common).slice(0, -1);
  const secondOf = rememberLast((seconds: number) =>
    new Date(seconds * 1000).toISOString().slice(0, -'000Z'.length),
  );
  return (members) => {
    const now = Date.now();
    const time = secondOf(Math.floor(now / 1000)) + String(now % 1000).padStart(3, '0');
    output.write(`${head},${members},"time":"${time}Z","v":0}\n`);
  };
}

function serializeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message, stack, cause } = error;
  const code = 'code' in error ? error.code : undefined;
  return { name, message, code, stack, cause: serializeError(cause) };
}
