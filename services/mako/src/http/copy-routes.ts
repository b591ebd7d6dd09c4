import {
  HEADERS,
  isMakoError,
  linkSchema,
  MakoClient,
  makoError,
  MAX_OWNER_BYTES,
  pullSchema,
} from '@mobula/mako-client';
import { asError } from '@mobula/runtime';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type BlobRequest, replyStored } from './blob-routes.ts';
import { parse, readBody, requestIdOf } from './request.ts';

/** Covers an owner of which JSON escapes every byte. */
const MAX_ORDER_BYTES = 8 * MAX_OWNER_BYTES;
const PROGRESS_EVERY_MS = 1000;

export async function linkBlob({ id, request, response, disk }: BlobRequest): Promise<void> {
  const { owner, from } = parse('the link', linkSchema, await readOrder(request));
  replyStored(response, await disk.link({ id, owner }, from, progressReporter(response)));
}

export async function pullBlob(call: BlobRequest): Promise<void> {
  const { id, request, response, disk, secret } = call;
  const { owner, from, source } = parse('the pull', pullSchema, await readOrder(request));
  const reportProgress = progressReporter(response);

  const peer = new MakoClient(source, secret);
  const download = peer.download(from, null, requestIdOf(request));
  response.once('close', () => download.cancel());

  function sourceFailed(cause: unknown): Error {
    const message = `${source.storageId} could not supply blob ${from}: ${asError(cause).message}`;
    return makoError('SourceFailedError', message, cause);
  }

  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      for (let chunk; (chunk = await download.next());) {
        reportProgress();
        yield chunk;
      }
    } catch (error) {
      throw sourceFailed(error);
    }
  }

  try {
    const expected = () => Number(download.headers[HEADERS.checksum]);
    replyStored(response, await disk.write({ id, owner }, chunks(), expected));
  } catch (error) {
    throw isMakoError(error, 'ChecksumMismatchError') ? sourceFailed(error) : error;
  } finally {
    await peer.destroy();
  }
}

/** A long copy says `102 Processing` while bytes move, so that no idle limit ends it. */
function progressReporter(response: ServerResponse): () => void {
  let reportedAtMs = performance.now();
  return () => {
    if (performance.now() - reportedAtMs < PROGRESS_EVERY_MS) return;
    reportedAtMs = performance.now();
    response.writeProcessing();
  };
}

async function readOrder(request: IncomingMessage): Promise<unknown> {
  const body = await readBody(request, MAX_ORDER_BYTES);
  try {
    return JSON.parse(body.toString());
  } catch {
    throw makoError('BadRequestError', 'the body is not JSON');
  }
}
