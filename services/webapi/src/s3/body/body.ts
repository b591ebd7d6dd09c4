import type { ChunkVerifier } from '@mobula/auth';
import { type Checksum, type ChecksumAlgorithm, StoreError, type Upload } from '@mobula/store';
import { createHash } from 'node:crypto';
import { acceptBody, collect, declaredLength } from '../../http/body.ts';
import { HttpError } from '../../http/errors.ts';
import type { Exchange } from '../../http/exchange.ts';
import { badInput, invalidArgument, invalidRequest, notImplemented } from '../errors.ts';
import { decodeChunks } from './aws-chunked.ts';
import {
  declaredChecksum,
  finishHasher,
  headerFor,
  parseAlgorithm,
  startHasher,
} from './checksums.ts';

/** S3's own limit on one PUT or part. */
export const MAX_UPLOAD_BYTES = 5 * 1024 ** 3;
/** A body whose hash is signed but not sent must be held whole before its sender is known. */
const MAX_UNANNOUNCED_BYTES = 1024 * 1024;

const SIGNED_CHUNKS = /^STREAMING-AWS4-HMAC-SHA256-PAYLOAD(-TRAILER)?$/;
const UNSIGNED_CHUNKS = 'STREAMING-UNSIGNED-PAYLOAD-TRAILER';

/** A request's body, decoded, and held to every digest that the request declares. */
export class Body {
  chunkVerifier: ChunkVerifier | undefined;
  private held: Buffer | undefined;
  private readonly mode: string;

  constructor(
    private readonly exchange: Exchange,
    private readonly headers: ReadonlyMap<string, string>,
    private readonly idleMs: number,
  ) {
    this.mode = headers.get('x-amz-content-sha256') ?? 'UNSIGNED-PAYLOAD';
  }

  /** Of the decoded bytes, if the request says. */
  get size(): number | undefined {
    if (!this.mode.startsWith('STREAMING-')) return declaredLength(this.exchange);
    const text = this.headers.get('x-amz-decoded-content-length');
    if (text === undefined || /^\d{1,15}$/.test(text))
      return text === undefined ? text : Number(text);
    throw invalidArgument('x-amz-decoded-content-length must be a number');
  }

  async hashAhead(): Promise<string> {
    if ((declaredLength(this.exchange) ?? 0) > MAX_UNANNOUNCED_BYTES) {
      throw invalidRequest(
        'a body of this size needs the header x-amz-content-sha256: UNSIGNED-PAYLOAD',
      );
    }
    this.held = await collect(acceptBody(this.exchange, this.idleMs), MAX_UNANNOUNCED_BYTES);
    return createHash('sha256').update(this.held).digest('hex');
  }

  /** `fallback` is computed even if the client sends no checksum. */
  asUpload(copies: number, fallback?: ChecksumAlgorithm): Upload {
    const { size, headers } = this;
    if (!headers.has('content-length') && !headers.has('transfer-encoding')) {
      throw new HttpError(411, 'MissingContentLength', 'an upload needs a Content-Length');
    }
    if ((size ?? 0) > MAX_UPLOAD_BYTES) {
      throw new StoreError(
        'TooLarge',
        `one upload may have ${MAX_UPLOAD_BYTES} bytes; send it in parts`,
      );
    }
    const checker = new ChecksumChecker(headers, fallback);
    const body = () => checker.check(this.decoded(checker.trailers));
    return {
      body,
      size,
      maxSize: MAX_UPLOAD_BYTES,
      copies,
      md5: this.md5(),
      checksum: () => checker.computed,
    };
  }

  /** `hasChecksum`: an `x-amz-checksum-` header is about this body, and not about something else. */
  async readAll(maxBytes: number, hasChecksum = true): Promise<Buffer> {
    if ((this.size ?? 0) > maxBytes)
      throw badInput('MaxMessageLengthExceeded', `the body may have ${maxBytes} bytes`);
    const declaredMd5 = this.md5();
    const checker = new ChecksumChecker(
      hasChecksum
        ? this.headers
        : new Map([['x-amz-trailer', this.headers.get('x-amz-trailer') ?? '']]),
    );
    const body = await collect(checker.check(this.decoded(checker.trailers)), maxBytes);
    if (
      declaredMd5 === undefined ||
      declaredMd5 === createHash('md5').update(body).digest('base64')
    )
      return body;
    throw new StoreError('BadDigest', `the body's MD5 is not the declared ${declaredMd5}`);
  }

