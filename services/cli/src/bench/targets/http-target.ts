import type { BenchObject } from '../catalog.ts';
import { type Body, Connection, type Reply } from '../http/connection.ts';
import type { BodySink } from '../http/reply-parser.ts';
import {
  checkSize,
  type Client,
  type Failure,
  type Outcome,
  type Target,
  wrongBytes,
} from './target.ts';

export interface Call {
  method: string;
  path: string;
  /** Encoded and sorted, as a signature needs it. */
  query?: string;
  /** Whole lines. */
  headers?: string;
  body?: Body;
}

/** What sets one HTTP store apart from another. */
export interface Dialect {
  /** The path of the bucket or directory. */
  folder: string;
  /** An object's path is this and its name. */
  objectPrefix: string;
  create?: Call;
  remove?: Call;
  /** `entryMark` appears once for each name in the reply. */
  listing?: { call(marker: string): Call; entryMark: string };
  /** The header lines that authenticate a call. */
  sign(call: Call): string;
}

/** V8 maps fresh pages for a much longer string, which costs ten times the search. */
const SCAN_BYTES = 32 * 1024;
const OCTETS = 'content-type: application/octet-stream\r\n';

export function httpTarget(url: URL, dialect: Dialect, idleTimeoutMs: number): Target {
  return {
    location: url.origin + dialect.folder,
    newClient: () => new HttpClient(new Connection(url, idleTimeoutMs), url.host, dialect),
  };
}

/** The part of a target's URL that goes before every path. */
export function basePath(url: URL): string {
  return url.pathname.replace(/\/+$/, '');
}

class HttpClient implements Client {
  constructor(
    private readonly connection: Connection,
    private readonly host: string,
    private readonly dialect: Dialect,
  ) {}

  async create(): Promise<Outcome> {
    return this.dialect.create && failureOf(await this.send(this.dialect.create));
  }

  async remove(): Promise<Outcome> {
    const reply = this.dialect.remove && (await this.send(this.dialect.remove));
    return !reply || reply.status === 404 ? undefined : failureOf(reply);
  }

  async write(object: BenchObject): Promise<Outcome> {
    const path = this.pathOf(object);
    return failureOf(await this.send({ method: 'PUT', path, headers: OCTETS, body: object }));
  }

  async read(object: BenchObject): Promise<Outcome> {
    let position = 0;
    let damage: Outcome;
    const call = { method: 'GET', path: this.pathOf(object) };
    const reply = await this.send(call, (bytes, start, end) => {
      if (!object.matches(position, bytes, start, end)) damage ??= wrongBytes(object, position);
      position += end - start;
    });
    return damage ?? failureOf(reply) ?? checkSize(object, position);
  }

  async head(object: BenchObject): Promise<Outcome> {
    const reply = await this.send({ method: 'HEAD', path: this.pathOf(object) });
    return failureOf(reply) ?? checkSize(object, reply.contentLength);
  }

  async delete(object: BenchObject, ifPresent: boolean): Promise<Outcome> {
    const reply = await this.send({ method: 'DELETE', path: this.pathOf(object) });
    return ifPresent && reply.status === 404 ? undefined : failureOf(reply);
  }

  async list(marker: string): Promise<Failure | number> {
    const { listing } = this.dialect;
    if (!listing) throw new Error('this target has no listings');
    const mark = listing.entryMark;
    let count = 0;
    // Too short to hold a mark, and long enough to hold the start of one.
    let tail = '';
    const reply = await this.send(listing.call(marker), (bytes, start, end) => {
      for (let from = start; from < end; from += SCAN_BYTES) {
        const text = tail + bytes.toString('latin1', from, Math.min(end, from + SCAN_BYTES));
        for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
        tail = text.slice(1 - mark.length);
      }
    });
    return failureOf(reply) ?? count;
  }

  close(): void {
    this.connection.close();
  }

  private pathOf({ name }: BenchObject): string {
    return this.dialect.objectPrefix + name;
  }

  private send(call: Call, sink?: BodySink): Promise<Reply> {
    const { method, path, query, headers = '', body } = call;
    const length = method === 'PUT' ? `content-length: ${body?.size ?? 0}\r\n` : '';
    const head =
      `${method} ${path}${query ? `?${query}` : ''} HTTP/1.1\r\nhost: ${this.host}\r\n` +
      `${headers}${length}${this.dialect.sign(call)}\r\n`;
    return this.connection.request(head, body, sink);
  }
}

function failureOf({ status, complaint }: Reply): Outcome {
  if (status === 0) return { kind: 'error', reason: complaint, detail: '' };
  if (status < 300) return undefined;
  return { kind: status === 503 ? 'shed' : 'error', reason: `HTTP ${status}`, detail: complaint };
}
