// An entry's CORS rules are the `access-control-*` headers stored with it.
import type { OutgoingHttpHeaders } from 'node:http';
import type { Exchange } from '../http/exchange.ts';

const ALLOW_ORIGIN = 'access-control-allow-origin';
const ALLOW_METHODS = 'access-control-allow-methods';
const ALLOW_HEADERS = 'access-control-allow-headers';
const EXPOSE_HEADERS = 'access-control-expose-headers';
const MAX_AGE = 'access-control-max-age';

export const CORS_HEADERS = [ALLOW_ORIGIN, ALLOW_METHODS, ALLOW_HEADERS, EXPOSE_HEADERS, MAX_AGE];

type Stored = Record<string, string>;

/** An entry's stored headers, with its rules applied to the request's `Origin` if it has one. */
export function applyCors(exchange: Exchange, stored: Stored): OutgoingHttpHeaders {
  const origin = exchange.header('origin');
  if (origin === undefined) return stored;

  const others = Object.entries(stored).filter(([name]) => !CORS_HEADERS.includes(name));
  const headers = { ...Object.fromEntries(others), Vary: 'Origin' };
  if (!allows(stored, origin, exchange.request.method)) return headers;
  return { ...headers, [ALLOW_ORIGIN]: origin, ...pick(stored, ALLOW_METHODS, EXPOSE_HEADERS) };
}

/** The reply to a preflight: nothing, unless the rules allow all that it asks about. */
export function preflightHeaders(exchange: Exchange, stored: Stored): OutgoingHttpHeaders {
  const origin = exchange.header('origin');
  const method = exchange.header('access-control-request-method');
  if (origin === undefined || method === undefined || !allows(stored, origin, method)) return {};

  const wanted = items(exchange.header('access-control-request-headers'));
  if (!wanted.every((name) => lists(stored[ALLOW_HEADERS], name))) return {};
  return { [ALLOW_ORIGIN]: origin, ...pick(stored, ALLOW_METHODS, ALLOW_HEADERS, MAX_AGE) };
}

/** A write that succeeded was authorized, so any origin may see that it did. */
export function echoOrigin(exchange: Exchange): OutgoingHttpHeaders {
  const origin = exchange.header('origin');
  return origin === undefined ? {} : { [ALLOW_ORIGIN]: origin };
}

/** What lies under `/public` is open to every origin unless its writer says otherwise. */
export function openToAllOrigins(stored: Stored): Stored {
  return { [ALLOW_ORIGIN]: '*', ...stored };
}

function allows(stored: Stored, origin: string, method: string): boolean {
  const methods = stored[ALLOW_METHODS];
  return lists(stored[ALLOW_ORIGIN], origin) && (methods === undefined || lists(methods, method));
}

function lists(list: string | undefined, wanted: string): boolean {
  return items(list).some((item) => item === '*' || item === wanted.toLowerCase());
}

function items(list = ''): string[] {
  return list
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
}

function pick(stored: Stored, ...names: string[]): Stored {
  return Object.fromEntries(Object.entries(stored).filter(([name]) => names.includes(name)));
}
