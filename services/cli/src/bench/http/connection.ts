/*
 * One request at a time over a kept-alive socket. Node's own client allocates a buffer for every
 * read and several streams for every request, which would cost as much as the server under test.
 */
import { asError } from '@mobula/runtime';
import net from 'node:net';
import tls from 'node:tls';
import { type BodySink, ReplyParser } from './reply-parser.ts';

/** Every connection reads into this, and is done with the bytes before the next read. */
const READ_BUFFER = Buffer.allocUnsafeSlow(512 * 1024);
const MAX_QUEUED_BYTES = 8 * 1024 * 1024;
const MAX_COMPLAINT_BYTES = 400;

export interface Body {
  size: number;
  /** Some of the bytes from `position` on. */
  slice(position: number): Buffer;
}

export interface Reply {
  /** 0 if no whole reply came. */
  status: number;
  contentLength?: number | undefined;
  /** The start of a refusal's body, or why no reply came. */
  complaint: string;
}

interface Exchange {
  parser: ReplyParser;
  complaint: string;
  /** Whether the whole request has been handed to the socket. */
  queued: boolean;
  resolve: (reply: Reply) => void;
}

export class Connection {
  private socket: net.Socket | undefined;
  private exchange: Exchange | undefined;

  constructor(
    private readonly url: URL,
    private readonly idleTimeoutMs: number,
  ) {}

  /** `head` ends with its blank line. `sink` gets the body of a 2xx reply. Never rejects. */
  request(head: string, body?: Body, sink?: BodySink): Promise<Reply> {
    return new Promise((resolve) => {
      const parser = new ReplyParser(head.startsWith('HEAD '), (bytes, start, end) => {
        if (parser.status < 300) return sink?.(bytes, start, end);
        const room = MAX_COMPLAINT_BYTES - exchange.complaint.length;
        exchange.complaint += bytes.toString('latin1', start, Math.min(end, start + room));
      });
      const exchange: Exchange = { parser, complaint: '', queued: !body, resolve };
      this.exchange = exchange;

      const socket = (this.socket ??= this.connect());
      if (!body) return void socket.write(head, 'latin1');
      socket.cork();
      socket.write(head, 'latin1');
      this.send(socket, exchange, body, 0);
      socket.uncork();
    });
  }

  close(): void {
    this.socket?.destroy();
    this.socket = undefined;
  }

  private send(socket: net.Socket, exchange: Exchange, body: Body, position: number): void {
    const pauseAt = position + MAX_QUEUED_BYTES;
    while (position < body.size) {
      const slice = body.slice(position);
      position += slice.length;
      if (position >= pauseAt && position < body.size) {
        socket.write(slice, (error) => {
          if (!error && this.exchange === exchange) this.send(socket, exchange, body, position);
        });
        return;
      }
      socket.write(slice);
    }
    exchange.queued = true;
  }

  private connect(): net.Socket {
    const secure = this.url.protocol === 'https:';
    const host = this.url.hostname.replace(/^\[|\]$/g, '');
    const callback = (length: number) => {
      if (this.socket === socket) this.receive(socket, READ_BUFFER.subarray(0, length));
      return true;
    };
    const port = Number(this.url.port || (secure ? 443 : 80));
    const options = { host, port, onread: { buffer: READ_BUFFER, callback } };
    const socket: net.Socket = secure
      ? tls.connect({ ...options, ...(net.isIP(host) === 0 && { servername: host }) })
      : net.connect(options);

    const lose = (why: string) => {
      if (this.socket === socket) this.fail(why);
    };
    return socket
      .setNoDelay()
      .setTimeout(this.idleTimeoutMs, () => lose('timed out'))
      .on('error', (error: NodeJS.ErrnoException) => lose(error.code ?? error.message))
      .on('end', () => {
        if (this.socket === socket && this.exchange?.parser.endsAtClose) this.finish();
        lose('connection closed');
      });
  }

  private receive(socket: net.Socket, bytes: Buffer): void {
    const { exchange } = this;
    if (!exchange) return this.close();
    try {
      if (!exchange.parser.feed(bytes)) return;
    } catch (error) {
      return this.fail(asError(error).message);
    }
    // A server that refuses early may never read the rest of the body.
    const { closes, status } = exchange.parser;
    if (closes || !exchange.queued || (status >= 300 && socket.writableLength > 0)) this.close();
    this.finish();
  }

  private finish(): void {
    if (!this.exchange) return;
    const { parser, complaint, resolve } = this.exchange;
    this.exchange = undefined;
    resolve({ status: parser.status, contentLength: parser.contentLength, complaint });
  }

  private fail(why: string): void {
    this.close();
    this.exchange?.resolve({ status: 0, complaint: why });
    this.exchange = undefined;
  }
}
