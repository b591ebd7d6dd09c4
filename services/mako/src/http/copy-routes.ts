import {
  isMakoError,
  linkSchema,
  makoError,
  MAX_OWNER_BYTES,
  MAX_SOURCES,
  pullSchema,
} from '@mobula/mako-client';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type BlobRequest, replyStored } from './blob-routes.ts';
import { parse, readBody, requestIdOf } from './request.ts';
import { Supply } from './supply.ts';

/** Covers an owner of which JSON escapes every byte, and the sources' addresses. */
const MAX_ORDER_BYTES = 8 * MAX_OWNER_BYTES + 256 * MAX_SOURCES;
const PROGRESS_EVERY_MS = 1000;

export async function linkBlob({ id, request, response, disk }: BlobRequest): Promise<void> {
  const { owner, from } = parse('the link', linkSchema, await readOrder(request));
  replyStored(response, await disk.link({ id, owner }, from, progressReporter(response)));
}

export async function pullBlob(call: BlobRequest): Promise<void> {
  const { id, request, response, disk, secret } = call;
  const { owner, ...pull } = parse('the pull', pullSchema, await readOrder(request));
  const supply = new Supply(pull, secret, requestIdOf(request));
  response.once('close', () => supply.cancel());

  const target = { id, owner, mayReplace: id === pull.from };
  try {
    const chunks = supply.chunks(progressReporter(response));
    replyStored(response, await disk.write(target, chunks, () => supply.checksum));
  } catch (error) {
    throw isMakoError(error, 'ChecksumMismatchError') ? supply.failure(error.message) : error;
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
