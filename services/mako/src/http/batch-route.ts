import {
  type Call,
  callSchema,
  decodeFrame,
  encodeFrame,
  type Failure,
  join,
  makoError,
  MAX_BATCH_BYTES,
  MAX_PACKED_BYTES,
  type Part,
  part,
} from '@mobula/mako-client';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Disk } from '../disk/disk.ts';
import type { Outcomes } from './outcomes.ts';
import { parse, readBody } from './request.ts';

/** Runs a batch's calls side by side. Each gets its own answer, whatever becomes of the others. */
export async function runBatch(
  request: IncomingMessage,
  response: ServerResponse,
  disk: Disk,
  outcomes: Outcomes,
): Promise<void> {
  async function answer({ message, payload }: Part): Promise<Part> {
    let call: Call | undefined;
    try {
      call = parse('the call', callSchema, message);
      const result = await run(disk, call, payload);
      outcomes.succeeded(call.op);
      return result;
    } catch (thrown) {
      const { name, message } = outcomes.failed(call?.op ?? 'batch', call?.requestId, thrown);
      return part<Failure>({ error: { name, message } });
    }
  }

  const calls = decodeFrame(await readBody(request, MAX_BATCH_BYTES));
  response.end(encodeFrame(await Promise.all(calls.map(answer))));
}

async function run(disk: Disk, call: Call, payload: Buffer): Promise<Part> {
  switch (call.op) {
    case 'put':
      requireSmall(payload.length);
      return part(await disk.pack(call, payload, call.checksum));
    case 'get':
      return part({}, await read(disk, call.id, call.start, call.end));
    case 'room':
      disk.space.check(call.size);
      return part({});
    case 'renew':
      return part(await disk.renew(call.id));
  }
}

async function read(disk: Disk, id: string, start: number, end: number): Promise<Buffer> {
  requireSmall(end - start);
  const blob = disk.find(id);
  if (start > end || end > blob.size) {
    const message = `${start} to ${end} is outside the ${blob.size} bytes of blob ${id}`;
    throw makoError('RangeNotSatisfiableError', message);
  }
  const chunks: Buffer[] = [];
  for await (const chunk of blob.read(start, end)) {
    chunks.push(blob.file === null ? chunk : Buffer.from(chunk));
  }
  return join(chunks);
}

function requireSmall(bytes: number): void {
  if (bytes <= MAX_PACKED_BYTES) return;
  const message = `a call in a batch moves at most ${MAX_PACKED_BYTES} bytes, not ${bytes}`;
  throw makoError('BadRequestError', `${message}; use /blobs/<id>`);
}
