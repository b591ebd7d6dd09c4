import type { NodeContact, Operation } from '@mobula/store';
import type { Request, Response } from 'express';
import { randomUUID } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** How long the unwanted rest of a refused request is read, so that its sender sees the answer. */
const LINGER_MS = 5000;

const CLIENT_REQUEST_ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** What handlers learn about a request that belongs in its audit record. */
export interface AuditNotes {
  operation?: string;
  owner?: string;
  caller?: { login: string; uuid: string; user?: string };
  error?: Error;
}

/** One request and its reply. */
export class Exchange implements Operation {
  readonly requestId: string;
  readonly contacts: NodeContact[] = [];
  isOperator = false;
  readsAhead: Operation['readsAhead'];
  readonly notes: AuditNotes = {};
  /** Sent with the reply, whatever that turns out to be. */
  readonly replyHeaders: OutgoingHttpHeaders = {};
  private readonly startedAt = performance.now();

  /** `protocolHeaders` gives what every reply of the protocol carries. */
  constructor(
    readonly request: Request,
    readonly response: Response,
    private readonly protocolHeaders: (exchange: Exchange) => OutgoingHttpHeaders,
  ) {
    const offered = this.header('x-request-id') ?? '';
    this.requestId = CLIENT_REQUEST_ID.test(offered) ? offered : randomUUID();
  }

  get elapsedMs(): number {
    return Math.round(performance.now() - this.startedAt);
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
    length: number,
    body: Buffer | Readable,
  ): Promise<void> {
    if (Buffer.isBuffer(body)) return this.reply(status, headers, body);
    try {
      this.begin(status, headers, length);
      await pipeline(body, this.response);
    } finally {
      body.destroy();
    }
  }

  private begin(status: number, headers: OutgoingHttpHeaders, length: number | undefined): void {
    const all = Object.assign(this.protocolHeaders(this), this.replyHeaders, headers);
    // Last, since Node re-encodes a Content-Disposition that follows it.
    if (length !== undefined) all['Content-Length'] = length;
    this.response.writeHead(status, all);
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
