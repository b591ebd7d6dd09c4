/**
 * A signed URL carries `algorithm`, `expires`, `keyId` and `signature` in its query. The signed text
 * has four lines: the allowed methods, the host, the path, and the rest of the query.
 *
 * The path is taken exactly as it arrived, since clients disagree on what to escape in it. The query
 * is decoded, sorted and encoded again, so nothing can be added to it, the roles least of all.
 */
import { AuthError, quote } from '../errors.ts';
import { findAlgorithm, unknownAlgorithm } from './algorithms.ts';
import { type HttpRequest, parseKeyId, type SignatureClaim } from './claims.ts';

const PARAMETERS = ['algorithm', 'expires', 'keyId', 'signature'];

/** Undefined if the URL makes no attempt at a signature. */
export function readSignedUrl(request: HttpRequest, nowMs: number): SignatureClaim | undefined {
  const queryAt = request.url.indexOf('?');
  if (queryAt < 0) return undefined;
  const query = new URLSearchParams(request.url.slice(queryAt));
  if (!PARAMETERS.some((name) => query.has(name))) return undefined;

  const required = (name: string) =>
    query.get(name) || refuse(`the signed URL has no ${name}; is it complete, and quoted?`);
  const keyId = required('keyId');
  const signature = required('signature');
  const algorithmName = required('algorithm');
  const algorithm = findAlgorithm(algorithmName) ?? refuse(unknownAlgorithm(algorithmName));
  checkExpiry(required('expires'), nowMs);

  const methods = query.get('method')?.split(',').sort() ?? [request.method];
  if (!methods.includes(request.method)) {
    refuse(`the URL is signed for ${quote(methods.join(','))}, not for ${request.method}`);
  }

  const path = request.url.slice(0, queryAt);
  const text = [methods.join(','), request.headers.host, path, canonicalQuery(query)].join('\n');
  const roles = query.get('role') ?? undefined;
  return { keyId: parseKeyId(keyId), algorithm, text, signature, roles };
}

function checkExpiry(expires: string, nowMs: number): void {
  if (!/^\d+$/.test(expires)) refuse(`expires must be in epoch seconds, not ${quote(expires)}`);
  const expiresMs = Number(expires) * 1000;
  if (expiresMs < nowMs) refuse(`the URL expired at ${new Date(expiresMs).toISOString()}`);
}

function canonicalQuery(query: URLSearchParams): string {
  const signed = new URLSearchParams(query);
  signed.delete('signature');
  signed.sort();
  return Array.from(signed, ([name, value]) => `${encode(name)}=${encode(value)}`).join('&');
}

/** RFC 3986 leaves fewer characters bare than `encodeURIComponent` does. */
function encode(text: string): string {
  return encodeURIComponent(text).replaceAll(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function refuse(message: string): never {
  throw new AuthError('InvalidQueryStringAuthentication', message);
}
