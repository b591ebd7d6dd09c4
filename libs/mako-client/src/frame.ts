/**
 * A batch on the wire, in either direction: a 32-bit big-endian length, that many bytes of JSON
 * holding a `[message, payload length]` pair for each part, then the payloads end to end.
 */
import { makoError, MAX_BATCH_CALLS } from './protocol.ts';

const LENGTH_BYTES = 4;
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

  const frame = Buffer.allocUnsafe(LENGTH_BYTES + tableBytes + payloadBytes);
  let at = frame.writeUInt32BE(tableBytes);
  at += frame.write(table, at);
  for (const { payload } of parts) at += payload.copy(frame, at);
  return frame;
}

/** The payloads are views of `frame`. */
export function decodeFrame(frame: Buffer): Part[] {
  if (frame.length < LENGTH_BYTES) throw malformed('it has no length');
  let at = LENGTH_BYTES + frame.readUInt32BE();
  const parts = parseTable(frame.toString('utf8', LENGTH_BYTES, at)).map(([message, length]) =>
    part(message, frame.subarray(at, (at += length))),
  );
  if (at !== frame.length) throw malformed(`it declares ${at} bytes and has ${frame.length}`);
  return parts;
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
