import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { element, many, parseXml, renderXml } from './xml.ts';

const schema = element({ Key: many(z.string()) });

test('text survives being rendered and parsed', () => {
  const text = fc.string({
    unit: fc.constantFrom(...Array.from(' \t\r\n07<>&"\']ü\u0085\u2028😀')),
  });
  fc.assert(
    fc.property(fc.array(text), (Key) => {
      expect(parseXml(renderXml('Delete', { Key }), 'Delete', schema)).toEqual({ Key });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['an entity of its own', '<!DOCTYPE Delete [<!ENTITY a "b">]><Delete><Key>&a;</Key></Delete>'],
  ['an unknown entity', '<Delete><Key>&a;</Key></Delete>'],
  ['an unknown element', '<Delete><Other/></Delete>'],
  ['another root', '<Other/>'],
  ['deep nesting', `<Delete>${'<Key>'.repeat(50)}${'</Key>'.repeat(50)}</Delete>`],
  ['an open end', '<Delete><Key>'],
  ['nothing', ''],
])('a document with %s is refused', (_, text) => {
  expect(() => parseXml(Buffer.from(text), 'Delete', schema)).toThrow(
    expect.objectContaining({ code: 'MalformedXML' }),
  );
});
