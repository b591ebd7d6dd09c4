/** Each call's values become JSON on their own, so that a bad one fails only that call. */
import { asError, NamedError } from '@mobula/runtime';
import { MAX_ARGUMENTS_BYTES, MAX_RESULT_BYTES } from './limits.ts';

const MAX_UTF8_BYTES_PER_CHAR = 3;

export function encodeArguments(method: string, args: unknown[]): string {
  try {
    return toJson(args, MAX_ARGUMENTS_BYTES);
  } catch (error) {
    const message = `cannot send the arguments of ${method}: ${asError(error).message}`;
    throw new NamedError('InvocationError', message);
  }
}

export function encodeResult(method: string, result: unknown): string {
  try {
    return toJson(result, MAX_RESULT_BYTES);
  } catch (error) {
    const message = `cannot send a result of ${method}: ${asError(error).message}`;
    throw new NamedError('ResultError', message);
  }
}

export function toJson(value: unknown, maxBytes: number): string {
  const json = JSON.stringify(value) as string | undefined;
  // A null result makes a stock Fast client drop its connection.
  if (json === undefined || json === 'null') throw new Error('it has no value in JSON');
  if (json.length * MAX_UTF8_BYTES_PER_CHAR <= maxBytes) return json;
  const bytes = Buffer.byteLength(json);
  if (bytes > maxBytes) throw new Error(`${bytes} bytes of JSON is over the limit of ${maxBytes}`);
  return json;
}

/** `JSON.stringify` for names and ids, which seldom need escaping and are quicker to test. */
export function quote(text: string | undefined): string {
  if (text === undefined) return 'null';
  return /[^\w, -]/.test(text) ? JSON.stringify(text) : `"${text}"`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