  private md5(): string | undefined {
    const text = this.headers.get('content-md5');
    if (text === undefined || /^[A-Za-z0-9+/]{22}==$/.test(text)) return text;
    throw badInput('InvalidDigest', 'Content-MD5 must be 16 bytes in base64');
  }

  private decoded(trailers: Map<string, string>): AsyncIterable<Buffer> | Buffer[] {
    const { mode, held, chunkVerifier } = this;
    if (!mode.startsWith('STREAMING-') && this.headers.has('x-amz-decoded-content-length')) {
      throw invalidRequest('an aws-chunked body needs a STREAMING- value in x-amz-content-sha256');
    }
    if (held) return [held];
    const raw = () => acceptBody(this.exchange, this.idleMs);
    if (mode === 'UNSIGNED-PAYLOAD') return raw();
    if (/^[0-9a-f]{64}$/i.test(mode)) return withSha256(raw(), mode.toLowerCase());
    if (mode === UNSIGNED_CHUNKS) return decodeChunks(raw(), trailers, undefined);
    if (SIGNED_CHUNKS.test(mode) && chunkVerifier)
      return decodeChunks(raw(), trailers, chunkVerifier);
    throw mode.startsWith('STREAMING-')
      ? notImplemented(mode)
      : invalidArgument('x-amz-content-sha256 is not valid');
  }
}

/** Computes a body's checksum, and compares it with the one in a header or a trailer. */
export class ChecksumChecker {
  readonly trailers = new Map<string, string>();
  /** Set once the body has ended and passed. */
  computed: Checksum | undefined;
  private readonly declared: Checksum | undefined;
  private readonly trailing: ChecksumAlgorithm | undefined;
  private readonly algorithm: ChecksumAlgorithm | undefined;

  constructor(options: ReadonlyMap<string, string>, fallback?: ChecksumAlgorithm) {
    const trailer = options.get('x-amz-trailer');
    this.declared = declaredChecksum(options);
    this.trailing = trailer ? parseAlgorithm(trailer.replace(/^x-amz-checksum-/i, '')) : undefined;
    const named =
      options.get('x-amz-sdk-checksum-algorithm') ?? options.get('x-amz-checksum-algorithm');
    this.algorithm =
      this.declared?.algorithm ?? this.trailing ?? (named ? parseAlgorithm(named) : fallback);
    if (fallback && this.algorithm !== fallback) {
      throw invalidRequest(`this upload takes ${fallback} checksums, not ${this.algorithm ?? ''}`);
    }
  }

  async *check(source: AsyncIterable<Buffer> | Buffer[]): AsyncGenerator<Buffer> {
    const { algorithm, trailing } = this;
    const hasher = algorithm && startHasher(algorithm);
    for await (const chunk of source) {
      hasher?.update(chunk);
      yield chunk;
    }
    const sent = [...this.trailers.keys()].filter((name) => name.startsWith('x-amz-checksum-'));
    const promised = trailing ? headerFor(trailing) : '';
    if (sent.join() !== promised) {
      const message = `x-amz-trailer promised ${promised || 'no checksum'}, but ${sent.join() || 'none'} came`;
      throw badInput('MalformedTrailerError', message);
    }
    if (!hasher) return;

    const value = await finishHasher(hasher);
    const claims = [this.declared?.value, this.trailers.get(promised)];
    const expected = claims.find((claim) => claim !== undefined && claim !== value);
    if (expected !== undefined) {
      throw new StoreError(
        'BadDigest',
        `the body's ${algorithm} is ${value}, not the declared ${expected}`,
      );
    }
    this.computed = { algorithm, value };
  }
}

async function* withSha256(
  source: AsyncIterable<Buffer>,
  expected: string,
): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of source) {
    hash.update(chunk);
    yield chunk;
  }
  if (hash.digest('hex') === expected) return;
  throw badInput('XAmzContentSHA256Mismatch', "the body's SHA-256 is not x-amz-content-sha256");
}
