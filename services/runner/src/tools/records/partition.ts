import type { Body } from '../local/body.ts';
import { Spool } from '../local/spool.ts';
import { bytesOf } from './lines.ts';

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

  /** `encode` returns a new Buffer for each block, and there is always at least one block. */
  constructor(env: NodeJS.ProcessEnv, encode: (block: Buffer) => Buffer) {
    this.#spool = new Spool(env, BLOCK_BYTES);
    this.#encode = encode;
  }

  add(line: string): void {
    if (this.#usedBytes + line.length >= BLOCK_BYTES) this.#flush();
    if (line.length >= BLOCK_BYTES) {
      this.#spool.write(this.#encode(bytesOf(line)));
    } else if (line.length > SHORT_LINE_BYTES) {
      this.#usedBytes += this.#block.write(line, this.#usedBytes, 'latin1');
    } else {
      for (let i = 0; i < line.length; i++) this.#block[this.#usedBytes++] = line.charCodeAt(i);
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
