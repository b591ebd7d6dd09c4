/**
 * A blob's entry in the index. Little-endian:
 *
 *   u32 CRC-32 of the blob's id and all that follows | f64 size | f64 storedAt | u32 checksum |
 *   u16 length of the owner | owner | the last page of block sums, a u32 each
 */
import { BLOCK_BYTES, makoError, MAX_PACKED_BYTES } from '@mobula/mako-client';
import { crc32 } from 'node:zlib';

export const SUM_BYTES = 4;
/** Block sums come in pages. All but a blob's last page are in its sums file. */
export const SUMS_PER_PAGE = 1024;
export const PAGE_BYTES = SUMS_PER_PAGE * SUM_BYTES;

const AT = { size: 4, storedAt: 12, checksum: 20, ownerLength: 24, owner: 26 };

/** What follows from a blob's bytes, and so is the same for every link to them. */
export interface Summary {
  size: number;
  checksum: number;
  /** Empty for a packed blob, whose one block the checksum covers. */
  lastSums: Buffer;
}

export interface Entry extends Summary {
  owner: string;
  storedAt: number;
}

export function isPacked({ size }: Summary): boolean {
  return size <= MAX_PACKED_BYTES;
}

export function pagesInSumsFile({ size }: Summary): number {
  return Math.ceil(size / (BLOCK_BYTES * SUMS_PER_PAGE)) - 1;
}

export function encodeEntry(id: string, entry: Entry): Buffer {
  const ownerLength = Buffer.byteLength(entry.owner);
  const bytes = Buffer.allocUnsafe(AT.owner + ownerLength + entry.lastSums.length);
  bytes.writeDoubleLE(entry.size, AT.size);
  bytes.writeDoubleLE(entry.storedAt, AT.storedAt);
  bytes.writeUInt32LE(entry.checksum, AT.checksum);
  bytes.writeUInt16LE(ownerLength, AT.ownerLength);
  bytes.write(entry.owner, AT.owner);
  entry.lastSums.copy(bytes, AT.owner + ownerLength);
  bytes.writeUInt32LE(seal(id, bytes));
  return bytes;
}

export function decodeEntry(id: string, bytes: Buffer): Entry {
  if (bytes.length < AT.owner || bytes.readUInt32LE() !== seal(id, bytes)) {
    throw makoError('CorruptBlobError', `the index entry of blob ${id} is damaged`);
  }
  const ownerEnd = AT.owner + bytes.readUInt16LE(AT.ownerLength);
  return {
    size: bytes.readDoubleLE(AT.size),
    storedAt: bytes.readDoubleLE(AT.storedAt),
    checksum: bytes.readUInt32LE(AT.checksum),
    owner: bytes.toString('utf8', AT.owner, ownerEnd),
    lastSums: bytes.subarray(ownerEnd),
  };
}

function seal(id: string, bytes: Buffer): number {
  return crc32(bytes.subarray(AT.size), crc32(id));
}
