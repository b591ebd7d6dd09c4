import { createHash } from 'node:crypto';
import { openSync, readSync, statSync } from 'node:fs';
import { READ_BYTES, readFileChunks } from './streams.ts';

/** Input up to this size is held in memory. */
export const MAX_HELD_BYTES = 1024 * 1024;

/** The bytes of an upload. */
export interface Body {
  /** Known for a body that can be read again and again; one without it can be read only once. */
  sizeBytes?: number;
  chunks(): Iterable<Buffer> | AsyncIterable<Buffer>;
}

export function bodyOfChunks(chunks: Buffer[]): Body {
  return { sizeBytes: chunks.reduce((sum, { length }) => sum + length, 0), chunks: () => chunks };
}

/** The first `sizeBytes` of an open file. */
export function bodyOfDescriptor(descriptor: number, sizeBytes: number): Body {
  return {
    sizeBytes,
    *chunks() {
      for (let offset = 0; offset < sizeBytes;) {
        const buffer = Buffer.allocUnsafe(Math.min(READ_BYTES, sizeBytes - offset));
        const length = readSync(descriptor, buffer, { position: offset });
        if (length === 0)
          throw new Error(`the file shrank from ${sizeBytes} bytes while being read`);
        offset += length;
        yield buffer.subarray(0, length);
      }
    },
  };
}

/** Reads a large file in place. Anything else, such as `<(command)`, goes through `ofStream`. */
export async function bodyOfFile(
  file: string,
  ofStream: (input: AsyncIterable<Buffer>) => Promise<Body>,
): Promise<Body> {
  const stats = statSync(file);
  if (stats.isDirectory()) throw new Error(`${file} is a directory, not a file`);
  // Small files are read to their end because those of /proc and /sys misstate their size.
  if (!stats.isFile() || stats.size <= MAX_HELD_BYTES) return ofStream(readFileChunks(file));
  return bodyOfDescriptor(openSync(file, 'r'), stats.size);
}

/** Holds a short input whole. A long one passes straight through, and so can be sent only once. */
export async function bodyOfStream(input: AsyncIterable<Buffer>): Promise<Body> {
  const rest = input[Symbol.asyncIterator]();
  const held: Buffer[] = [];
  for (let heldBytes = 0; heldBytes <= MAX_HELD_BYTES;) {
    const next = await rest.next();
    if (next.done) return bodyOfChunks(held);
    held.push(next.value);
    heldBytes += next.value.length;
  }
  return {
    async *chunks() {
      yield* held;
      yield* { [Symbol.asyncIterator]: () => rest };
    },
  };
}

export async function md5Of(body: Body): Promise<string> {
  const hash = createHash('md5');
  for await (const chunk of body.chunks()) hash.update(chunk);
  return hash.digest('base64');
}
