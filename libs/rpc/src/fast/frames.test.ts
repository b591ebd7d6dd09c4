import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksumV1, checksumV2 } from './checksums.ts';
import { DATA, encodeFrame, END, ERROR, type Frame, FrameParser } from './frames.ts';

const MAX_PAYLOAD_BYTES = 100_000;
const seeded = { seed: 20_170_127, numRuns: 150 };

function parse(...chunks: Uint8Array[]) {
  const frames: Frame[] = [];
  const parser = new FrameParser(MAX_PAYLOAD_BYTES, (frame) => frames.push(frame));
  try {
    for (const chunk of chunks) parser.push(Buffer.from(chunk));
    return { frames, error: undefined };
  } catch (error) {
    return { frames, error: error as Error };
  }
}

function cut(bytes: Buffer, places: number[]) {
  const ends = [...places.map((at) => at % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.map((end, i) => bytes.subarray(ends[i - 1] ?? 0, end));
}

const anyFrame = fc
  .record({
    version: fc.constantFrom(1, 2),
    status: fc.constantFrom(DATA, END, ERROR),
    id: fc.nat(2 ** 31 - 1),
    values: fc.array(fc.jsonValue({ stringUnit: 'binary', maxDepth: 1 }), { maxLength: 3 }),
  })
  .map(({ version, status, id, values }) => {
    const json = JSON.stringify(values);
    const bytes = encodeFrame(version, status, id, `{"m":{"name":"x"},"d":${json}}`);
    const sizeBytes = bytes.length - 15;
    const frame = { version, status, id, meta: { name: 'x' }, data: JSON.parse(json), sizeBytes };
    return { bytes, frame };
  });

test.each([
  ['123456789', 0x31c3, 0xbb3d],
  ['{"d":[]}', 0x409c, 0x0c31],
  ['{"d":["é"]}', 0x0b45, 0x0c94],
  ['{"d":["€"]}', 0xd99c, 0x09ec],
  ['{"d":["😀"]}', 0xcd4c, 0x4443],
])('%s has the checksums that stock clients give it', (text, v1, v2) => {
  expect([checksumV1(text), checksumV2(Buffer.from(text))]).toEqual([v1, v2]);
});

test('headers are as stock clients write them', () => {
  const header = (version: 1 | 2) =>
    encodeFrame(version, DATA, 1, '{"m":{"name":"ping"},"d":[{}]}').toString('hex', 0, 15);
  expect(header(1)).toBe('010101000000010000d16d0000001e');
  expect(header(2)).toBe('02010100000001000078ea0000001e');
});

test('frames come out the same however their bytes are split', () => {
  fc.assert(
    fc.property(
      fc.array(anyFrame, { maxLength: 4 }),
      fc.array(fc.nat(), { maxLength: 60 }),
      (sent, places) => {
        const chunks = cut(Buffer.concat(sent.map(({ bytes }) => bytes)), places);
        expect(parse(...chunks)).toEqual({ frames: sent.map(({ frame }) => frame) });
      },
    ),
    seeded,
  );
});

test('a flipped bit in a checksum or a version 2 payload is always caught', () => {
  fc.assert(
    fc.property(anyFrame, fc.nat(), fc.nat(7), ({ bytes, frame }, place, bit) => {
      const guarded = 4 + (frame.version === 2 ? frame.sizeBytes : 0);
      const offset = place % guarded;
      const damaged = Buffer.from(bytes);
      damaged[offset < 4 ? 7 + offset : 11 + offset]! ^= 1 << bit;
      expect(parse(damaged)).toMatchObject({ frames: [], error: { name: 'ProtocolError' } });
    }),
    seeded,
  );
});

test('junk costs none of the frames before it, and raises only ProtocolError', () => {
  const wrapped = fc.oneof(fc.string(), fc.json()).map((text) => encodeFrame(2, DATA, 1, text));
  const junk = fc.oneof(fc.uint8Array({ minLength: 15 }), wrapped);
  fc.assert(
    fc.property(anyFrame, junk, fc.array(fc.nat()), ({ bytes, frame }, tail, places) => {
      const outcome = parse(...cut(Buffer.concat([bytes, tail]), places));
      expect(outcome).toMatchObject({ frames: [frame], error: { name: 'ProtocolError' } });
    }),
    seeded,
  );
});

test.each([
  ['030101 00000001 00000000 00000002', 'version 3'],
  ['020201 00000001 00000000 00000002', 'type 2'],
  ['020100 00000001 00000000 00000002', 'status 0'],
  ['020104 00000001 00000000 00000002', 'status 4'],
  ['020101 80000000 00000000 00000002', 'id 2147483648'],
  ['020101 00000001 00000000 000186a1', '100001 bytes is over the limit'],
])('the header %s is refused before any payload arrives', (hex, problem) => {
  expect(parse(Buffer.from(hex.replaceAll(' ', ''), 'hex')).error?.message).toContain(problem);
});

test('a payload that is not UTF-8 is refused, though its checksum is right', () => {
  const frame = encodeFrame(2, DATA, 1, '{"d":["?"]}');
  frame[frame.indexOf('?', 15)] = 0xe9;
  frame.writeUInt32BE(checksumV2(frame.subarray(15)), 7);
  expect(parse(frame).error?.message).toContain('not UTF-8');
});
