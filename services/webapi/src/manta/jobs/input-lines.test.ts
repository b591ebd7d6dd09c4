import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputBatches, MAX_LINE_LENGTH } from './input-lines.ts';

async function parse(text: string | Buffer, chunkBytes = Infinity, batchSize = 3) {
  const bytes = Buffer.from(text);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    chunks.push(bytes.subarray(at, at + chunkBytes));
  }
  const batches: string[][] = [];
  for await (const batch of inputBatches(chunks, batchSize)) batches.push(batch);
  return batches;
}

test('paths survive any line ends and any division into chunks', async () => {
  const path = fc.string({ unit: 'grapheme' }).map((name) => `/a/stor/${name}`);
  const end = fc.constantFrom('\n', '\r\n', '\n\n', '\n \r\n');
  const lines = fc.array(fc.tuple(path, end));
  await fc.assert(
    fc.asyncProperty(lines, fc.integer({ min: 1, max: 40 }), async (lines, chunkBytes) => {
      const batches = await parse(`${lines.flat().join('')}/last`, chunkBytes);
      expect(batches.flat()).toEqual([...lines.map(([path]) => path), '/last']);
      expect(batches.every(({ length }) => length >= 1 && length <= 3)).toBe(true);
    }),
    { seed: 9 },
  );
});

test('what is no path is kept short and storable', async () => {
  const body = Buffer.concat([Buffer.from(`${'x'.repeat(100_000)}\n/a\0b`), Buffer.from([0xff])]);
  expect(await parse(body, 1000)).toEqual([['x'.repeat(MAX_LINE_LENGTH), '/a\ufffdb\ufffd']]);
});
