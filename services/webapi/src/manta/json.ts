import { describeIssues } from '@mobula/runtime';
import { isStoreError } from '@mobula/store';
import { createHash } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import type * as z from 'zod';
import { readBody } from '../http/body.ts';
import { HttpError } from '../http/errors.ts';
import type { Exchange } from '../http/exchange.ts';

export interface JsonRules<Schema> {
  schema: Schema;
  maxBytes: number;
  idleMs: number;
  /** Words the refusal of JSON that does not fit the schema. */
  misfit(problems: string): HttpError;
}

/** Reads a JSON body. An empty one counts as `{}`. */
export async function readJson<Schema extends z.ZodType>(
  exchange: Exchange,
  rules: JsonRules<Schema>,
): Promise<z.output<Schema>> {
  const body = await readBody(exchange, rules.maxBytes, rules.idleMs).catch((error: unknown) => {
    if (!isStoreError(error, 'TooLarge')) throw error;
    throw new HttpError(413, 'RequestEntityTooLargeError', error.message);
  });

  const declaredMd5 = exchange.header('content-md5');
  if (declaredMd5 !== undefined && declaredMd5 !== md5Of(body)) {
    throw new HttpError(400, 'BadDigest', `the body's MD5 is ${md5Of(body)}, not ${declaredMd5}`);
  }

  const result = rules.schema.safeParse(parseJson(body));
  if (result.success) return result.data;
  throw rules.misfit(describeIssues(result.error).slice(0, 5).join('; '));
}

export function replyJson(exchange: Exchange, status: number, value: unknown): void {
  const { headers, body } = jsonReply(value);
  exchange.reply(status, headers, body);
}

export function jsonReply(
  value: unknown,
  headers: OutgoingHttpHeaders = {},
): { headers: OutgoingHttpHeaders; body: Buffer } {
  const body = Buffer.from(JSON.stringify(value));
  const described = { 'Content-Type': 'application/json', 'Content-MD5': md5Of(body) };
  return { headers: { ...headers, ...described }, body };
}

/** One JSON value per line, as listings are sent. */
export function jsonLines(values: readonly unknown[]): Buffer {
  return Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(''));
}

function md5Of(body: Buffer): string {
  return createHash('md5').update(body).digest('base64');
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body) || '{}');
  } catch (error) {
    throw new HttpError(400, 'InvalidContent', `the body is not UTF-8 JSON: ${String(error)}`);
  }
}
