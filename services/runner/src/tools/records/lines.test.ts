import fc from 'fast-check';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { bytesOf, readLines } from './lines.ts';

async function linesOf(chunks: Iterable<Buffer>, maxLineBytes?: number) {
  const all = [];
  for await (const lines of readLines(Readable.from(chunks), maxLineBytes)) all.push(...lines);
  return all;
}

test('any bytes, cut anywhere, come back as they were', async () => {
  const byte = fc.oneof(fc.constantFrom(0x0a, 0x0d), fc.nat(255));
  const chunk = fc.array(byte).map((bytes) => Buffer.from(bytes));
  await fc.assert(
    fc.asyncProperty(fc.array(chunk), async (chunks) => {
      const [input, lines] = [Buffer.concat(chunks), await linesOf(chunks)];
      const ending = input.length === 0 || input.at(-1) === 0x0a ? [] : [0x0a];
      expect(lines.filter((line) => line.includes('\n'))).toEqual([]);
      expect([...bytesOf(lines.map((line) => `${line}\n`).join(''))]).toEqual([
        ...input,
        ...ending,
      ]);
    }),
    { seed: 9, numRuns: 300 },
  );
});

test('a line that never ends is refused at the limit', async () => {
  function* endless() {
    yield Buffer.from('one\ntwo\n');
    for (;;) yield Buffer.from('x');
  }
  await expect(linesOf(endless(), 10)).rejects.toThrow('line 3 is over the limit of 10 bytes');
  expect(await linesOf([Buffer.from('0123456789\n')], 10)).toEqual(['0123456789']);
});
