/**
 * PostgreSQL's ordering of every type that an index column can have. Each value, as `to_json`
 * writes it, becomes a rank: a tree of numbers and strings that one comparison can order.
 */
import { compareUtf8, NamedError } from '@mobula/runtime';

/** Null sorts last, and a list sorts before any longer list that begins with it. */
export type Rank = null | number | bigint | string | Rank[];

type Ranker = (text: string) => Rank;

const asText: Ranker = (text) => text;

const RANKERS: Record<string, Ranker | undefined> = {
  text: asText,
  character: asText,
  'character varying': asText,
  // These three are written so that their text sorts as they do.
  boolean: asText,
  macaddr: asText,
  uuid: asText,
  integer: rankNumber,
  bigint: rankNumber,
  numeric: rankNumber,
  'double precision': rankNumber,
  'timestamp with time zone': rankTime,
  inet: rankNetwork,
  cidr: rankNetwork,
  numrange: (text) => rankRange(text, rankNumber),
  tstzrange: (text) => rankRange(text, rankTime),
};

/** `type` is the column's `pg_typeof`. */
export function rankOf(type: string, value: unknown): Rank {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((element) => rankOf(type.replace('[]', ''), element));
  const ranker = RANKERS[type];
  if (ranker) return ranker(typeof value === 'string' ? value : JSON.stringify(value));
  throw new NamedError('InternalError', `cannot merge rows sorted by a column of type ${type}`);
}

/** Both ranks must come from the same type. */
export function compareRanks(a: Rank, b: Rank): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'string' && typeof b === 'string') return compareUtf8(a, b);
  if (!Array.isArray(a) || !Array.isArray(b)) return Number(a > b) - Number(a < b);
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareRanks(a[i] ?? null, b[i] ?? null);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** NaN is above every number, and below null. */
function rankNumber(text: string): Rank {
  return [text === 'NaN' ? null : Number(text)];
}

/** Shards write times in UTC, so past the year their text is in order. */
function rankTime(text: string): Rank {
  if (text.endsWith('infinity')) return [text === 'infinity' ? Infinity : -Infinity];
  const year = Number.parseInt(text, 10);
  return [text.endsWith(' BC') ? -year : year, text.slice(text.indexOf('-'))];
}

/** IPv4 first; then by network, by the length of its prefix, and by address. */
function rankNetwork(text: string): Rank {
  const [host = '', prefix] = text.split('/');
  const [width, address] = host.includes(':') ? [128, ipv6Bits(host)] : [32, ipv4Bits(host)];
  const prefixLength = Number(prefix ?? width);
  const hostBits = BigInt(width - prefixLength);
  return [width, (address >> hostBits) << hostBits, prefixLength, address];
}

function ipv4Bits(host: string): bigint {
  return host.split('.').reduce((bits, octet) => (bits << 8n) | BigInt(octet), 0n);
}

function ipv6Bits(host: string): bigint {
  // The URL parser rewrites a dotted IPv4 tail as two more groups.
  const groups = new URL(`http://[${host}]`).hostname.slice(1, -1);
  const [head = '', tail = ''] = groups.split('::').map((run) =>
    run
      .split(':')
      .map((group) => group.padStart(4, '0'))
      .join(''),
  );
  return BigInt(`0x${head.padEnd(32 - tail.length, '0')}${tail}`);
}

/** The empty range first; then by where each starts, and by where it ends. */
function rankRange(text: string, rankBound: Ranker): Rank {
  if (text === 'empty') return [];
  const [lower, upper] = text.slice(1, -1).replaceAll('"', '').split(',');
  return [
    lower ? [rankBound(lower), text.startsWith('(') ? 1 : 0] : [],
    upper ? [rankBound(upper), text.endsWith(']') ? 1 : 0] : null,
  ];
}
