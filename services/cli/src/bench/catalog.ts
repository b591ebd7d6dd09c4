/*
 * What each object is. Its name, size and bytes all follow from a seed and its number, so nothing
 * is stored, generated or hashed per object: its bytes are a stretch of one endlessly repeated pool.
 */
import { createCipheriv, createHash } from 'node:crypto';
import { chooser, type Weighted } from './notation.ts';

/** Small enough to stay in cache. A prime, so that a block in the wrong place never matches. */
const POOL_BYTES = 1_048_573;

export class Catalog {
  /** The pool twice over, so that a stretch of its length is contiguous wherever it starts. */
  private readonly pool: Buffer;
  private readonly sizeAt: (fraction: number) => number;
  private readonly salt: number;

  constructor(seed: string, sizes: Weighted<number>) {
    const key = createHash('sha256').update(seed).digest();
    const cipher = createCipheriv('aes-256-ctr', key, Buffer.alloc(16));
    const bytes = cipher.update(Buffer.alloc(POOL_BYTES));
    this.pool = Buffer.concat([bytes, bytes]);
    this.sizeAt = chooser(sizes);
    this.salt = key.readUInt32BE();
  }

  object(id: number): BenchObject {
    const name = nameAt(scramble(id ^ this.salt) / 2 ** 32);
    return new BenchObject(name, this.sizeOf(id), this.pool, id % POOL_BYTES);
  }

  sizeOf(id: number): number {
    return this.sizeAt(scramble(scramble(id ^ this.salt)) / 2 ** 32);
  }
}

export class BenchObject {
  constructor(
    readonly name: string,
    readonly size: number,
    private readonly pool: Buffer,
    private readonly offset: number,
  ) {}

  /** The bytes from `position` on, or the first megabyte of them. Not a copy. */
  slice(position: number): Buffer {
    const start = (this.offset + position) % POOL_BYTES;
    return this.pool.subarray(start, start + Math.min(POOL_BYTES, this.size - position));
  }

  /** Whether `bytes[start, end)`, less than a megabyte, is what the object holds at `position`. */
  matches(position: number, bytes: Buffer, start: number, end: number): boolean {
    const from = (this.offset + position) % POOL_BYTES;
    const length = end - start;
    return (
      position + length <= this.size &&
      this.pool.compare(bytes, start, end, from, from + length) === 0
    );
  }
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const hex = (byte: number) => HEX[byte & 0xff] ?? '';

/** Names are eight hex digits, spread evenly: this one is `fraction` of the way through them. */
export function nameAt(fraction: number): string {
  const place = fraction * 2 ** 32;
  return hex(place >>> 24) + hex(place >>> 16) + hex(place >>> 8) + hex(place);
}

/** A permutation of the 32-bit numbers, so that writes scatter over an index and never collide. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}
