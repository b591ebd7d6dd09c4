import fc from 'fast-check';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { decodeChunks } from './aws-chunked.ts';

const RUNS = { seed: 1, numRuns: 200 };
const chunks = fc.array(fc.uint8Array({ minLength: 1, maxLength: 40 }), { maxLength: 5 });

function encode(data: Uint8Array[]) {
  const framed = data.flatMap((chunk) => [`${chunk.length.toString(16)}\r\n`, chunk, '\r\n']);
  return Buffer.concat(
    [...framed, '0\r\nx-amz-checksum-crc32:AAAAAA==\r\n\r\n'].map((piece) => Buffer.from(piece)),
  );
}

async function decode(wire: Buffer, step: number) {
  const pieces = [];
  for (let at = 0; at < wire.length; at += step) pieces.push(wire.subarray(at, at + step));
  const trailers = new Map();
  return { data: await buffer(decodeChunks(Readable.from(pieces), trailers, undefined)), trailers };
}

test('the data and the trailer come out, however the bytes arrive', () =>
  fc.assert(
    fc.asyncProperty(chunks, fc.integer({ min: 1, max: 50 }), async (data, step) => {
      expect(await decode(encode(data), step)).toEqual({
        data: Buffer.concat(data),
        trailers: new Map([['x-amz-checksum-crc32', 'AAAAAA==']]),
      });
    }),
    RUNS,
  ));

test('a body that is cut short is an error, or has all its data', () =>
  fc.assert(
    fc.asyncProperty(chunks, fc.nat(), async (data, cut) => {
      const wire = encode(data);
      const decoded = await decode(wire.subarray(0, cut % wire.length), 7).catch(() => undefined);
      return decoded === undefined || decoded.data.equals(Buffer.concat(data));
    }),
    RUNS,
  ));

test.each(['zz\r\n', '1\r\nab\r\n0\r\n\r\n', `${'1'.repeat(2000)}\r\n`, '0\r\nno colon\r\n'])(
  '%.12j is refused',
  async (wire) => {
    await expect(decode(Buffer.from(wire), 100)).rejects.toThrow(/not valid aws-chunked/);
  },
);
