import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFrame, encodeFrame, part } from './frame.ts';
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
    const frame = Buffer.concat([Buffer.of(0, 0, 0, table.length), Buffer.from(table)]);
    expect(() => decodeFrame(frame)).toThrow(/not a list of/);
  },
);

test('a frame with too many parts is refused', () => {
  const frame = encodeFrame(Array.from({ length: MAX_BATCH_CALLS + 1 }, () => part({})));
  expect(() => decodeFrame(frame)).toThrow(/the limit is 64/);
});
