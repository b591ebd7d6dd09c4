import { expect, test } from 'vitest';
import type { Pool } from '../postgres/pool.ts';
import { SCHEMA_FORMAT } from '../postgres/schema.ts';
import { Catalog } from './catalog.ts';

function catalogOf(format: number) {
  const row = [`${format}`, 'shard-1', 'a stamp', null, null, null, 'f'];
  return new Catalog({ rows: () => Promise.resolve([row]) } as unknown as Pool, 'shard-1');
}

test('a database of a newer format is refused', async () => {
  await expect(catalogOf(SCHEMA_FORMAT).current()).resolves.toMatchObject({ stamp: 'a stamp' });
  await expect(catalogOf(SCHEMA_FORMAT + 1).current()).rejects.toMatchObject({
    name: 'FormatVersionError',
    message: expect.stringMatching(/the database of shard-1 .* run a newer release/),
  });
});
