import type { Body } from '../local/body.ts';
import { Spool } from '../local/spool.ts';

/** Lines are written in blocks of this size. Every reducer has one, so it must stay small. */
const BLOCK_BYTES = 64 * 1024;
const LF = 0x0a;
/** Up to this length, copying a line by hand is quicker than a call into Node. */
const SHORT_LINE_BYTES = 48;

/** The lines that are bound for one reducer. */
export class Partition {
  readonly #spool: Spool;
  readonly #encode: (block: Buffer) => Buffer;
  readonly #block = Buffer.allocUnsafe(BLOCK_BYTES);
  #usedBytes = 0;

  /** `encode` is given each block, and there is always at least one. */
  constructor(env: NodeJS.ProcessEnv, encode: (block: Buffer) => Buffer) {
    this.#spool = new Spool(env, BLOCK_BYTES);
    this.#encode = encode;
  }

  add(line: string): void {
    let rest = line;
    while (this.#usedBytes + rest.length >= BLOCK_BYTES) {
      rest = rest.slice(this.#block.write(rest, this.#usedBytes, 'latin1'));
      this.#usedBytes = BLOCK_BYTES;
      this.#flush();
    }
    if (rest.length > SHORT_LINE_BYTES) {
      this.#usedBytes += this.#block.write(rest, this.#usedBytes, 'latin1');
    } else {
      for (let i = 0; i < rest.length; i++) this.#block[this.#usedBytes++] = rest.charCodeAt(i);
    }
    this.#block[this.#usedBytes++] = LF;
  }

  finish(): Body {
    this.#flush();
    return this.#spool.finish();
  }

  #flush(): void {
    this.#spool.write(this.#encode(this.#block.subarray(0, this.#usedBytes)));
    this.#usedBytes = 0;
  }
}
