import { type AuditRecord, describeLogged, formatMs, isAudit } from '@mobula/operations';
import { levelName, type LogRecord } from '@mobula/runtime';
import { printable } from '../output.ts';

const INSTANCE_CHARS = 16;
const MAX_VALUE_CHARS = 300;
/** Every record has these, and they are shown in their own way or not at all. */
const COMMON_FIELDS = new Set([
  'name',
  'instance',
  'hostname',
  'pid',
  'level',
  'time',
  'msg',
  'v',
  'err',
]);

/** A record as one line for people. */
export function formatRecord(record: LogRecord): string {
  const { time, level, instance = record.name, err } = record;
  const words = [
    time,
    levelName(level).toUpperCase().padEnd(5),
    instance.padEnd(INSTANCE_CHARS),
    ...(isAudit(record) ? describeRequest(record) : describeEvent(record)),
    ...(err ? [`(${describeLogged(err)})`] : []),
  ];
  // PostgreSQL indents its statements with tabs.
  return printable(words.join(' ').replaceAll('\t', ' '));
}

function describeRequest({ req, res, timeTotal, req_id: id = '' }: AuditRecord): string[] {
  return [
    `${res.statusCode}`,
    req.method,
    req.url,
    formatMs(timeTotal),
    req.caller?.login ?? '-',
    id,
  ];
}

function describeEvent(record: LogRecord): string[] {
  const fields = Object.entries(record).filter(([name]) => !COMMON_FIELDS.has(name));
  const shown = (value: unknown) => {
    const text = typeof value === 'string' && !value.includes(' ') ? value : JSON.stringify(value);
    return text.length > MAX_VALUE_CHARS ? `${text.slice(0, MAX_VALUE_CHARS)}…` : text;
  };
  return [record.msg, ...fields.map(([name, value]) => `${name}=${shown(value)}`)];
}
