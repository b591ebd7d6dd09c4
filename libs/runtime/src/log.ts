import bunyan from 'bunyan';
import type { Writable } from 'node:stream';

export type Logger = bunyan;

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Past this backlog lines are dropped: a stuck log reader must not exhaust memory. */
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;

/** Writes the lines of one event-loop turn with one system call. */
class BufferedLines {
  private pending = '';

  constructor(private readonly output: Writable) {}

  write(line: string): void {
    if (this.pending === '') {
      setImmediate(this.flush);
      process.once('exit', this.flush);
    }
    this.pending += line;
  }

  private readonly flush = (): void => {
    process.off('exit', this.flush);
    if (this.output.writableLength < MAX_BACKLOG_BYTES) this.output.write(this.pending);
    this.pending = '';
  };
}

/** A bunyan logger. Errors go in the `err` field. */
export function createLogger(
  name: string,
  level: LogLevel,
  output: Writable = process.stdout,
): Logger {
  return bunyan.createLogger({
    name,
    level,
    stream: new BufferedLines(output) as unknown as Writable,
    serializers: { err: serializeError },
  });
}

function serializeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message, stack, cause } = error;
  const code = 'code' in error ? error.code : undefined;
  return { name, message, code, stack, cause: serializeError(cause) };
}
