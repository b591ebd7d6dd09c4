import * as z from 'zod';
import { levelNumber, LOG_LEVELS } from '../log.ts';
import { splitRequestIds } from '../request-ids.ts';

const MAX_TEXT_CHARS = 1024;
const text = z.string().min(1).max(MAX_TEXT_CHARS);

/** A line must meet every condition that is given. */
export const logFilterSchema = z.object({
  /** The least severe level. */
  level: z.enum(LOG_LEVELS).optional(),
  /** Anywhere in the line, as JSON spells it. */
  text: text.optional(),
  requestId: text.optional(),
  /** The caller's login. */
  account: text.optional(),
  /** Such as `404` or `5xx`. */
  status: z
    .string()
    .regex(/^[1-5][\dx]{2}$/, 'expected a status such as 404 or 5xx')
    .optional(),
  /** Epoch milliseconds. */
  since: z.number().optional(),
  until: z.number().optional(),
});

export type LogFilter = z.output<typeof logFilterSchema>;

export interface LoggedError {
  name: string;
  code?: string;
  message: string;
  cause?: LoggedError;
}

/** The fields by which records are picked and shown. Each has others too. */
export interface LogRecord {
  name: string;
  instance?: string;
  level: number;
  time: string;
  msg: string;
  /** A shared call has those of all its requests. */
  req_id?: string;
  req?: { caller?: { login?: string } };
  res?: { statusCode?: number };
  err?: LoggedError;
}

/** Undefined for what is no record, such as half a line that a power cut left. */
export function parseRecord(line: string): LogRecord | undefined {
  try {
    const record = JSON.parse(line) as Partial<LogRecord> | null;
    return typeof record?.time === 'string' ? (record as LogRecord) : undefined;
  } catch {
    return undefined;
  }
}

/** Texts that every matching line holds. Looking for them is far quicker than parsing. */
export function hallmarksOf({ text, requestId, account, status }: LogFilter): string[] {
  const login = account && `"login":${JSON.stringify(account)}`;
  const code = status && `"statusCode":${status.replace(/x.*/, '')}`;
  return [text, requestId, login, code].filter((hallmark) => hallmark !== undefined);
}

/** For a record whose line has the filter's hallmarks. */
export function matches(record: LogRecord, filter: LogFilter): boolean {
  const { level = 'trace', since = -Infinity, until = Infinity } = filter;
  const { requestId, account, status } = filter;
  const time = Date.parse(record.time);
  return (
    record.level >= levelNumber(level) &&
    time >= since &&
    time <= until &&
    (requestId === undefined || splitRequestIds(record.req_id ?? '').includes(requestId)) &&
    (account === undefined || record.req?.caller?.login === account) &&
    (status === undefined || isStatus(String(record.res?.statusCode), status))
  );
}

function isStatus(code: string, pattern: string): boolean {
  return Array.from(pattern).every((digit, i) => digit === 'x' || digit === code[i]);
}
