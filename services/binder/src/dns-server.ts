import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { listen, listenError, type Logger } from '@mobula/runtime';

const MAX_TCP_CONNECTIONS = 1024;
const TCP_IDLE_TIMEOUT_MS = 10_000;
/** A free TCP port may be taken for UDP. */
const MAX_PORT_PICKS = 20;
const LENGTH_BYTES = 2;

export type Respond = (query: Buffer, transport: 'udp' | 'tcp') => Buffer | undefined;

export interface DnsServer {
  port: number;
  close(): Promise<void>;
}

/** Serves DNS over UDP and TCP on one port. The answers name that port, so they are made for it. */
export async function serveDns(
  host: string,
  wantedPort: number,
  responderAt: (port: number) => Respond,
  log: Logger,
): Promise<DnsServer> {
  let respond = responderAt(wantedPort);
  const connections = new Set<Socket>();
  const tcp = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    connections.add(socket);
    socket.setTimeout(TCP_IDLE_TIMEOUT_MS, () => socket.destroy());
    pipeline(responsesTo(socket.iterator({ destroyOnReturn: false }), respond), socket)
      .catch((err: unknown) => log.debug({ err }, 'a DNS connection failed'))
      .finally(() => connections.delete(socket));
  });
  tcp.maxConnections = MAX_TCP_CONNECTIONS;

  async function closeTcp(): Promise<void> {
    for (const socket of connections) socket.destroy();
    await new Promise((resolve) => tcp.close(resolve));
  }

  for (let pick = 1; ; pick++) {
    const port = await listen(tcp, host, wantedPort);
    respond = responderAt(port);
    try {
      const udp = await serveUdp(host, port, respond, log);
      const close = async () => {
        await Promise.all([once(udp.close(), 'close'), closeTcp()]);
      };
      return { port, close };
    } catch (error) {
      await closeTcp();
      if (wantedPort !== 0 || pick === MAX_PORT_PICKS) throw listenError(error, host, port);
    }
  }
}

async function serveUdp(
  host: string,
  port: number,
  respond: Respond,
  log: Logger,
): Promise<UdpSocket> {
  const { address, family } = await lookup(host);
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4', (query, peer) => {
    // Nothing can be sent to port 0, and trying throws.
    const response = peer.port === 0 ? undefined : respond(query, 'udp');
    if (response) socket.send(response, peer.port, peer.address);
  });
  try {
    await once(socket.bind(port, address), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  return socket.on('error', (err) => log.warn({ err }, 'cannot send or receive a DNS datagram'));
}

/** Over TCP, each message follows its length. */
async function* responsesTo(
  chunks: AsyncIterable<Buffer>,
  respond: Respond,
): AsyncGenerator<Buffer, void> {
  let unread = Buffer.alloc(0);
  for await (const chunk of chunks) {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= LENGTH_BYTES) {
      const end = LENGTH_BYTES + unread.readUInt16BE(0);
      if (unread.length < end) break;
      const response = respond(unread.subarray(LENGTH_BYTES, end), 'tcp');
      if (!response) throw new Error('the peer sent something that is not a DNS query');
      unread = unread.subarray(end);

      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt16BE(response.length);
      yield Buffer.concat([length, response]);
    }
  }
}
