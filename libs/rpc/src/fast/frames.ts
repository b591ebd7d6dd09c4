/**
 * Fast, the protocol of stock Moray clients: plain TCP with no greeting and no authentication. A
 * frame is a big-endian header and then JSON, `{m: {name, uts}, d}`.
 *
 *     version:1  type:1  status:1  call id:4  checksum:4  payload length:4
 *
 * A request is one DATA frame whose `d` holds the arguments. Its reply is any number of DATA frames
 * of results and then one END or ERROR, all with the request's id and version. Calls interleave,
 * and cannot be cancelled. Nothing marks where a frame starts, so a bad one ends the connection.
 */
import { isUtf8 } from 'node:buffer';
import { protocolError } from '../errors.ts';
import { MAX_CALL_ID } from '../limits.ts';
import { isRecord, quote } from '../payload.ts';
import { checksumV1, checksumV2 } from './checksums.ts';

export type FastVersion = 1 | 2;

export const DATA = 1;
export const END = 2;
export const ERROR = 3;
export type Status = typeof DATA | typeof END | typeof ERROR;

const TYPE_JSON = 1;
const HEADER_BYTES = 15;
const AT = { version: 0, type: 1, status: 2, id: 3, checksum: 7, length: 11 };

/** Room for what a payload holds besides its arguments or its result. */
export const MAX_ENVELOPE_BYTES = 4096;

export type Frame = {
  version: FastVersion;
  id: number;
  /** The payload's `m`, or an empty object. */
  meta: Record<string, unknown>;
  sizeBytes: number;
} & (
  { status: typeof DATA | typeof END; data: unknown[] } | { status: typeof ERROR; data: unknown }
);

export function encodeFrame(
  version: FastVersion,
  status: Status,
  id: number,
  payload: string,
): Buffer {
  const length = Buffer.byteLength(payload);
  const frame = Buffer.allocUnsafe(HEADER_BYTES + length);
  frame.write(payload, HEADER_BYTES);
  frame[AT.version] = version;
  frame[AT.type] = TYPE_JSON;
  frame[AT.status] = status;
  frame.writeUInt32BE(id, AT.id);
  frame.writeUInt32BE(checksumOf(version, frame.subarray(HEADER_BYTES), payload), AT.checksum);
  frame.writeUInt32BE(length, AT.length);
  return frame;
}

function checksumOf(version: FastVersion, bytes: Buffer, text: string): number {
  return version === 1 ? checksumV1(text) : checksumV2(bytes);
}

const NOTHING = Buffer.alloc(0);

/** Turns a connection's bytes into frames, however they were split. */
export class FrameParser {
  /** The start of an incomplete frame. It grows as bytes arrive, not as a header promises them. */
  private held: Buffer = NOTHING;
  private heldBytes = 0;

  constructor(
    private readonly maxPayloadBytes: number,
    private readonly onFrame: (frame: Frame) => void,
  ) {}

  /** Throws `ProtocolError` as soon as a header or a payload proves bad. */
  push(chunk: Buffer): void {
    const bytes = this.heldBytes === 0 ? chunk : this.append(chunk);
    let start = 0;
    while (bytes.length - start >= HEADER_BYTES) {
      const end = start + HEADER_BYTES + this.checkHeader(bytes, start);
      if (end > bytes.length) break;
      this.onFrame(decodeFrame(bytes.subarray(start, end)));
      start = end;
    }
    if (start === 0 && this.heldBytes > 0) return;
    this.held = start === bytes.length ? NOTHING : Buffer.from(bytes.subarray(start));
    this.heldBytes = this.held.length;
  }

  private append(chunk: Buffer): Buffer {
    const total = this.heldBytes + chunk.length;
    if (total > this.held.length) {
      const larger = Buffer.allocUnsafe(2 * total);
      this.held.copy(larger, 0, 0, this.heldBytes);
      this.held = larger;
    }
    this.heldBytes += chunk.copy(this.held, this.heldBytes);
    return this.held.subarray(0, total);
  }

  /** Returns the payload's length. */
  private checkHeader(bytes: Buffer, start: number): number {
    const version = bytes.readUInt8(start + AT.version);
    const type = bytes.readUInt8(start + AT.type);
    const status = bytes.readUInt8(start + AT.status);
    const id = bytes.readUInt32BE(start + AT.id);
    const length = bytes.readUInt32BE(start + AT.length);
    if (version !== 1 && version !== 2) throw protocolError(`unknown Fast version ${version}`);
    if (type !== TYPE_JSON) throw protocolError(`unknown frame type ${type}`);
    if (status < DATA || status > ERROR) throw protocolError(`unknown frame status ${status}`);
    if (id > MAX_CALL_ID) throw protocolError(`call id ${id} is over ${MAX_CALL_ID}`);
    if (length > this.maxPayloadBytes) {
      throw protocolError(
        `a frame of ${length} bytes is over the limit of ${this.maxPayloadBytes}`,
      );
    }
    return length;
  }
}

/** Takes a whole frame whose header has been checked. */
function decodeFrame(frame: Buffer): Frame {
  const version = frame[AT.version] as FastVersion;
  const status = frame[AT.status] as Status;
  const id = frame.readUInt32BE(AT.id);
  const bytes = frame.subarray(HEADER_BYTES);
  if (!isUtf8(bytes)) throw protocolError(`the payload of call ${id} is not UTF-8`);
  const text = bytes.toString();
  const [stated, actual] = [frame.readUInt32BE(AT.checksum), checksumOf(version, bytes, text)];
  if (stated !== actual) {
    throw protocolError(`call ${id} states checksum ${stated}, but its payload has ${actual}`);
  }

  const { m, d: data } = parsePayload(text, id);
  const meta = isRecord(m) ? m : {};
  const sizeBytes = bytes.length;
  if (status === ERROR) return { version, status, id, meta, data, sizeBytes };
  if (!Array.isArray(data)) throw protocolError(`the "d" of call ${id} is not an array`);
  return { version, status, id, meta, data, sizeBytes };
}

function parsePayload(text: string, id: number): Record<string, unknown> {
  let payload: unknown;
  try {
    payload = JSON.parse(text);
  } catch {
    throw protocolError(`the payload of call ${id} is not JSON`);
  }
  if (!isRecord(payload)) throw protocolError(`the payload of call ${id} is not an object`);
  return payload;
}

/** `req_id` is our own addition, which other servers ignore. */
export function payloadOf(method: string, dataJson: string, requestId?: string): string {
  const extra = requestId === undefined ? '' : `,"req_id":${quote(requestId)}`;
  return `{"m":{"name":${quote(method)},"uts":${Date.now()}000${extra}},"d":${dataJson}}`;
}
