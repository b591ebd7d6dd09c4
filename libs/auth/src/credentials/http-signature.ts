/**
 * `Authorization: Signature keyId="...",algorithm="...",headers="date",signature="..."`
 *
 * The signed text is one `name: value` line for each listed header. The date must be among them and
 * must be recent, since nothing else limits how long a captured header can be replayed.
 */
import { AuthError, quote } from '../errors.ts';
import { findAlgorithm, unknownAlgorithm } from './algorithms.ts';
import { headerOf, type HttpRequest, parseKeyId, type SignatureClaim } from './claims.ts';

const MAX_CLOCK_SKEW_MS = 300_000;
const MAX_SIGNED_HEADERS = 64;

const PARAMETER = /[ \t]*([a-zA-Z]+)=(?:"([^"]*)"|(\d+))[ \t]*(?:,|$)/y;

/** `parameters` is the header's value after its scheme. */
export function readHttpSignature(
  request: HttpRequest,
  parameters: string,
  nowMs: number,
): SignatureClaim {
  const given = parseParameters(parameters);
  const required = (name: string) =>
    given.get(name.toLowerCase()) ?? refuse(`the Authorization header has no ${name}`);
  const keyId = required('keyId');
  const signature = required('signature');
  const algorithmName = required('algorithm');
  const algorithm = findAlgorithm(algorithmName) ?? refuse(unknownAlgorithm(algorithmName));

  const dateHeader = request.headers['x-date'] === undefined ? 'date' : 'x-date';
  const names = given.get('headers')?.toLowerCase().trim().split(/ +/) ?? [dateHeader];
  if (names.length > MAX_SIGNED_HEADERS) {
    refuse(`a signature may cover at most ${MAX_SIGNED_HEADERS} headers, not ${names.length}`);
  }
  if (!names.includes(dateHeader)) refuse(`the ${dateHeader} header must be among those signed`);
  const text = names.map((name) => `${name}: ${signedValue(request, name)}`).join('\n');
  checkSkew(signedValue(request, dateHeader), nowMs);

  return { keyId: parseKeyId(keyId), algorithm, text, signature, roles: headerOf(request, 'role') };
}

function parseParameters(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (let at = 0; at < text.length; at = PARAMETER.lastIndex) {
    PARAMETER.lastIndex = at;
    const [, name, quoted, digits] = PARAMETER.exec(text) ?? [];
    const value = quoted ?? digits;
    if (name === undefined || value === undefined) {
      refuse('the Authorization header must list name="value" pairs, separated by commas');
    }
    const key = name.toLowerCase();
    if (parameters.has(key)) refuse(`the Authorization header gives ${quote(name)} twice`);
    parameters.set(key, value);
  }
  return parameters;
}

function signedValue(request: HttpRequest, name: string): string {
  if (name === '(request-target)') return `${request.method.toLowerCase()} ${request.url}`;
  const value = headerOf(request, name);
  return value ?? refuse(`the signature covers the header ${quote(name)}, which was not sent`);
}

function checkSkew(date: string, nowMs: number): void {
  const skewMs = Math.abs(Date.parse(date) - nowMs);
  if (skewMs <= MAX_CLOCK_SKEW_MS) return;
  const now = new Date(nowMs).toUTCString();
  if (Number.isNaN(skewMs)) refuse(`${quote(date)} is not a date; write it like "${now}"`);
  refuse(
    `the signed date ${quote(date)} is over ${MAX_CLOCK_SKEW_MS / 1000} seconds from the ` +
      `server's time, ${now}; check your clock`,
  );
}

function refuse(message: string): never {
  throw new AuthError('InvalidHeader', message);
}
