import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFrame, encodeFrame, FrameGatherer, part } from './frame.ts';
import { MAX_BATCH_CALLS } from './protocol.ts';

const payloads = fc.uint8Array().map((bytes) => Buffer.from(bytes));
const frames = fc.array(
  fc.tuple(fc.string({ unit: 'binary' }), payloads).map(([text, bytes]) => part({ text }, bytes)),
);

test('parts come back as they went in', () => {
  fc.assert(
    fc.property(frames, (parts) => {
      expect(decodeFrame(encodeFrame(parts))).toEqual(parts);
    }),
    { seed: 1 },
  );
});

test('frames are put together however they are split', () => {
  const gatherer = new FrameGatherer();
  fc.assert(
    fc.property(frames, fc.integer({ min: 1, max: 40 }), (parts, chunkBytes) => {
      const frame = encodeFrame(parts);
      const results = [];
      for (let at = 0; at < frame.length; at += chunkBytes) {
        results.push(gatherer.add(frame.subarray(at, at + chunkBytes)));
      }
      expect(results.pop()).toEqual(frame);
      expect(results.filter(Boolean)).toEqual([]);
    }),
    { seed: 3 },
  );
});

test('a frame that is cut short or padded is refused', () => {
  fc.assert(
    fc.property(frames, fc.nat(), (parts, cut) => {
      const frame = encodeFrame(parts);
      expect(() => decodeFrame(frame.subarray(0, cut % frame.length))).toThrow(/malformed/);
      expect(() => decodeFrame(Buffer.concat([frame, Buffer.of(0)]))).toThrow(/malformed/);
    }),
    { seed: 2 },
  );
});

test.each(['{}', '[1]', '[[{}]]', '[[{},-1],[{},1]]', '[[{},0.5]]', '[[{},"0"]]'])(
  'the table %s is refused',
  (table) => {
    const frame = Buffer.concat([
      Buffer.of(0, 0, 0, 8 + table.length, 0, 0, 0, table.length),
      Buffer.from(table),
    ]);
    expect(() => decodeFrame(frame)).toThrow(/not a list of/);
  },
);

test('a frame with too many parts is refused', () => {
  const frame = encodeFrame(Array.from({ length: MAX_BATCH_CALLS + 1 }, () => part({})));
  expect(() => decodeFrame(frame)).toThrow(/the limit is 64/);
});
