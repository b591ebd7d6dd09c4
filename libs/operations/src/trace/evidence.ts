/** Asks every instance what it knows of a request, and puts their answers on one clock. */
import { asError, isNamed, type LogRecord, type Span, wallClock } from '@mobula/runtime';
import type { ListedInstance } from '../instances/listed-instance.ts';
import { lastRecords, LogClient } from '../logs/log-client.ts';

const MAX_RECORDS_PER_INSTANCE = 200;
const MAX_SEARCH_MS = 20_000;

export interface AuditedAttempt {
  error?: string;
  /** Milliseconds: from the request's start, and from its own. */
  at: number;
  timeTotal: number;
}

/** What a trace takes from a webapi's audit record. */
export interface AuditRecord extends LogRecord {
  operation?: string;
  req: {
    method: string;
    url: string;
    caller?: { login: string; user: string | null };
    timers: Partial<Record<string, number>>;
  };
  res: { statusCode: number };
  throttled?: boolean;
  timeTotal: number;
  clientWait?: number;
  _startTime: number;
  shardsContacted: (AuditedAttempt & { call: string; shard?: string })[];
  sharksContacted: (AuditedAttempt & { shark: string })[];
}

export interface Testimony {
  witness: ListedInstance;
  audits: AuditRecord[];
  spans: Span[];
  messages: LogRecord[];
  /** Why it could not be asked, or not to the end. It reads on from the instance's name. */
  obstacle?: string;
}

export async function hear(
  witness: ListedInstance,
  requestId: string,
  secret: string,
): Promise<Testimony> {
  const nothing = { witness, audits: [], spans: [], messages: [] };
  const { presence, metricsUrl } = witness;
  if (presence === 'withdrawn') return { ...nothing, obstacle: 'is stopped' };
  if (metricsUrl === null)
    return presence === 'present' ? nothing : { ...nothing, obstacle: 'is down' };
  try {
    return { witness, ...(await question(new LogClient(metricsUrl, secret), requestId)) };
  } catch (error) {
    return { ...nothing, obstacle: describeObstacle(error) };
  }
}

/** Why an instance gave no answer, in words that read on from its name. */
export function describeObstacle(error: unknown): string {
  const { message } = asError(error);
  if (isNamed(error, 'NoAnswerError')) return `is frozen or cut off (${message})`;
  return isNamed(error, 'UnreachableError')
    ? `is down (${message})`
    : `failed to answer (${message})`;
}

async function question(client: LogClient, requestId: string): Promise<Omit<Testimony, 'witness'>> {
  const askedAt = wallClock(performance.now());
  const report = await client.spans(requestId);
  // Its clock was read at some moment during the call. It is corrected by no more than is certain.
  const skewMs = report.now - Math.min(Math.max(report.now, askedAt), wallClock(performance.now()));

  const deadline = performance.now() + MAX_SEARCH_MS;
  const isLate = () => performance.now() > deadline;
  const { records } = await lastRecords(
    client,
    { requestId },
    MAX_RECORDS_PER_INSTANCE,
    (found) => found.length > 0 || isLate(),
  );

  // A slow call is both in the ring and in the log, until the ring moves on.
  const logged = records.flatMap((record) => ('span' in record ? [record.span as Span] : []));
  const spans = [...logged.filter((span) => !report.spans.some(isSameAs(span))), ...report.spans];
  return {
    audits: records
      .filter(isAudit)
      .map((audit) => ({ ...audit, _startTime: audit._startTime - skewMs })),
    spans: spans.map((span) => ({ ...span, startedAt: span.startedAt - skewMs })),
    messages: records.filter((record) => !isAudit(record) && !('span' in record)),
    obstacle: isLate() ? `did not search all of its log in ${MAX_SEARCH_MS} ms` : undefined,
  };
}

export function isAudit(record: LogRecord): record is AuditRecord {
  return 'audit' in record;
}

function isSameAs({ name, peer, durationMs }: Span): (other: Span) => boolean {
  return (other) => other.name === name && other.peer === peer && other.durationMs === durationMs;
}
