import { isIP } from 'node:net';
import { Client, type ClientDuplexStream, credentials, Metadata } from '@grpc/grpc-js';
import { asError, bearer, formatAddress } from '@mobula/runtime';
import type { RpcCaller } from '../call.ts';
import { CONNECT_TIMEOUT_MS, Connection, DirectCaller, unreachable } from '../client/connection.ts';
import type { OutgoingCall } from '../client/outgoing-call.ts';
import { decodeError } from '../errors.ts';
import { Outbox } from '../outbox.ts';
import { quote } from '../payload.ts';
import * as wire from './protocol.ts';

/** Silence is counted in checks, not by the clock, so that our own pause condemns nobody. */
const MAX_SILENT_CHECKS = 5;

const HTTP2_WINDOW_BYTES = 4 * 1024 * 1024;

export interface GrpcTarget {
  /** An IP address: finding servers is discovery's work. */
  address: string;
  port: number;
  secret: string;
}

/** A caller for one server. Services use `RpcClient`, which follows all the servers of a name. */
export async function connectGrpc(target: GrpcTarget): Promise<RpcCaller> {
  return new DirectCaller(await GrpcConnection.connect(target));
}

export class GrpcConnection extends Connection {
  protected readonly outbox = new Outbox<string>((frames, written) => {
    if (this.open) this.stream.write(wire.joinFrames(frames), written);
  });
  private readonly client: Client;
  private readonly stream: ClientDuplexStream<Buffer, Buffer>;
  private healthTimer: NodeJS.Timeout | undefined;
  private silentChecks = 0;

  /** Resolves once the server has accepted the secret. */
  static async connect(target: GrpcTarget): Promise<GrpcConnection> {
    const connection = new GrpcConnection(target);
    const giveUp = () => connection.destroy(new Error(`no answer in ${CONNECT_TIMEOUT_MS} ms`));
    const timer = setTimeout(giveUp, CONNECT_TIMEOUT_MS);
    const failure = await Promise.race([
      new Promise<undefined>((resolve) =>
        connection.stream.once('metadata', () => resolve(undefined)),
      ),
      connection.retired,
    ]);
    clearTimeout(timer);
    if (failure) throw unreachable(connection.peer, failure);
    connection.healthTimer = setInterval(
      () => connection.checkHealth(),
      wire.HEARTBEAT_INTERVAL_MS,
    ).unref();
    return connection;
  }

  private constructor({ address, port, secret }: GrpcTarget) {
    super(formatAddress(address, port));
    const scheme = isIP(address) === 6 ? 'ipv6' : 'ipv4';
    this.client = new Client(`${scheme}:${this.peer}`, credentials.createInsecure(), {
      ...wire.CHANNEL_OPTIONS,
      'grpc.enable_http_proxy': 0,
      // Or grpc-js would keep what we send, to replay it.
      'grpc.enable_retries': 0,
      // Or a new connection would inherit the socket, and the back-off, of the one it replaces.
      'grpc.use_local_subchannel_pool': 1,
      'grpc-node.flow_control_window': HTTP2_WINDOW_BYTES,
    });
    const metadata = new Metadata();
    metadata.set('authorization', bearer(secret));
    const { path, requestSerialize, responseDeserialize } = wire.EXCHANGE;
    this.stream = this.client
      .makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata)
      .on('data', (message: Buffer) => this.read(message))
      .on('error', (error) => this.destroy(error))
      .on('end', () => this.destroy(new Error('the server ended the stream')));
  }

  grant({ id }: OutgoingCall, size: number): void {
    this.outbox.add(`[${wire.CREDIT},${id},${size}]`);
  }

  abandon({ id }: OutgoingCall): void {
    this.outbox.add(`[${wire.CANCEL},${id}]`);
  }

  protected sendRequest({ id, method, requestId, deadline, argsJson }: OutgoingCall): void {
    const timeoutMs = deadline === Infinity ? 'null' : Math.ceil(deadline - performance.now());
    const head = `${wire.CALL},${id},${quote(method)},${quote(requestId)},${timeoutMs}`;
    this.outbox.add(`[${head},${argsJson.length},${argsJson}]`);
  }

  protected hangUp(): void {
    clearInterval(this.healthTimer);
    this.stream.cancel();
    this.client.close();
  }

  private checkHealth(): void {
    if (this.silentChecks++ < MAX_SILENT_CHECKS) return;
    this.destroy(new Error(`silent for ${MAX_SILENT_CHECKS * wire.HEARTBEAT_INTERVAL_MS} ms`));
  }

  private read(message: Buffer): void {
    this.silentChecks = 0;
    try {
      for (const frame of wire.parseFrames(message)) this.receive(frame as wire.ServerFrame);
    } catch (error) {
      this.destroy(asError(error));
    }
  }

  private receive(frame: wire.ServerFrame): void {
    switch (frame[0]) {
      case wire.RESULT:
        this.callOf(frame[1]).deliver(frame[3], frame[2]);
        break;
      case wire.END:
        this.finish(frame[1]);
        break;
      case wire.ERROR:
        this.finish(frame[1], decodeError(frame[2]));
        break;
      case wire.HEARTBEAT:
        break;
      case wire.GOODBYE:
        this.retire(new Error('the server is shutting down'));
        break;
      default:
        throw wire.unknownFrame(frame);
    }
  }
}
