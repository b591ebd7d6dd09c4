import type { MorayClient } from '@mobula/moray-client';
import { expect, test } from 'vitest';
import { backgroundOperation } from '../operation.ts';
import { Metadata } from './metadata.ts';
import { RECORD_FORMAT, Table } from './table.ts';

const table = new Table('things', 'key');
const operation = backgroundOperation();

function holding(format: number) {
  const record = { key: 'a', etag: 'e', value: { format } };
  const all = () => Promise.resolve([record]);
  const moray = { lookup: () => Promise.resolve(record), scan: all, findObjects: all };
  return new Metadata(moray as unknown as MorayClient);
}

test.each([
  ['read', (metadata: Metadata) => metadata.read(table.row('a'), operation)],
  ['scan', (metadata: Metadata) => metadata.scan(table, { prefix: '', limit: 1 }, operation)],
  ['find', (metadata: Metadata) => metadata.find(table, '(_key=a)', {}, operation)],
])('%s refuses a record of a newer format', async (_name, get) => {
  await expect(get(holding(RECORD_FORMAT))).resolves.toBeDefined();
  await expect(get(holding(RECORD_FORMAT + 1))).rejects.toMatchObject({
    name: 'FormatVersionError',
    message: expect.stringMatching(/a record in things .* run a newer release/),
  });
});
