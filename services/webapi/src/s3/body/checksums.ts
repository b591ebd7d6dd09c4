import { Crc32c } from '@aws-crypto/crc32c';
import { Crc64Nvme } from '@aws-sdk/crc64-nvme';
import type { Checksum, ChecksumAlgorithm } from '@mobula/store';
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { invalidRequest } from '../errors.ts';

export interface Hasher {
  update(chunk: Buffer): unknown;
  digest(): Promise<Uint8Array> | Uint8Array;
}

interface Algorithm {
  bytes: number;
  start(): Hasher;
  /** Of a CRC, reflected. */
  polynomial?: bigint;
}

const ALGORITHMS: Record<ChecksumAlgorithm, Algorithm> = {
  CRC32: {
    bytes: 4,
    polynomial: 0xedb88320n,
    start() {
      let crc = 0;
      return {
        update: (chunk) => (crc = crc32(chunk, crc)),
        digest: () => bytesOf(BigInt(crc), 4),
      };
    },
  },
  CRC32C: {
    bytes: 4,
    polynomial: 0x82f63b78n,
    start() {
      const crc = new Crc32c();
      return {
        update: (chunk) => crc.update(chunk),
        digest: () => bytesOf(BigInt(crc.digest()), 4),
      };
    },
  },
  CRC64NVME: { bytes: 8, polynomial: 0x9a6c9329ac4bc9b5n, start: () => new Crc64Nvme() },
  SHA1: { bytes: 20, start: () => createHash('sha1') },
  SHA256: { bytes: 32, start: () => createHash('sha256') },
};

export const CHECKSUM_ALGORITHMS = Object.keys(ALGORITHMS) as ChecksumAlgorithm[];

export function headerFor(algorithm: ChecksumAlgorithm): string {
  return `x-amz-checksum-${algorithm.toLowerCase()}`;
}

export function parseAlgorithm(text: string): ChecksumAlgorithm {
  const algorithm = CHECKSUM_ALGORITHMS.find((name) => name === text.toUpperCase());
  if (algorithm) return algorithm;
  throw invalidRequest(
    `${text} is no checksum algorithm; use one of ${CHECKSUM_ALGORITHMS.join(', ')}`,
  );
}

/** The one checksum that a request's headers, or a form's fields, declare. */
export function declaredChecksum(options: ReadonlyMap<string, string>): Checksum | undefined {
  const [algorithm, another] = CHECKSUM_ALGORITHMS.filter((name) => options.has(headerFor(name)));
  if (another) throw invalidRequest('send only one x-amz-checksum- header');
  return algorithm && { algorithm, value: options.get(headerFor(algorithm)) ?? '' };
}

export function startHasher(algorithm: ChecksumAlgorithm): Hasher {
  return ALGORITHMS[algorithm].start();
}

export async function finishHasher(hasher: Hasher): Promise<string> {
  return Buffer.from(await hasher.digest()).toString('base64');
}

export function isCrc(algorithm: ChecksumAlgorithm): boolean {
  return ALGORITHMS[algorithm].polynomial !== undefined;
}

export function typeOf({ value }: Checksum): string {
  return value.includes('-') ? 'COMPOSITE' : 'FULL_OBJECT';
}

export function checksumHeaders(checksum: Checksum | undefined): Record<string, string> {
  if (!checksum) return {};
  return {
    [headerFor(checksum.algorithm)]: checksum.value,
    'x-amz-checksum-type': typeOf(checksum),
  };
}

export function checksumElements(checksum: Checksum | undefined): Record<string, string> {
  return checksum ? { [`Checksum${checksum.algorithm}`]: checksum.value } : {};
}

/** The checksum of the parts' checksums. */
export async function composite(algorithm: ChecksumAlgorithm, values: string[]): Promise<string> {
  const hasher = startHasher(algorithm);
  for (const value of values) hasher.update(Buffer.from(value, 'base64'));
  return `${await finishHasher(hasher)}-${values.length}`;
}

/**
 * The CRC of the parts end to end, from their own CRCs and sizes alone. A CRC is a remainder of
 * polynomials, so appending n bytes multiplies it by x to the power 8n.
 */
export function concatenateCrcs(
  algorithm: ChecksumAlgorithm,
  parts: { size: number; checksum: string }[],
): string {
  const { bytes, polynomial = 0n } = ALGORITHMS[algorithm];
  const one = 1n << BigInt(bytes * 8 - 1);

  function multiply(a: bigint, b: bigint): bigint {
    let product = 0n;
    for (let bit = one; bit > 0n; bit >>= 1n) {
      if (a & bit) product ^= b;
      b = b & 1n ? (b >> 1n) ^ polynomial : b >> 1n;
    }
    return product;
  }
  const shifts = new Map([
    [0, one],
    [1, one >> 8n],
  ]);
  function shiftBy(size: number): bigint {
    let shift = shifts.get(size);
    if (shift === undefined) {
      const half = Math.floor(size / 2);
      shifts.set(size, (shift = multiply(shiftBy(half), shiftBy(size - half))));
    }
    return shift;
  }

  const valueOf = (base64: string) => BigInt(`0x${Buffer.from(base64, 'base64').toString('hex')}`);
  const crc = parts.reduce(
    (sum, { size, checksum }) => multiply(shiftBy(size), sum) ^ valueOf(checksum),
    0n,
  );
  return bytesOf(crc, bytes).toString('base64');
}

function bytesOf(value: bigint, length: number): Buffer {
  return Buffer.from(value.toString(16).padStart(length * 2, '0'), 'hex');
}
