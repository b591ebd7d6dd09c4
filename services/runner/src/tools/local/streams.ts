import { createReadStream, createWriteStream, fstatSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { OutputClosed, type Context } from '../tool.ts';

export const READ_BYTES = 256 * 1024;

/** Each stream is opened by its first use, so a tool leaves alone an input that is not for it. */
export function standardStreams(): Omit<Context, 'env'> {
  let print: Context['print'] | undefined;
  return {
    stdin: { [Symbol.asyncIterator]: () => openStdin()[Symbol.asyncIterator]() },
    print: (data) => (print ??= printerFor(openStdout()))(data),
    warn: (line) => process.stderr.write(`${line}\n`),
  };
}

export function readFileChunks(file: string): AsyncIterable<Buffer> {
  return createReadStream(file, { highWaterMark: READ_BYTES });
}

function printerFor(output: Writable): Context['print'] {
  // Each write's callback is told of the failure too.
  output.on('error', () => undefined);
  return (data) =>
    new Promise((resolve, reject) => {
      output.write(data, (error?: NodeJS.ErrnoException | null) => {
        if (!error) resolve();
        else reject(error.code === 'EPIPE' ? new OutputClosed() : error);
      });
    });
}

/** `process.stdin` would pass a directory off as empty input. */
function openStdin(): AsyncIterable<Buffer> {
  const stats = fstatSync(0);
  if (!stats.isFile() && !stats.isDirectory()) return process.stdin;
  return createReadStream('', { fd: 0, highWaterMark: READ_BYTES });
}

/** `process.stdout` would overlook a write that a full disk cut short. */
function openStdout(): Writable {
  return fstatSync(1).isFile() ? createWriteStream('', { fd: 1 }) : process.stdout;
}
