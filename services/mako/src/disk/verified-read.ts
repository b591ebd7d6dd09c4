import { BLOCK_BYTES, makoError } from '@mobula/mako-client';
import { hasCode } from '@mobula/runtime';
import { type FileHandle, open } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { PAGE_BYTES, pagesInSumsFile, SUM_BYTES, type Summary, SUMS_PER_PAGE } from './entry.ts';
import { sumsFileOf } from './layout.ts';

/** A download holds a buffer of this size for as long as its reader takes. */
const READ_BYTES = 4 * BLOCK_BYTES;
const BYTES_PER_PAGE_OF_SUMS = SUMS_PER_PAGE * BLOCK_BYTES;

/**
 * Yields a file's bytes from `start` up to `end`, each block checked whole before any of it is
 * given out. Every good block before a bad one is yielded, so that a reader can carry on from
 * exactly there on another copy.
 *
 * The chunks share one buffer: each is valid only until the next is asked for.
 */
export async function* readVerified(
  path: string,
  summary: Summary,
  start: number,
  end: number,
  readBytes = READ_BYTES,
): AsyncGenerator<Buffer> {
  let at = start - (start % BLOCK_BYTES);
  const limit = Math.min(summary.size, Math.ceil(end / BLOCK_BYTES) * BLOCK_BYTES);
  const buffer = Buffer.allocUnsafe(Math.min(readBytes, limit - at));

  const file = await openPresent(path);
  try {
    while (at < limit) {
      const page = Math.floor(at / BYTES_PER_PAGE_OF_SUMS);
      const sums = await readSums(path, summary, page);
      const pageLimit = Math.min(limit, (page + 1) * BYTES_PER_PAGE_OF_SUMS);

      while (at < pageLimit) {
        const wanted = Math.min(buffer.length, pageLimit - at);
        const { bytesRead } = await file.read(buffer, 0, wanted, at);
        const good = goodBytes(buffer.subarray(0, bytesRead), at, sums);
        if (good > 0) yield buffer.subarray(Math.max(0, start - at), Math.min(good, end - at));
        at += good;
        if (good < wanted) throw corrupt(`${path} is damaged in the block at byte ${at}`);
      }
    }
  } finally {
    await file.close();
  }
}

/** How many of the leading `bytes`, read at `offset`, are in blocks that match their sums. */
function goodBytes(bytes: Buffer, offset: number, sums: Buffer): number {
  let sumAt = ((offset / BLOCK_BYTES) % SUMS_PER_PAGE) * SUM_BYTES;
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES, sumAt += SUM_BYTES) {
    if (crc32(bytes.subarray(at, at + BLOCK_BYTES)) !== sums.readUInt32LE(sumAt)) return at;
  }
  return bytes.length;
}

async function readSums(path: string, summary: Summary, page: number): Promise<Buffer> {
  if (page === pagesInSumsFile(summary)) return summary.lastSums;
  const file = await openPresent(sumsFileOf(path));
  try {
    // What a truncated file leaves as zeros fails the blocks that it should have covered.
    return (await file.read(Buffer.alloc(PAGE_BYTES), 0, PAGE_BYTES, page * PAGE_BYTES)).buffer;
  } finally {
    await file.close();
  }
}

async function openPresent(path: string): Promise<FileHandle> {
  try {
    return await open(path, 'r');
  } catch (error) {
    throw hasCode(error, 'ENOENT') ? corrupt(`${path} is missing`) : error;
  }
}

function corrupt(message: string): Error {
  return makoError('CorruptBlobError', message);
}
