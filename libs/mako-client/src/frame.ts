/**
 * A batch on the wire, in either direction: its own length and its table's, each in 32 big-endian bits;
 * the table, which is JSON with a `[message, payload length]` pair for each part; then the payloads.
 */
import { makoError, MAX_BATCH_CALLS } from './protocol.ts';
import { join } from './reply.ts';

const LENGTH_BYTES = 4;
const HEAD_BYTES = 2 * LENGTH_BYTES;
const NO_PAYLOAD = Buffer.alloc(0);

export interface Part<Message = unknown> {
  message: Message;
  payload: Buffer;
}

export function part<Message>(message: Message, payload: Buffer = NO_PAYLOAD): Part<Message> {
  return { message, payload };
}

export function encodeFrame(parts: Part[]): Buffer {
  const table = JSON.stringify(parts.map(({ message, payload }) => [message, payload.length]));
  const tableBytes = Buffer.byteLength(table);
  const payloadBytes = parts.reduce((sum, { payload }) => sum + payload.length, 0);

  const frame = Buffer.allocUnsafe(HEAD_BYTES + tableBytes + payloadBytes);
  let at = frame.writeUInt32BE(tableBytes, frame.writeUInt32BE(frame.length));
  at += frame.write(table, at);
  for (const { payload } of parts) at += payload.copy(frame, at);
  return frame;
}

/** The payloads are views of `frame`. */
export function decodeFrame(frame: Buffer): Part[] {
  if (frame.length < HEAD_BYTES) throw malformed('it has no lengths');
  let at = HEAD_BYTES + frame.readUInt32BE(LENGTH_BYTES);
  const parts = parseTable(frame.toString('utf8', HEAD_BYTES, at)).map(([message, length]) =>
    part(message, frame.subarray(at, (at += length))),
  );
  if (at !== frame.length) throw malformed(`it declares ${at} bytes and has ${frame.length}`);
  return parts;
}

/** Puts frames together from the chunks of a connection, on which one is answered before the next. */
export class FrameGatherer {
  private chunks: Buffer[] = [];
  private bytes = 0;
  private declaredBytes: number | undefined;

  constructor(private readonly maxBytes = Infinity) {}

  /** Gives a frame with its last chunk. */
  add(chunk: Buffer): Buffer | undefined {
    this.chunks.push(chunk);
    this.bytes += chunk.length;
    if (this.bytes < LENGTH_BYTES) return undefined;
    this.declaredBytes ??= join(this.chunks).readUInt32BE();
    if (this.declaredBytes > this.maxBytes) {
      throw malformed(`it has ${this.declaredBytes} bytes, and the limit is ${this.maxBytes}`);
    }
    if (this.bytes < this.declaredBytes) return undefined;

    const frame = join(this.chunks);
    [this.chunks, this.bytes, this.declaredBytes] = [[], 0, undefined];
    return frame;
  }
}

function parseTable(json: string): [unknown, number][] {
  let table: unknown;
  try {
    table = JSON.parse(json);
  } catch {
    throw malformed('its table is not JSON');
  }
  if (!Array.isArray(table) || !table.every(isRow)) {
    throw malformed('its table is not a list of [message, length] pairs');
  }
  if (table.length > MAX_BATCH_CALLS) {
    throw malformed(`it has ${table.length} parts, and the limit is ${MAX_BATCH_CALLS}`);
  }
  return table;
}

function isRow(row: unknown): row is [unknown, number] {
  return Array.isArray(row) && Number.isSafeInteger(row[1]) && row[1] >= 0;
}

function malformed(reason: string): Error {
  return makoError('BadRequestError', `the batch is malformed: ${reason}`);
}
