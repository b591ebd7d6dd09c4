import type { MetadataCall, NodeContact, Operation } from '@mobula/store';
import type { Request, Response } from 'express';
import { randomUUID } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Ticket } from './throttle.ts';

/** How long the unwanted rest of a refused request is read, so that its sender sees the answer. */
const LINGER_MS = 5000;

/** The status that stands for a client that left before its reply was complete. */
const CLIENT_CLOSED = 499;

const CLIENT_REQUEST_ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** What handlers learn about a request that belongs in its audit record. */
export interface AuditNotes {
  operation?: string;
  owner?: string;
  caller?: { login: string; uuid: string; user?: string };
  error?: Error;
  /** It had to wait for its turn, or was refused one. */
  throttled?: boolean;
}

/** One request and its reply. */
export class Exchange implements Operation {
  readonly requestId: string;
  readonly contacts: NodeContact[] = [];
  readonly metadataCalls: MetadataCall[] = [];
  writtenKey: string | undefined;
  isOperator = false;
  readsAhead: Operation['readsAhead'];
  readonly notes: AuditNotes = {};
  /** Sent with the reply, whatever that turns out to be. */
  readonly replyHeaders: OutgoingHttpHeaders = {};
  sentHeaders: OutgoingHttpHeaders | undefined;
  ticket: Ticket | undefined;
  /** A socket forgets these when it closes. */
  readonly remoteAddress: string | undefined;
  readonly remotePort: number | undefined;

  /** By `performance.now()`: when it arrived, and when its caller became known. */
  readonly startedAtMs = performance.now();
  identifiedAtMs: number | undefined;
  /** How long it waited for its turn, and how long it took until the reply began. */
  queuedMs = 0;
  firstByteMs: number | undefined;
  /** How long it took until the request's body was asked for. */
  bodyAcceptedMs: number | undefined;
  /** Of the bodies. */
  bytesIn = 0;
  bytesOut = 0;
  private waitedMs = 0;
  private waitingSinceMs: number | undefined;

  /** `protocolHeaders` gives what every reply of the protocol carries. */
  constructor(
    readonly request: Request,
    readonly response: Response,
    private readonly protocolHeaders: (exchange: Exchange) => OutgoingHttpHeaders,
  ) {
    const offered = this.header('x-request-id') ?? '';
    this.requestId = CLIENT_REQUEST_ID.test(offered) ? offered : randomUUID();
    this.remoteAddress = request.socket.remoteAddress;
    this.remotePort = request.socket.remotePort;
  }

  get elapsedMs(): number {
    return Math.round(performance.now() - this.startedAtMs);
  }

  /** How it ended, once it has. A reply that broke off does not count as what it began as. */
  get statusCode(): number {
    const { response, notes } = this;
    if (response.writableEnded) return response.statusCode;
    return notes.error !== undefined && response.statusCode < 400 ? 500 : CLIENT_CLOSED;
  }

  /** Whether a body is on its way, in either direction. */
  get isTransferring(): boolean {
    return !this.request.complete || this.response.headersSent;
  }

  /** The time spent waiting for the client to send bytes, or to take them. */
  get clientWaitMs(): number {
    const { waitedMs, waitingSinceMs } = this;
    return waitingSinceMs === undefined ? waitedMs : waitedMs + performance.now() - waitingSinceMs;
  }

  setWaitingForClient(isWaiting: boolean): void {
    this.waitedMs = this.clientWaitMs;
    this.waitingSinceMs = isWaiting ? performance.now() : undefined;
  }

  /** `name` is in lower case. */
  header(name: string): string | undefined {
    const value = this.request.headers[name];
    return Array.isArray(value) ? value.join(', ') : value;
  }

  /** The body is never a string: Node would then encode the headers' bytes as UTF-8 too. */
  reply(status: number, headers: OutgoingHttpHeaders = {}, body?: Buffer): void {
    const bodiless = status === 204 || status === 304;
    this.begin(status, headers, bodiless ? undefined : (body?.length ?? 0));
    if (this.request.method !== 'HEAD') this.bytesOut = body?.length ?? 0;
    this.response.end(body);
  }

  /** Answers a HEAD with the length that a GET would have, if that is known. */
  replyToHead(status: number, headers: OutgoingHttpHeaders, length?: number): void {
    this.begin(status, headers, length);
    this.response.end();
  }

  /** Answers with an error, or if the reply has begun cuts it off. */
  fail(
    error: Error,
    render: (error: Error) => { status: number; headers: OutgoingHttpHeaders; body: Buffer },
  ): void {
    this.notes.error = error;
    if (this.response.headersSent) {
      this.response.destroy();
      return;
    }
    const { status, headers, body } = render(error);
    this.reply(status, headers, body);
  }

  /** If a stream fails the connection is cut, which is the only way left to tell the client. */
  async send(
    status: number,
    headers: OutgoingHttpHeaders,
    length: number | undefined,
    body: Buffer | Readable,
  ): Promise<void> {
    if (Buffer.isBuffer(body)) return this.reply(status, headers, body);
    try {
      this.begin(status, headers, length);
      const sent = pipeline(body, this.response);
      body.on('data', (chunk: Buffer) => {
        this.bytesOut += chunk.length;
        if (this.response.writableNeedDrain) this.setWaitingForClient(true);
      });
      this.response.prependListener('drain', () => this.setWaitingForClient(false));
      await sent;
    } finally {
      body.destroy();
    }
  }

  private begin(status: number, headers: OutgoingHttpHeaders, length: number | undefined): void {
    const all = Object.assign(this.protocolHeaders(this), this.replyHeaders, headers);
    // Last, since Node re-encodes a Content-Disposition that follows it.
    if (length !== undefined) all['Content-Length'] = length;
    this.response.writeHead(status, all);
    this.sentHeaders = all;
    this.firstByteMs = performance.now() - this.startedAtMs;
    this.discardUnreadBody();
  }

  private discardUnreadBody(): void {
    const { request } = this;
    if (request.readableEnded) return;
    request.resume();
    if (request.complete) return;
    const linger = setTimeout(() => request.destroy(), LINGER_MS).unref();
    request.once('end', () => clearTimeout(linger));
  }
}
