const MAX_HEAD_BYTES = 64 * 1024;
const MAX_LINE_BYTES = 8 * 1024;
const END_OF_HEAD = Buffer.from('\r\n\r\n');
const LINE_FEED = 0x0a;

const STATUS = /^HTTP\/1\.([01]) (\d{3})/;
const CONTENT_LENGTH = /\r\ncontent-length:[ \t]*(\d+)/i;
const CHUNKED = /\r\ntransfer-encoding:[^\r]*chunked/i;
const CLOSE = /\r\nconnection:[^\r]*close/i;

/** Receives `bytes[start, end)`, which are good only until it returns. */
export type BodySink = (bytes: Buffer, start: number, end: number) => void;

type State = 'head' | 'body' | 'chunk-size' | 'chunk' | 'chunk-end' | 'trailer' | 'done';

/** Reads one HTTP/1.1 reply: only the headers that frame it, and its body without a copy. */
export class ReplyParser {
  status = 0;
  contentLength: number | undefined;
  /** Whether the connection is of no use after this reply. */
  closes = false;
  private state: State = 'head';
  /** The start of a head or a line whose end has yet to come. */
  private partial = '';
  private leftBytes = 0;

  constructor(
    private readonly bodiless: boolean,
    private readonly sink: BodySink,
  ) {}

  /** Whether the end of the connection is the end of the body. */
  get endsAtClose(): boolean {
    return this.state === 'body' && this.leftBytes === Infinity;
  }

  /** Returns whether the reply is complete. Throws if it is malformed. */
  feed(bytes: Buffer): boolean {
    let at = 0;
    while (at < bytes.length) {
      if (this.state === 'done') throw new Error('bytes follow the reply');
      if (this.state === 'head') at = this.readHead(bytes, at);
      else if (this.state === 'body' || this.state === 'chunk') at = this.readBody(bytes, at);
      else at = this.readLine(bytes, at);
    }
    return this.state === 'done';
  }

  private readHead(bytes: Buffer, at: number): number {
    const whole = this.partial === '' ? bytes.indexOf(END_OF_HEAD, at) : -1;
    if (whole >= 0) {
      this.begin(bytes.toString('latin1', at, whole));
      return whole + END_OF_HEAD.length;
    }

    const earlier = this.partial.length;
    const text = this.partial + bytes.toString('latin1', at, at + MAX_HEAD_BYTES);
    const end = text.indexOf('\r\n\r\n');
    if (end < 0) {
      if (text.length >= MAX_HEAD_BYTES) throw new Error('the head of the reply is too long');
      this.partial = text;
      return bytes.length;
    }
    this.partial = '';
    this.begin(text.slice(0, end));
    return at + end + END_OF_HEAD.length - earlier;
  }

  private begin(head: string): void {
    const match = STATUS.exec(head);
    if (!match) throw new Error('the reply is not HTTP');
    this.status = Number(match[2]);
    if (this.status < 200) return;

    const length = CONTENT_LENGTH.exec(head);
    this.contentLength = length ? Number(length[1]) : undefined;
    this.closes = match[1] === '0' || CLOSE.test(head);
    if (this.bodiless || this.status === 204 || this.status === 304) {
      this.state = 'done';
    } else if (CHUNKED.test(head)) {
      this.state = 'chunk-size';
    } else {
      this.leftBytes = this.contentLength ?? Infinity;
      this.state = this.leftBytes === 0 ? 'done' : 'body';
    }
  }

  private readBody(bytes: Buffer, at: number): number {
    const end = Math.min(bytes.length, at + this.leftBytes);
    this.sink(bytes, at, end);
    this.leftBytes -= end - at;
    if (this.leftBytes === 0) this.state = this.state === 'body' ? 'done' : 'chunk-end';
    return end;
  }

  private readLine(bytes: Buffer, at: number): number {
    const end = bytes.indexOf(LINE_FEED, at) + 1;
    this.partial += bytes.toString('latin1', at, end || bytes.length);
    if (this.partial.length > MAX_LINE_BYTES) throw new Error('a chunk header is too long');
    if (end === 0) return bytes.length;

    const line = this.partial;
    this.partial = '';
    if (this.state === 'trailer') {
      if (line === '\r\n') this.state = 'done';
    } else if (this.state === 'chunk-end') {
      if (line !== '\r\n') throw new Error('a chunk is longer than it says');
      this.state = 'chunk-size';
    } else {
      if (!/^[\da-f]{1,12}[;\s]/i.test(line)) throw new Error('a chunk has no size');
      this.leftBytes = parseInt(line, 16);
      this.state = this.leftBytes === 0 ? 'trailer' : 'chunk';
    }
    return end;
  }
}
