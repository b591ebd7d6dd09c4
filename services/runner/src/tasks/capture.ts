/** Keeps what a command prints, in bounded memory. */
import { type Contents, contentsOf } from '@mobula/jobs';
import { createReadStream } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import type { Readable } from 'node:stream';

const MAX_HELD_BYTES = 256 * 1024;
const MAX_STDERR_BYTES = 1024 * 1024;
const CONTENT_TYPE = 'application/octet-stream';

/**
 * All of stdout. Nothing is stored until the task has succeeded, so what is too much for memory waits
 * in `file`. `meter` hears of each chunk, and is to end the command if there are too many.
 */
export async function spool(
  stdout: Readable,
  file: string,
  meter: (bytes: number) => void,
): Promise<Contents> {
  let held: Buffer[] = [];
  let [size, heldBytes] = [0, 0];
  let handle: FileHandle | undefined;
  try {
    for await (const chunk of stdout as AsyncIterable<Buffer>) {
      meter(chunk.length);
      held.push(chunk);
      size += chunk.length;
      heldBytes += chunk.length;
      if (heldBytes <= MAX_HELD_BYTES) continue;
      handle ??= await open(file, 'w');
      await handle.appendFile(Buffer.concat(held));
      [held, heldBytes] = [[], 0];
    }
    if (!handle) return contentsOf(Buffer.concat(held), CONTENT_TYPE);
    await handle.appendFile(Buffer.concat(held));
    return { body: () => createReadStream(file), size, contentType: CONTENT_TYPE };
  } finally {
    await handle?.close();
  }
}

/** The end of a stream, which is where a command says why it failed. */
export async function tail(stream: Readable): Promise<Buffer> {
  let kept: Buffer[] = [];
  let size = 0;
  const trimmed = () => Buffer.concat(kept).subarray(-MAX_STDERR_BYTES);
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    kept.push(chunk);
    size += chunk.length;
    if (size > 2 * MAX_STDERR_BYTES) [kept, size] = [[trimmed()], MAX_STDERR_BYTES];
  }
  return trimmed();
}
