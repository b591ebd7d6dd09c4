import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { messageOf } from '../tool.ts';
import type { Client } from './client.ts';
import type { Headers } from './headers.ts';

/** How many connections in a row may break without delivering a byte. */
const MAX_FRUITLESS_RESUMES = 3;

/**
 * An object's bytes, checked against its MD5. The server hangs up on a reader that pauses for long,
 * so a broken download goes on from where it stopped, provided that the object is still the same.
 */
export async function download(
  client: Client,
  path: string,
  headers: Headers,
): Promise<AsyncIterable<Buffer>> {
  const first = await client.open({ method: 'GET', path, headers });
  const { etag, 'content-md5': expectedMd5 } = first.headers;

  async function resume(offset: number, cause: unknown, mayTry: boolean) {
    if (mayTry && etag !== undefined && first.statusCode === 200) {
      const rest = { ...headers, range: `bytes=${offset}-`, 'if-match': etag };
      const reply = await client.open({ method: 'GET', path, headers: rest });
      if (reply.headers['content-range']?.startsWith(`bytes ${offset}-`)) return reply;
      reply.destroy();
    }
    throw new Error(`${path}: cut short after ${offset} bytes: ${messageOf(cause)}`, { cause });
  }

  async function* chunks() {
    const hash = createHash('md5');
    let reply: IncomingMessage | undefined = first;
    for (let offset = 0, fruitless = 0; reply;) {
      try {
        for await (const chunk of reply as AsyncIterable<Buffer>) {
          hash.update(chunk);
          offset += chunk.length;
          fruitless = 0;
          yield chunk;
        }
        reply = undefined;
      } catch (error) {
        reply = await resume(offset, error, fruitless++ < MAX_FRUITLESS_RESUMES);
      }
    }
    const md5 = hash.digest('base64');
    if (expectedMd5 !== undefined && md5 !== expectedMd5) {
      throw new Error(`${path}: received data with MD5 ${md5}, not ${String(expectedMd5)}`);
    }
  }
  return chunks();
}
