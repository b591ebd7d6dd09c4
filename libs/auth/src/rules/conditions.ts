/** What a rule's condition can ask about a request, and how values of each type compare. */
import ipaddr from 'ipaddr.js';
import { quote } from '../errors.ts';
import type { Test } from './patterns.ts';

export interface Facts {
  nowMs: number;
  sourceIp: string;
  method: string;
  activeRoles: readonly string[];
  userAgent?: string;
  region?: string;
  overwrite?: boolean;
  fromJob?: boolean;
}

/** The right-hand side of a comparison, which the operator reads as text or as a pattern. */
export interface Operand {
  text: string;
  asRegex(): Test<string>;
}

type Operator<Fact> = (operand: Operand) => Test<Fact>;
type Operators<Fact> = Record<string, Operator<Fact>>;

function equality<Fact>(parse: (text: string) => (fact: Fact) => boolean): Operators<Fact> {
  return {
    '=': ({ text }) => parse(text),
    '!=': ({ text }) => {
      const equals = parse(text);
      return (fact) => !equals(fact);
    },
  };
}

function ordering<Fact, Value extends number | string>(
  measure: (fact: Fact) => Value,
  parse: (text: string) => Value,
): Operators<Fact> {
  const operator =
    (compare: (left: Value, right: Value) => boolean): Operator<Fact> =>
    ({ text }) => {
      const value = parse(text);
      return (fact) => compare(measure(fact), value);
    };
  return {
    '=': operator((left, right) => left === right),
    '!=': operator((left, right) => left !== right),
    '<': operator((left, right) => left < right),
    '<=': operator((left, right) => left <= right),
    '>': operator((left, right) => left > right),
    '>=': operator((left, right) => left >= right),
  };
}

const itself = <Value>(value: Value) => value;
const DAY_MS = 24 * 60 * 60 * 1000;

const STRING: Operators<string> = {
  ...ordering<string, string>(itself, itself),
  like: (operand) => operand.asRegex(),
};
const BOOLEAN = equality<boolean>((text) => {
  if (text !== 'true' && text !== 'false') throw notA(text, 'true or false');
  return (fact) => String(fact) === text;
});
const ARRAY: Operators<readonly string[]> = {
  contains: (operand) => (fact) => fact.includes(operand.text),
};
const IP: Operators<Address> = equality(parseNetwork);
const DATE = ordering<number, number>(itself, parseDate);
const DAY = ordering((nowMs: number) => new Date(nowMs).getUTCDay() || 7, parseDay);
const TIME = ordering((nowMs: number) => Math.floor((nowMs % DAY_MS) / 1000), parseTime);

/** Something to ask about. The first of its types is the one meant unless a rule says `::type`. */
export type Subject = (type: string | undefined, operator: string, operand: Operand) => Test<Facts>;

function subject<Fact>(
  read: (facts: Facts) => Fact | undefined,
  types: Record<string, Operators<Fact>>,
): Subject {
  return (type, operator, operand) => {
    const operators = pick(types, type ?? Object.keys(types)[0] ?? '', 'type');
    const test = pick(operators, operator, 'operator')(operand);
    return (facts) => {
      const fact = read(facts);
      return fact === undefined ? undefined : test(fact);
    };
  };
}

const now = (facts: Facts) => facts.nowMs;

const SUBJECTS: Record<string, Subject> = {
  sourceip: subject((facts) => parseAddress(facts.sourceIp), { ip: IP }),
  date: subject(now, { date: DATE, day: DAY, time: TIME }),
  day: subject(now, { day: DAY, date: DATE, time: TIME }),
  time: subject(now, { time: TIME, date: DATE, day: DAY }),
  'user-agent': subject((facts) => facts.userAgent, { string: STRING }),
  region: subject((facts) => facts.region, { string: STRING }),
  method: subject((facts) => facts.method, { string: STRING }),
  activeRoles: subject((facts) => facts.activeRoles, { array: ARRAY }),
  overwrite: subject((facts) => facts.overwrite, { boolean: BOOLEAN }),
  fromjob: subject((facts) => facts.fromJob ?? false, { boolean: BOOLEAN }),
};

export function findSubject(name: string): Subject {
  return pick(SUBJECTS, name, 'condition');
}

function pick<Value>(table: Record<string, Value>, name: string, what: string): Value {
  const value = Object.hasOwn(table, name) ? table[name] : undefined;
  if (value !== undefined) return value;
  const known = Object.keys(table).join(', ');
  throw new SyntaxError(`the ${what} cannot be ${quote(name)} here; use one of: ${known}`);
}

/** IPv4 is held in its IPv6 form, which is how a dual-stack listener reports it anyway. */
type Address = ipaddr.IPv6;
const IPV4_PREFIX_BITS = 96;

function parseAddress(text: string): Address | undefined {
  if (ipaddr.IPv4.isValidFourPartDecimal(text)) {
    return ipaddr.IPv4.parse(text).toIPv4MappedAddress();
  }
  return ipaddr.IPv6.isValid(text) ? ipaddr.IPv6.parse(text) : undefined;
}

function parseNetwork(text: string): (source: Address) => boolean {
  const [, host = '', length] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const network = parseAddress(host);
  const offset = host.includes(':') ? 0 : IPV4_PREFIX_BITS;
  const bits = length === undefined ? 128 : offset + Number(length);
  if (!network || bits > 128) throw notA(text, 'an address or a range, such as 10.0.0.0/8');
  return (source) => source.match(network, bits);
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** Only ISO 8601, in UTC unless it says otherwise: a rule must mean the same on every server. */
function parseDate(text: string): number {
  const [, day = '', time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  const epochMs = Date.parse(`${day}T${time}${zone}`);
  // Date.parse turns the 31st of a short month into the 1st of the next.
  if (day && !Number.isNaN(epochMs) && new Date(day).toISOString().startsWith(day)) return epochMs;
  throw notA(text, 'a date, such as 2030-01-31 or 2030-01-31T09:00:00Z');
}

const DAY_NAMES = [
  ['1', 'm', 'mon', 'monday'],
  ['2', 't', 'tue', 'tuesday'],
  ['3', 'w', 'wed', 'wednesday'],
  ['4', 'th', 'thu', 'thursday'],
  ['5', 'f', 'fri', 'friday'],
  ['6', 's', 'sat', 'saturday'],
  ['7', 'su', 'sun', 'sunday'],
];

function parseDay(text: string): number {
  const index = DAY_NAMES.findIndex((names) => names.includes(text.toLowerCase()));
  if (index < 0) throw notA(text, 'a day, such as Monday, Mon or 1');
  return index + 1;
}

/** Seconds since midnight. */
function parseTime(text: string): number {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (!match) throw notA(text, 'a time of day, such as 09:00:00');
  const [, hours, minutes, seconds = 0] = match;
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

function notA(text: string, wanted: string): SyntaxError {
  return new SyntaxError(`${quote(text)} is not ${wanted}`);
}
