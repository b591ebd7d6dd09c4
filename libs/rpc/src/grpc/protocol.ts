/**
 * Calls over gRPC. A unary call costs far more CPU than a message, so a connection opens one
 * bidirectional stream and keeps it. Each message is a JSON array of the frames of one event-loop
 * turn. It is parsed whole, so a frame states the size of what it carries.
 *
 * 1. The client opens the stream with the cluster secret. The server's headers say it is accepted.
 * 2. CALL starts a call. The server answers with any RESULTs, then exactly one END or ERROR.
 * 3. A call's RESULTs may run `WINDOW_CHARS` ahead of its reader, and CREDIT moves the window
 *    on. So the client can always read the stream, and a slow reader holds up only its own call.
 * 4. CANCEL brings an ERROR at once, though the method may still take effect. The client sends it
 *    at the deadline too, so the server keeps no timers, and clocks need not agree.
 * 5. The server sends a HEARTBEAT every second, and the client hangs up on a lasting silence. (A
 *    ping from the client could be stuck behind a large request.)
 * 6. A closing server sends GOODBYE, and goes on serving: calls that crossed it on the wire
 *    succeed. The client starts no more, and hangs up when its last one has ended.
 */
import type { MethodDefinition } from '@grpc/grpc-js';
import { protocolError } from '../errors.ts';
import { MAX_RESULT_BYTES } from '../limits.ts';
import { MAX_BATCH_SIZE } from '../outbox.ts';

export const CALL = 1;
export const CREDIT = 2;
export const CANCEL = 3;

export type ClientFrame =
  | [
      kind: typeof CALL,
      id: number,
      method: string,
      requestId: string | null,
      timeoutMs: number | null,
      chars: number,
      args: unknown[],
    ]
  | [kind: typeof CREDIT, id: number, chars: number]
  | [kind: typeof CANCEL, id: number];

export const RESULT = 4;
export const END = 5;
export const ERROR = 6;
export const HEARTBEAT = 7;
export const GOODBYE = 8;

export type ServerFrame =
  | [kind: typeof RESULT, id: number, chars: number, result: unknown]
  | [kind: typeof END, id: number]
  | [kind: typeof ERROR, id: number, error: unknown]
  | [kind: typeof HEARTBEAT]
  | [kind: typeof GOODBYE];

export const HEARTBEAT_INTERVAL_MS = 1000;

const asIs = (message: Buffer) => message;

/** A change that an older peer could misread needs a new version in this path. */
export const EXCHANGE: MethodDefinition<Buffer, Buffer> = {
  path: '/mobula.v1.Rpc/Exchange',
  requestStream: true,
  responseStream: true,
  requestSerialize: asIs,
  requestDeserialize: asIs,
  responseSerialize: asIs,
  responseDeserialize: asIs,
};

export const CHANNEL_OPTIONS = {
  // The largest frame, after a batch that was not quite full and takes three bytes a character.
  'grpc.max_receive_message_length': MAX_RESULT_BYTES + 4 * MAX_BATCH_SIZE,
  'grpc.enable_channelz': 0,
};

export function joinFrames(frames: string[]): Buffer {
  return Buffer.from(`[${frames.join()}]`);
}

/** Only holders of the cluster secret get this far, so a frame's insides are taken on trust. */
export function parseFrames(message: Buffer): unknown[] {
  return JSON.parse(message.toString()) as unknown[];
}

export function unknownFrame([kind]: unknown[]): Error {
  return protocolError(`unknown kind of frame: ${String(kind)}`);
}
