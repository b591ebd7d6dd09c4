import fc from 'fast-check';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import type { Content } from './content.ts';
import { readContent } from './read.ts';

/** Reads a range of an object whose extents are `parts`, all on one node that answers from memory. */
async function read(parts: Buffer[], start: number, end: number) {
  const mako = {
    get: (id: string, from: number, to: number) =>
      Promise.resolve(parts[Number(id)]!.subarray(from, to)),
  };
  const node = { contact: (_: unknown, task: (client: unknown) => unknown) => task(mako) };
  const nodes = { named: () => [], inReadOrder: () => [node] as never };
  const content: Content = {
    layout: 'replicated',
    size: parts.reduce((sum, { length }) => sum + length, 0),
    extents: parts.map(({ length }, i) => ({ blobId: `${i}`, size: length, nodes: ['mako-1'] })),
  };
  const bytes = await readContent(nodes, content, { start, end }, { requestId: 'r', contacts: [] });
  return Buffer.isBuffer(bytes) ? bytes : buffer(bytes);
}

test('any range comes out right, however the extents divide it', async () => {
  const extents = fc.array(fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes)));
  await fc.assert(
    fc.asyncProperty(extents, fc.nat(), fc.nat(), async (parts, a, b) => {
      const whole = Buffer.concat(parts);
      const [start, end] = [a, b].map((n) => n % (whole.length + 1)).sort((x, y) => x - y);
      expect(await read(parts, start!, end!)).toEqual(whole.subarray(start, end));
    }),
    { seed: 1 },
  );
});

test('10,000 extents are read in order', async () => {
  const parts = Array.from({ length: 10_000 }, (_, i) => Buffer.from(`${i},`));
  const whole = Buffer.concat(parts);
  expect((await read(parts, 0, whole.length)).toString()).toBe(whole.toString());
});

test('a range outside the object is refused', async () => {
  await expect(read([Buffer.from('abc')], 1, 4)).rejects.toThrow(/outside an object of 3/);
});
