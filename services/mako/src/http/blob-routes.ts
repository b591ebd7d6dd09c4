import {
  HEADERS,
  makoError,
  MAX_PACKED_BYTES,
  ownerSchema,
  type Stored,
} from '@mobula/mako-client';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { unescape } from 'node:querystring';
import type { Blob, Disk } from '../disk/disk.ts';
import { parseRange } from './range.ts';
import { chunksOf, parse } from './request.ts';

export interface BlobRequest {
  id: string;
  request: IncomingMessage;
  response: ServerResponse;
  disk: Disk;
  secret: string;
}

export async function putBlob({ id, request, response, disk }: BlobRequest): Promise<void> {
  const encoded = String(request.headers[HEADERS.owner] ?? '');
  const owner = parse(`the ${HEADERS.owner} header`, ownerSchema, unescape(encoded));
  const declaredBytes = Number(request.headers['content-length']);
  if (declaredBytes > MAX_PACKED_BYTES) disk.space.check(declaredBytes);
  replyStored(response, await disk.write({ id, owner }, chunksOf(request)));
}

export async function getBlob({ id, request, response, disk }: BlobRequest): Promise<void> {
  const blob = disk.find(id);
  const range = parseRange(request.headers.range, blob.size);
  if (range === 'unsatisfiable') {
    response.setHeader('content-range', `bytes */${blob.size}`);
    throw makoError('RangeNotSatisfiableError', `blob ${id} has only ${blob.size} bytes`);
  }

  const { start, end } = range ?? { start: 0, end: blob.size };
  const headers = describe(blob, end - start);
  if (range) headers['content-range'] = `bytes ${start}-${end - 1}/${blob.size}`;
  for await (const chunk of blob.read(start, end)) {
    // Not before the first chunk, so that damage there is still a status.
    if (!response.headersSent) response.writeHead(range ? 206 : 200, headers);
    await flush(response, chunk);
  }
  response.end();
}

export function headBlob({ id, response, disk }: BlobRequest): void {
  const blob = disk.find(id);
  const headers = describe(blob, blob.size);
  headers[HEADERS.owner] = encodeURIComponent(blob.owner);
  if (blob.file !== null) headers[HEADERS.file] = encodeURIComponent(blob.file);
  response.writeHead(200, headers).end();
}

export async function deleteBlob({ id, response, disk }: BlobRequest): Promise<void> {
  await disk.delete(id);
  response.writeHead(204).end();
}

function describe({ checksum, storedAt }: Blob, length: number): OutgoingHttpHeaders {
  return { 'content-length': length, [HEADERS.checksum]: checksum, [HEADERS.storedAt]: storedAt };
}

/** Resolves once the kernel has the chunk, and its buffer may be used again. */
function flush(response: ServerResponse, chunk: Buffer): Promise<void> {
  return new Promise((resolve, reject) => {
    // A write to a socket that is already closing never calls back.
    const hungUp = () => reject(new Error('the client hung up'));
    response.once('close', hungUp);
    response.write(chunk, (error) => {
      response.off('close', hungUp);
      if (error) reject(error);
      else resolve();
    });
  });
}

export function replyStored(response: ServerResponse, stored: Stored): void {
  response.statusCode = 201;
  response.setHeader('content-type', 'application/json').end(JSON.stringify(stored));
}
