import { NamedError } from '@mobula/runtime';
import pg from 'pg';
import type { Statement } from './sql-text.ts';

/** The SQLSTATE codes that we act on. */
export const CODES = {
  deadlock: '40P01',
  duplicateTable: '42P07',
  indexRowTooLarge: '54000',
  lockTimeout: '55P03',
  syntax: '42601',
  timeout: '57014',
  uniqueViolation: '23505',
  /** Ours: raised by `expect_stamp`. */
  staleCatalog: 'MB001',
} as const;

/** The session is over, or the server is no longer a primary. */
const SESSION_ENDED = /^(08...|57P0.|25P0[34]|25006)$/;

/** PostgreSQL refused a statement, and undid its transaction. Moray names these `error`. */
export class DatabaseRefusal extends NamedError {
  readonly code: string;
  readonly constraint: string | undefined;
  readonly bucket: string | undefined;

  constructor(cause: pg.DatabaseError, statement: Statement) {
    const { code = '', constraint, message } = cause;
    super(code === CODES.timeout ? 'QueryTimeoutError' : 'error', message, { code });
    this.code = code;
    this.constraint = constraint;
    this.bucket = statement.bucket;
  }
}

/** The connection failed before any COMMIT was sent, so the work can be done again on another. */
export class BrokenConnection extends NamedError {
  constructor(cause: Error) {
    const message = `lost the connection to PostgreSQL: ${cause.message}`;
    super('NoDatabasePeersError', message, {}, { cause });
  }
}

export function isRefusal(error: unknown, ...codes: string[]): error is DatabaseRefusal {
  return error instanceof DatabaseRefusal && codes.includes(error.code);
}

/** Whether `error` came from a server that is still fit for the next statement. */
export function leavesSessionUsable(error: Error): error is pg.DatabaseError {
  return error instanceof pg.DatabaseError && !SESSION_ENDED.test(error.code ?? '');
}

export function outcomeUnknown(cause: Error): NamedError {
  const message = `the call may or may not have taken effect: ${cause.message}`;
  return new NamedError('ConnectionLostError', message, {}, { cause });
}
