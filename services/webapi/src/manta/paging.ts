import { HttpError } from '../http/errors.ts';

export const MAX_PAGE_SIZE = 1024;

export function requestedLimit(query: URLSearchParams, fallback: number): number {
  const text = query.get('limit');
  if (text === null) return fallback;
  const limit = Number(text);
  if (/^\d+$/.test(text) && limit >= 1 && limit <= MAX_PAGE_SIZE) return limit;
  const message = `limit must be from 1 to ${MAX_PAGE_SIZE}, not ${JSON.stringify(text)}`;
  throw new HttpError(400, 'InvalidArgumentError', message);
}

/** A parameter that is compared with names. An empty one counts as absent. */
export function nameParameter(query: URLSearchParams, name: string): string | undefined {
  const value = query.get(name) || undefined;
  if (value?.includes('\0')) throw invalidParameter(name, value, 'no name holds NUL');
  return value;
}

export function invalidParameter(name: string, value: string, rule: string): HttpError {
  return new HttpError(
    400,
    'InvalidParameter',
    `${name}=${JSON.stringify(value)} is invalid: ${rule}`,
  );
}
