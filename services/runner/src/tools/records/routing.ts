// How msplit finds a line's key, and the key's reducer. Lines and keys are raw: see lines.ts.
import { hash } from 'node:crypto';
import { compileFunction } from 'node:vm';
import { bytesOf, detached, isAscii, quoted, toRaw, toText } from './lines.ts';

/** An MD5 costs more than all else that is done for a line, and keys recur, so some are kept. */
const MAX_REMEMBERED_KEYS = 65_536;
const MAX_REMEMBERED_KEY_BYTES = 64;

export type KeyOf = (line: string) => string;
export type ReducerOf = (key: string) => number;

/** Joins the fields with these numbers, from 1. One that is missing or empty is left out. */
export function keyFromFields(numbers: number[], delimiter: string): KeyOf {
  return (line) => {
    let key = '';
    for (const number of numbers) {
      const field = fieldOf(line, number, delimiter);
      if (field) key = key ? key + delimiter + field : field;
    }
    return key;
  };
}

function fieldOf(line: string, number: number, delimiter: string): string {
  let start = 0;
  for (let skipped = 1; skipped < number; skipped++) {
    const end = line.indexOf(delimiter, start);
    if (end < 0) return '';
    start = end + delimiter.length;
  }
  const end = line.indexOf(delimiter, start);
  return line.slice(start, end < 0 ? undefined : end);
}

/** Joins properties such as `id` and `user.name`. One that is missing or empty is left out. */
export function keyFromProperties(properties: string[], delimiter: string): KeyOf {
  const paths = properties.map((property) => property.split('.'));
  return (line) => {
    const record = parseRecord(line);
    return paths
      .map((path) => path.reduce(propertyOf, record))
      .filter((value) => value !== undefined && value !== '')
      .map((value) => toRaw(typeof value === 'string' ? value : JSON.stringify(value)))
      .join(delimiter);
  };
}

function propertyOf(value: unknown, name: string): unknown {
  const isThere = typeof value === 'object' && value !== null && Object.hasOwn(value, name);
  return isThere ? (value as Record<string, unknown>)[name] : undefined;
}

/** `code` is an expression or a function's body. It is the task's own, and runs with its rights. */
export function keyFromCode(code: string, { isJson }: { isJson: boolean }): KeyOf {
  const compute = compile(code);
  return (raw) => {
    const line = toText(raw);
    const key = compute.call(isJson ? parseRecord(raw) : { line }, line);
    if (typeof key === 'string' || typeof key === 'number') return toRaw(String(key));
    throw new Error(`-e must give a string or a number, not ${key === null ? 'null' : typeof key}`);
  };
}

function compile(code: string) {
  const define = (body: string) => compileFunction(body, ['line']) as (line: string) => unknown;
  try {
    return define(`return (${code.trimEnd().replace(/;$/, '')}\n);`);
  } catch {
    return define(code);
  }
}

function parseRecord(line: string): unknown {
  // Trimming also removes the byte order mark that a file may begin with.
  return JSON.parse(toText(line).trimStart());
}

/** The first four bytes of the key's MD5, modulo the number of reducers. */
export function reducerByHash(count: number): ReducerOf {
  const remembered = new Map<string, number>();
  return (key) => {
    let reducer = remembered.get(key);
    if (reducer !== undefined) return reducer;
    reducer = parseInt(hash('md5', isAscii(key) ? key : bytesOf(key)).slice(0, 8), 16) % count;
    if (remembered.size < MAX_REMEMBERED_KEYS && key.length <= MAX_REMEMBERED_KEY_BYTES) {
      remembered.set(detached(key), reducer);
    }
    return reducer;
  };
}

export function reducerByIndex(count: number): ReducerOf {
  return (key) => {
    const reducer = parseInt(key, 10);
    if (reducer >= 0 && reducer < count) return reducer;
    throw new Error(`the key ${quoted(key)} is not a reducer from 0 to ${count - 1}`);
  };
}
