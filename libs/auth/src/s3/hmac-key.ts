import { hash } from 'node:crypto';

const BLOCK_BYTES = 64;
const DIGEST_BYTES = 32;

/**
 * HMAC-SHA256 (RFC 2104) under a key of at most one block. `createHmac` makes a native object for each
 * use, and collecting those costs more than the hashing.
 */
export class HmacKey {
  private readonly inner = Buffer.alloc(BLOCK_BYTES, 0x36);
  /** Followed by room for the inner digest. */
  private readonly outer = Buffer.alloc(BLOCK_BYTES + DIGEST_BYTES, 0x5c);

  constructor(key: Buffer) {
    key.forEach((byte, i) => {
      this.inner[i] = byte ^ 0x36;
      this.outer[i] = byte ^ 0x5c;
    });
  }

  /** In hex. */
  sign(text: string): string {
    const message = Buffer.concat([this.inner, Buffer.from(text)]);
    this.outer.write(hash('sha256', message), BLOCK_BYTES, 'hex');
    return hash('sha256', this.outer);
  }
}
