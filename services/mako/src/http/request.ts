import { HEADERS, join, makoError } from '@mobula/mako-client';
import { countSpentBuffer, describeIssues } from '@mobula/runtime';
import { on } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type * as z from 'zod';

/** Past this many chunks that the disk has not taken, the socket is left unread. */
const MAX_BUFFERED_CHUNKS = 8;

export function requestIdOf(request: IncomingMessage): string {
  return String(request.headers[HEADERS.requestId] ?? '');
}

export function parse<Schema extends z.ZodType>(
  what: string,
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = describeIssues(result.error).join('; ');
  throw makoError('BadRequestError', `${what} is invalid: ${problems}`);
}

/**
 * A body's chunks; fails if it is cut off. The stream's own iterator would join chunks by copying,
 * and destroy the socket that a refusal still has to travel on.
 */
export async function* chunksOf(request: IncomingMessage): AsyncGenerator<Buffer> {
  const options = { close: ['end'], highWaterMark: MAX_BUFFERED_CHUNKS };
  for await (const [chunk] of on(request, 'data', options)) {
    countSpentBuffer(chunk as Buffer);
    yield chunk as Buffer;
  }
}

/** Reads a small body whole. It must declare its length. */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (!(Number(request.headers['content-length']) <= maxBytes)) {
      throw makoError('BadRequestError', `the body needs a Content-Length of at most ${maxBytes}`);
    }
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => resolve(join(chunks)));
    request.on('error', reject);
  });
}
