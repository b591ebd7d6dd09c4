import {
  type BlobInfo,
  BLOCK_BYTES,
  type Call,
  callSchema,
  decodeFrame,
  encodeFrame,
  type Failure,
  join,
  makoError,
  MAX_PACKED_BYTES,
  MAX_VERIFY_BYTES,
  type Part,
  part,
} from '@mobula/mako-client';
import { asError, hasCode, type Spans } from '@mobula/runtime';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Blob, Disk } from '../disk/disk.ts';
import type { Outcomes } from './outcomes.ts';
import { parse } from './request.ts';

/** Nobody holds these bytes up, so they may be read in fewer, larger pieces than a download's. */
const VERIFY_READ_BYTES = 16 * BLOCK_BYTES;

/** Runs a batch's calls side by side. Each gets its own answer, whatever becomes of the others. */
export async function runBatch(
  frame: Buffer,
  disk: Disk,
  outcomes: Outcomes,
  spans: Spans,
): Promise<Buffer> {
  const startedAtMs = performance.now();
  async function answer({ message, payload }: Part): Promise<Part> {
    let call: Call | undefined;
    try {
      call = parse('the call', callSchema, message);
      const result = await run(disk, call, payload);
      outcomes.succeeded(call.op);
      spans.record(call.requestId, call.op, undefined, startedAtMs);
      return result;
    } catch (thrown) {
      const op = call?.op ?? 'batch';
      const { name, message } = outcomes.failed(op, call?.requestId, thrown);
      spans.record(call?.requestId, op, undefined, startedAtMs, { name, message }, false);
      return part<Failure>({ error: { name, message } });
    }
  }

  return encodeFrame(await Promise.all(decodeFrame(frame).map(answer)));
}

async function run(disk: Disk, call: Call, payload: Buffer): Promise<Part> {
  switch (call.op) {
    case 'put':
      requireAtMost(MAX_PACKED_BYTES, payload.length);
      return part(await disk.pack(call, payload, call.checksum));
    case 'get':
      return part({}, await read(disk, call));
    case 'room':
      disk.requireOpen();
      disk.space.check(call.size);
      return part({});
    case 'renew':
      return part(await disk.renew(call.id));
    case 'stat':
      return part(await describe(disk.find(call.id)));
    case 'verify':
      await verify(disk, call);
      return part({});
    case 'delete':
      await disk.delete(call.id);
      return part({});
    case 'suspect':
      await disk.suspect(call.id);
      return part({});
    case 'reap':
      return part({ isGone: await disk.reap(call.id, call.judgedAt) });
    case 'list':
      return part({ page: disk.list(call.of, call.after) });
  }
}

interface Span {
  id: string;
  start: number;
  end: number;
}

function covering(disk: Disk, { id, start, end }: Span): Blob {
  const blob = disk.find(id);
  if (start <= end && end <= blob.size) return blob;
  const message = `${start} to ${end} is outside the ${blob.size} bytes of blob ${id}`;
  throw makoError('RangeNotSatisfiableError', message);
}

async function describe(blob: Blob): Promise<BlobInfo> {
  if (blob.file === null) return blob;
  const found = await stat(blob.file).catch((error: unknown) => {
    throw hasCode(error, 'ENOENT') ? makoError('BlobNotFoundError', asError(error).message) : error;
  });
  if (found.size === blob.size) return blob;
  throw makoError('CorruptBlobError', `${blob.file} has ${found.size} of ${blob.size} bytes`);
}

async function verify(disk: Disk, span: Span): Promise<void> {
  const { start, end } = span;
  requireAtMost(MAX_VERIFY_BYTES, end - start);
  await finished(Readable.from(covering(disk, span).read(start, end, VERIFY_READ_BYTES)).resume());
}

async function read(disk: Disk, span: Span): Promise<Buffer> {
  const { start, end } = span;
  requireAtMost(MAX_PACKED_BYTES, end - start);
  const blob = covering(disk, span);
  const chunks: Buffer[] = [];
  for await (const chunk of blob.read(start, end)) {
    chunks.push(blob.file === null ? chunk : Buffer.from(chunk));
  }
  return join(chunks);
}

function requireAtMost(maxBytes: number, bytes: number): void {
  if (bytes <= maxBytes) return;
  const message = `this call covers at most ${maxBytes} bytes, not ${bytes}`;
  throw makoError('BadRequestError', `${message}; use /blobs/<id>`);
}
