import { countSpentBuffer } from '@mobula/runtime';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { StoreError } from '../errors.ts';

export interface Body {
  /** Its chunks are kept until they are sent, so it must not reuse them. */
  body: Readable | AsyncIterable<Buffer>;
  size?: number;
  maxSize: number;
  /** Base64. */
  md5?: string;
}

/**
 * Reads an upload, and holds it to its declared size and MD5. The end is reported only for a body
 * that passed, so whoever waits for the end before keeping anything keeps nothing of a bad one.
 */
export class CheckedBody {
  size = 0;
  /** Base64; set at the end. */
  md5 = '';

  private readonly hash = createHash('md5');
  private readonly chunks: AsyncIterator<Buffer>;

  constructor(private readonly declared: Body) {
    const { body, size = 0, maxSize } = declared;
    if (size > maxSize) throw this.tooLarge(maxSize);
    this.chunks =
      body instanceof Readable
        ? body.iterator({ destroyOnReturn: false })
        : body[Symbol.asyncIterator]();
  }

  /** Resolves to null at the end. */
  async next(): Promise<Buffer | null> {
    const step = await this.chunks.next();
    if (step.done) return this.end();

    const limit = this.declared.size ?? this.declared.maxSize;
    this.size += step.value.length;
    if (this.size > limit) throw this.tooLarge(limit);
    this.hash.update(step.value);
    countSpentBuffer(step.value);
    return step.value;
  }

  /** Lets go of the body without destroying it: its socket may still have to carry a reply. */
  async release(): Promise<void> {
    if (this.declared.body instanceof Readable) await this.chunks.return?.();
  }

  private end(): null {
    const { size = this.size, md5 } = this.declared;
    if (this.size < size) {
      throw new StoreError('IncompleteBody', `the body ended after ${this.size} of ${size} bytes`);
    }
    this.md5 = this.hash.digest('base64');
    if (md5 === undefined || md5 === this.md5) return null;
    throw new StoreError('BadDigest', `the body has MD5 ${this.md5}, not the declared ${md5}`);
  }

  private tooLarge(limit: number): StoreError {
    return new StoreError('TooLarge', `the body is longer than the ${limit} bytes allowed`);
  }
}
