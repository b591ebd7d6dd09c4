import {
  Metadata,
  Server,
  ServerCredentials,
  type ServerDuplexStream,
  status,
} from '@grpc/grpc-js';
import { secretChecker } from '@mobula/runtime';
import type { MethodTable } from '../call.ts';
import { cancelled, encodeError } from '../errors.ts';
import { WINDOW_CHARS } from '../limits.ts';
import { Dispatcher, type ServerOptions } from '../server/dispatcher.ts';
import { Listener, type RpcServer } from '../server/listener.ts';
import type { Request } from '../server/served-call.ts';
import { Session } from '../server/session.ts';
import * as wire from './protocol.ts';

/** Frees the calls of a client that has frozen or vanished. */
const KEEPALIVE_INTERVAL_MS = 10_000;
const KEEPALIVE_TIMEOUT_MS = 30_000;

type Exchange = ServerDuplexStream<Buffer, Buffer>;

/** Serves a method table to the holders of the cluster secret. */
export async function serveGrpc(
  table: MethodTable,
  options: ServerOptions & { secret: string },
): Promise<RpcServer> {
  const dispatcher = new Dispatcher(table, 'grpc', options);
  const listener = new Listener(dispatcher);
  const hasSecret = secretChecker(options.secret);

  function exchange(stream: Exchange): void {
    if (!hasSecret(stream.metadata.get('authorization')[0]?.toString())) {
      dispatcher.log.warn({ peer: stream.getPeer() }, 'refused a client without the secret');
      refuse(stream, status.UNAUTHENTICATED, 'wrong cluster secret; give all instances the same');
    } else if (listener.closing) {
      refuse(stream, status.UNAVAILABLE, 'the server is shutting down');
    } else {
      stream.sendMetadata(new Metadata());
      listener.add(new GrpcSession(dispatcher, stream));
    }
  }

  const grpc = new Server({
    ...wire.CHANNEL_OPTIONS,
    'grpc.max_concurrent_streams': 1,
    'grpc.keepalive_time_ms': KEEPALIVE_INTERVAL_MS,
    'grpc.keepalive_timeout_ms': KEEPALIVE_TIMEOUT_MS,
  });
  grpc.addService({ exchange: wire.EXCHANGE }, { exchange });

  // We do the listening: grpc-js would put the host through its own DNS, and hide why a bind failed.
  const injector = grpc.createConnectionInjector(ServerCredentials.createInsecure());
  const { host, port } = options;
  return listener.listen({ host, port }, (socket) => injector.injectConnection(socket));
}

/** grpc-js turns an error event into the stream's final status. */
function refuse(stream: NodeJS.EventEmitter, code: status, details: string): void {
  stream.emit('error', { code, details });
}

class GrpcSession extends Session<Request, string> {
  readonly overFast = false;

  constructor(dispatcher: Dispatcher, stream: Exchange) {
    super(dispatcher, stream, stream.getPeer(), wire.joinFrames);
    const beat = () => this.outbox.add(`[${wire.HEARTBEAT}]`);
    const heartbeat = setInterval(beat, wire.HEARTBEAT_INTERVAL_MS);
    stream.once('close', () => clearInterval(heartbeat));
  }

  override drain(): void {
    this.outbox.add(`[${wire.GOODBYE}]`);
    super.drain();
  }

  sendResult({ id }: Request, json: string): number {
    this.outbox.add(`[${wire.RESULT},${id},${json.length},${json}]`);
    return json.length;
  }

  protected sendEnd({ id }: Request, error?: Error): void {
    this.outbox.add(error ? `[${wire.ERROR},${id},${encodeError(error)}]` : `[${wire.END},${id}]`);
  }

  protected hangUp(): void {
    refuse(this.stream, status.INVALID_ARGUMENT, "malformed frame; see the server's log");
  }

  protected receive(message: Buffer): void {
    const now = Date.now();
    for (const frame of wire.parseFrames(message) as wire.ClientFrame[]) {
      switch (frame[0]) {
        case wire.CALL: {
          const [, id, method, requestId, timeoutMs, size, args] = frame;
          const deadline = now + (timeoutMs ?? Infinity);
          this.start(
            { id, method, args, requestId: requestId ?? undefined, deadline, size },
            WINDOW_CHARS,
          );
          break;
        }
        case wire.CREDIT:
          this.calls.get(frame[1])?.makeRoom(frame[2]);
          break;
        case wire.CANCEL:
          this.calls.get(frame[1])?.cancel(cancelled('the caller gave up'));
          break;
        default:
          throw wire.unknownFrame(frame);
      }
    }
  }
}
