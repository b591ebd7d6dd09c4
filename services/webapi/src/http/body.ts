import { StoreError } from '@mobula/store';
import { HttpError } from './errors.ts';
import type { Exchange } from './exchange.ts';

/** The body's length: undefined if it is chunked, and 0 if the request says nothing. */
export function declaredLength(exchange: Exchange): number | undefined {
  if (exchange.header('transfer-encoding') !== undefined) return undefined;
  return Number(exchange.header('content-length') ?? 0);
}

/**
 * Asks for the request's body, and returns it. Stock clients cannot retry an upload once they have
 * been told to continue, so call this only when every check that needs no body has passed.
 */
export function acceptBody(exchange: Exchange, idleMs: number): AsyncIterable<Buffer> {
  const { request, response } = exchange;
  if (request.headers.expect !== undefined && request.httpVersion === '1.1')
    response.writeContinue();
  exchange.bodyAcceptedMs = performance.now() - exchange.startedAtMs;
  return chunksOf(exchange, idleMs);
}

/** Reads a small body whole. */
export async function readBody(
  exchange: Exchange,
  maxBytes: number,
  idleMs: number,
): Promise<Buffer> {
  if ((declaredLength(exchange) ?? 0) > maxBytes) throw tooLarge(maxBytes);
  return collect(acceptBody(exchange, idleMs), maxBytes);
}

export async function collect(source: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

function tooLarge(maxBytes: number): StoreError {
  return new StoreError('TooLarge', `the body may have at most ${maxBytes} bytes`);
}

/** Unlike the stream's own iterator, this leaves the socket open for a reply when it is abandoned. */
async function* chunksOf(exchange: Exchange, idleMs: number): AsyncGenerator<Buffer> {
  const { request } = exchange;
  while (true) {
    const chunk = request.read() as Buffer | null;
    exchange.bytesIn += chunk?.length ?? 0;
    if (chunk !== null) yield chunk;
    else if (request.complete && request.readableLength === 0) return;
    else if (request.destroyed) throw new StoreError('IncompleteBody', 'the upload was cut off');
    else await nextActivity(exchange, idleMs);
  }
}

function nextActivity(exchange: Exchange, idleMs: number): Promise<void> {
  const { request } = exchange;
  exchange.setWaitingForClient(true);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new HttpError(408, 'UploadTimeout', `the upload sent nothing for ${idleMs} ms`));
      wake();
    }, idleMs);
    function wake(): void {
      clearTimeout(timer);
      exchange.setWaitingForClient(false);
      request.off('readable', wake).off('close', wake);
      resolve();
    }
    request.on('readable', wake).on('close', wake);
  });
}
