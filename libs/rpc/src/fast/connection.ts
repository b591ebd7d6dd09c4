import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { asError, formatAddress } from '@mobula/runtime';
import type { RpcCaller } from '../call.ts';
import { CONNECT_TIMEOUT_MS, Connection, DirectCaller, unreachable } from '../client/connection.ts';
import type { OutgoingCall } from '../client/outgoing-call.ts';
import { decodeError } from '../errors.ts';
import { MAX_RESULT_BYTES, WINDOW_CHARS } from '../limits.ts';
import { Outbox } from '../outbox.ts';
import * as wire from './frames.ts';

export interface FastTarget {
  host: string;
  port: number;
  /** 2 unless the server is too old for it. */
  version?: wire.FastVersion;
}

/**
 * A caller for one Fast server. Fast cannot slow or stop a single call: a stream that is not read
 * holds up the whole connection, and a cancelled call runs on, its results discarded.
 */
export async function connectFast({ host, port, version = 2 }: FastTarget): Promise<RpcCaller> {
  const peer = formatAddress(host, port);
  const socket = connect({ host, port, noDelay: true, keepAlive: true });
  const giveUp = () => socket.destroy(new Error(`no answer in ${CONNECT_TIMEOUT_MS} ms`));
  const timer = setTimeout(giveUp, CONNECT_TIMEOUT_MS);
  try {
    await once(socket, 'connect');
  } catch (error) {
    // A name with several addresses fails with one error for each, and no message of its own.
    throw unreachable(peer, asError(error instanceof AggregateError ? error.errors[0] : error));
  } finally {
    clearTimeout(timer);
  }
  return new DirectCaller(new FastConnection(peer, socket, version));
}

class FastConnection extends Connection {
  protected readonly outbox = new Outbox<Buffer>((frames, written) => {
    if (this.open) this.socket.write(Buffer.concat(frames), written);
  });
  /** The calls whose readers have fallen behind. The socket is not read while there are any. */
  private readonly behind = new Set<OutgoingCall>();

  constructor(
    peer: string,
    private readonly socket: Socket,
    private readonly version: wire.FastVersion,
  ) {
    super(peer);
    const maxPayloadBytes = MAX_RESULT_BYTES + wire.MAX_ENVELOPE_BYTES;
    const parser = new wire.FrameParser(maxPayloadBytes, (frame) => this.receive(frame));
    socket.on('data', (chunk: Buffer) => {
      try {
        parser.push(chunk);
      } catch (error) {
        this.destroy(asError(error));
      }
    });
    socket.on('error', (error) => this.destroy(error));
    socket.on('end', () => this.destroy(new Error('the server hung up')));
  }

  grant(call: OutgoingCall): void {
    this.pace(call);
  }

  abandon(call: OutgoingCall): void {
    this.pace(call);
  }

  protected sendRequest({ id, method, argsJson, requestId }: OutgoingCall): void {
    const payload = wire.payloadOf(method, argsJson, requestId);
    this.outbox.add(wire.encodeFrame(this.version, wire.DATA, id, payload));
  }

  protected hangUp(): void {
    this.socket.destroy();
  }

  private receive({ status, id, data, sizeBytes }: wire.Frame): void {
    const call = this.callOf(id);
    if (status === wire.ERROR) {
      this.finish(id, decodeError(data));
    } else {
      for (const result of data) call.deliver(result, Math.ceil(sizeBytes / data.length));
      if (status === wire.END) this.finish(id);
    }
    this.pace(call);
  }

  private pace(call: OutgoingCall): void {
    if (!call.settled && call.outstanding > WINDOW_CHARS) {
      this.behind.add(call);
      this.socket.pause();
    } else if (this.behind.delete(call) && this.behind.size === 0) {
      this.socket.resume();
    }
  }
}
