/*
 * The `aws-chunked` encoding:
 *
 *   <size in hex>[;chunk-signature=<signature>] CRLF <data> CRLF     for each chunk
 *   0[;chunk-signature=<signature>] CRLF
 *   <name>:<value> CRLF                                              for each trailer
 *   CRLF
 *
 * Data is passed on before its chunk's signature has been checked. That is safe because nothing is
 * kept of a body that ends in an error.
 */
import type { ChunkVerifier } from '@mobula/auth';
import { StoreError } from '@mobula/store';
import { createHash } from 'node:crypto';
import { badInput } from '../errors.ts';

const MAX_LINE_BYTES = 1024;
const MAX_TRAILER_LINES = 16;
const CHUNK_HEAD = /^([0-9a-f]{1,12})(?:;chunk-signature=([0-9a-f]*))?$/i;
const TRAILER_SIGNATURE = 'x-amz-trailer-signature';

/** Yields the data, and puts the trailers in `trailers`. Without a verifier nothing is signed. */
export async function* decodeChunks(
  source: AsyncIterable<Buffer>,
  trailers: Map<string, string>,
  verifier: ChunkVerifier | undefined,
): AsyncGenerator<Buffer> {
  const reader = new Reader(source[Symbol.asyncIterator]());
  let size: number;
  do {
    const head = (await reader.line()) ?? cutOff();
    const [, digits, signature = ''] =
      CHUNK_HEAD.exec(head) ?? malformed('a chunk has no valid size');
    size = parseInt(digits ?? '', 16);
    const hash = verifier && createHash('sha256');
    for (let left = size; left > 0;) {
      const data = (await reader.upTo(left)) ?? cutOff();
      left -= data.length;
      hash?.update(data);
      yield data;
    }
    if (size > 0 && ((await reader.line()) ?? cutOff()) !== '')
      malformed('a chunk is longer than its size');
    verifier?.chunk(hash?.digest('hex') ?? '', signature);
  } while (size > 0);

  // Clients differ in where they put blank lines here.
  for (let count = 0, line; (line = await reader.line()) !== undefined; count++) {
    const [, name, value = ''] = /^([\w-]+): *(.*)$/.exec(line) ?? [];
    if (count === MAX_TRAILER_LINES || (line && !name)) malformed('the trailers are not valid');
    if (name) trailers.set(name.toLowerCase(), value);
  }
  if (verifier && trailers.size > 0) {
    const signed = [...trailers].filter(([name]) => name !== TRAILER_SIGNATURE);
    verifier.trailer(
      signed.map((pair) => `${pair.join(':')}\n`).join(''),
      trailers.get(TRAILER_SIGNATURE) ?? '',
    );
  }
}

class Reader {
  private pending: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncIterator<Buffer>) {}

  /** At least one byte, or undefined at the end. */
  async upTo(count: number): Promise<Buffer | undefined> {
    if (!(await this.fill())) return undefined;
    const taken = this.pending.subarray(0, count);
    this.pending = this.pending.subarray(taken.length);
    return taken;
  }

  /** Without its ending; undefined at the end. */
  async line(): Promise<string | undefined> {
    let line = '';
    while (await this.fill()) {
      const end = this.pending.indexOf('\n') + 1 || this.pending.length;
      if (line.length + end > MAX_LINE_BYTES) malformed(`a line has over ${MAX_LINE_BYTES} bytes`);
      line += this.pending.toString('latin1', 0, end);
      this.pending = this.pending.subarray(end);
      if (line.endsWith('\n')) return line.replace(/\r?\n$/, '');
    }
    return line || undefined;
  }

  private async fill(): Promise<boolean> {
    while (this.pending.length === 0) {
      const next = await this.source.next();
      if (next.done) return false;
      this.pending = next.value;
    }
    return true;
  }
}

function cutOff(): never {
  throw new StoreError('IncompleteBody', 'the aws-chunked body ended before its last chunk');
}

function malformed(reason: string): never {
  throw badInput('IncompleteBody', `the body is not valid aws-chunked: ${reason}`);
}
