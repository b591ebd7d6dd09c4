import { randomUUID } from 'node:crypto';
import { openSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../tool.ts';
import { bodyOfChunks, bodyOfDescriptor, MAX_HELD_BYTES, type Body } from './body.ts';

/**
 * Gathers an upload before it is sent: in memory while it is small, and then in a scratch file. The
 * server ends an upload that pauses for long, and a task's pipeline may pause for any time.
 *
 * Writes are synchronous. A tool has nothing else to do meanwhile, and so cannot outrun the disk.
 */
export class Spool {
  readonly #directory: string;
  readonly #maxHeldBytes: number;
  readonly #held: Buffer[] = [];
  #descriptor: number | undefined;
  #sizeBytes = 0;

  constructor(env: NodeJS.ProcessEnv, maxHeldBytes = MAX_HELD_BYTES) {
    this.#directory = env.TMPDIR || '/tmp';
    this.#maxHeldBytes = maxHeldBytes;
  }

  /** The caller may use `chunk` again afterwards. */
  write(chunk: Buffer): void {
    this.#sizeBytes += chunk.length;
    if (this.#sizeBytes <= this.#maxHeldBytes) return void this.#held.push(Buffer.from(chunk));
    try {
      this.#descriptor ??= this.#openNameless();
      for (const data of [...this.#held.splice(0), chunk]) writeFileSync(this.#descriptor, data);
    } catch (cause) {
      throw new Error(`cannot keep the input in ${this.#directory}: ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  finish(): Body {
    if (this.#descriptor === undefined) return bodyOfChunks(this.#held);
    return bodyOfDescriptor(this.#descriptor, this.#sizeBytes);
  }

  /** The space comes back when the process ends, however it ends. */
  #openNameless(): number {
    const file = join(this.#directory, `spool.${randomUUID()}`);
    const descriptor = openSync(file, 'wx+', 0o600);
    unlinkSync(file);
    return descriptor;
  }
}

export async function spoolAll(input: AsyncIterable<Buffer>, env: NodeJS.ProcessEnv) {
  const spool = new Spool(env);
  for await (const chunk of input) spool.write(chunk);
  return spool.finish();
}
