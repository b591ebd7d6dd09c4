/** The logs that a supervisor keeps: its own, and one for each process that cannot keep its own. */
import {
  createLogger,
  DEFAULT_LOG_MAX_MB,
  LogFiles,
  type Logger,
  type LogLevel,
} from '@mobula/runtime';
import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';

const MAX_LINE_CHARS = 16 * 1024;

const POSTGRES_SEVERITY = /\] (LOG|WARNING|ERROR|FATAL|PANIC): /;
/** To PostgreSQL an error ends one statement, and a fatal one only a session. */
const POSTGRES_LEVELS: Record<string, LogLevel> = {
  WARNING: 'warn',
  ERROR: 'warn',
  FATAL: 'error',
  PANIC: 'fatal',
};

export class SupervisorLogs {
  private readonly opened = new Map<string, Logger>();

  constructor(readonly logDir: string) {}

  get own(): Logger {
    return this.open('supervisor', 'supervisor');
  }

  /** Logs what a process prints. A service prints only what Node says of it, such as its last words. */
  relay(child: ChildProcess, { name, service }: { name: string; service: string }): void {
    const isPostgres = service === 'postgres';
    const log = isPostgres ? this.open(service, name) : this.own.child({ printedBy: name });
    for (const input of [child.stdout, child.stderr]) {
      if (!input) continue;
      createInterface({ input }).on('line', (line) => {
        const level = isPostgres ? levelInPostgres(line) : 'warn';
        if (line !== '') log[level]('%s', line.slice(0, MAX_LINE_CHARS));
      });
    }
  }

  private open(service: string, instance: string): Logger {
    const known = this.opened.get(instance);
    if (known) return known;
    const files = new LogFiles({
      ...{ logDir: this.logDir, service, instance, maxBytes: DEFAULT_LOG_MAX_MB * 2 ** 20 },
      onLoss: (message) => log.error(message),
    });
    const log: Logger = createLogger(service, 'info', files).child({ instance });
    this.opened.set(instance, log);
    return log;
  }
}

function levelInPostgres(line: string): LogLevel {
  return POSTGRES_LEVELS[POSTGRES_SEVERITY.exec(line)?.[1] ?? ''] ?? 'info';
}
