/**
 * WebSockets, for `mlogin`. A request to open one goes through the app like any other, so that it is
 * authenticated, refused and audited alike. Its handler then takes the socket.
 */
import type { Express } from 'express';
import { type IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { HttpError } from './errors.ts';
import type { Exchange } from './exchange.ts';

const MAY_UPGRADE = /^\/[^/]+\/medusa\//;
const MAX_MESSAGE_BYTES = 1024 * 1024;
const WEBSOCKET_KEY = /^[+/0-9A-Za-z]{22}==$/;

const OFFERED = Symbol('the client offered an upgrade');
type Offer = IncomingMessage & { [OFFERED]?: boolean; upgrade?: boolean };

/**
 * Once a server has a listener for upgrades, Node reads no body of any request that offers one, and
 * some clients offer HTTP/2 with every PUT. Node decides by this property.
 */
export function restrictUpgrades(prototype: IncomingMessage): void {
  Object.defineProperty(prototype, 'upgrade', {
    get(this: Offer) {
      const { method, url = '' } = this;
      return this[OFFERED] && (method === 'CONNECT' || (method === 'GET' && MAY_UPGRADE.test(url)));
    },
    set(this: Offer, isOffered: boolean) {
      this[OFFERED] = isOffered;
    },
  });
}

/** A server no longer counts these among the connections that it can close, but still waits for them. */
const upgraded = new WeakMap<Server, Set<Socket>>();

export function serveUpgrades(server: Server, app: Express, Response = ServerResponse): void {
  const sockets = new Set<Socket>();
  upgraded.set(server, sockets);
  server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    socket.on('error', () => undefined).unshift(head);
    const response = new Response(request);
    response.shouldKeepAlive = false;
    try {
      response.assignSocket(socket);
    } catch {
      // The reply to an earlier request is still under way.
      socket.destroy();
      return;
    }
    response.on('finish', () => socket.destroySoon());
    app(request, response);
  });
}

export function cutOffUpgrades(server: Server): void {
  for (const socket of upgraded.get(server) ?? []) socket.destroy();
}

export function requireUpgrade(exchange: Exchange): void {
  const isWebSocket = exchange.header('upgrade')?.toLowerCase() === 'websocket';
  const hasKey = WEBSOCKET_KEY.test(exchange.header('sec-websocket-key') ?? '');
  if ((exchange.request as Offer).upgrade && isWebSocket && hasKey) return;
  throw new HttpError(400, 'ExpectedUpgrade', 'this route takes only a request for a WebSocket');
}

const handshakes = new WebSocketServer({
  noServer: true,
  clientTracking: false,
  maxPayload: MAX_MESSAGE_BYTES,
});

/** Ends the exchange with a 101. `use` is not called if the client has left. */
export function acceptWebSocket(
  { request, response }: Exchange,
  use: (ws: WebSocket) => void,
): void {
  const { socket } = request;
  response.detachSocket(socket);
  response.writeHead(101).end();
  response.emit('close');
  // The stock client names no version.
  request.headers['sec-websocket-version'] ??= '13';
  handshakes.handleUpgrade(request, socket, Buffer.alloc(0), use);
}
