import { crc32 } from 'node:zlib';

/** Each block of a blob has its own CRC-32. Part of the stored format. */
export const BLOCK_BYTES = 64 * 1024;

/**
 * Sums a blob as it goes by. Its checksum is the CRC-32 of its blocks' CRC-32s, each as four
 * little-endian bytes, so one pass over the bytes gives both.
 */
export class Checksummer {
  private readonly scratch = Buffer.allocUnsafe(4);
  private blockSum = 0;
  private blockBytes = 0;
  private checksum = 0;

  constructor(private readonly onBlock?: (sum: number) => void) {}

  update(chunk: Buffer): void {
    for (let at = 0; at < chunk.length;) {
      const piece = chunk.subarray(at, at + BLOCK_BYTES - this.blockBytes);
      this.blockSum = crc32(piece, this.blockSum);
      this.blockBytes += piece.length;
      at += piece.length;
      if (this.blockBytes === BLOCK_BYTES) this.endBlock();
    }
  }

  finish(): number {
    if (this.blockBytes > 0) this.endBlock();
    return this.checksum;
  }

  private endBlock(): void {
    this.onBlock?.(this.blockSum);
    this.scratch.writeUInt32LE(this.blockSum);
    this.checksum = crc32(this.scratch, this.checksum);
    this.blockSum = this.blockBytes = 0;
  }
}

export function checksumOf(bytes: Buffer): number {
  const summer = new Checksummer();
  summer.update(bytes);
  return summer.finish();
}
