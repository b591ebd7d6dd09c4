import { expect, test } from 'vitest';
import type { Backup } from './format.ts';
import { layOut } from './layout.ts';

const PIECE = { file: 'piece', rows: 1, bytes: 1, sha256: '' };

function bucket(name: string, options: object, index = {}, lastId = 1) {
  const texts = { index: JSON.stringify(index), options: JSON.stringify(options) };
  const definition = { name, ...texts, pre: '[]', post: '[]', mtime: '' };
  return { definition, lastId, lastOrder: null, pieces: [PIECE] };
}

function backupOf(...shards: object[][]) {
  return { shards: shards.map((buckets, i) => ({ name: `shard-${i + 1}`, buckets })) } as Backup;
}

test('an update that one shard lacks is undone, and what it changed is indexed again', () => {
  const [number, string] = [{ type: 'number' }, { type: 'string' }];
  const updated = bucket('b', { routing: 'key', version: 2 }, { c: string, a: number, b: number });
  const stuck = bucket('b', { routing: 'key', version: 1 }, { a: string, b: number }, 9);
  const { buckets, sources } = layOut(backupOf([updated], [stuck]), ['shard-7'], []);

  const definition = { ...stuck.definition, reindex_active: '{"1":["a"]}' };
  expect(buckets.get('shard-7')).toEqual([{ definition, lastId: 9, lastOrder: null }]);
  expect(sources).toMatchObject([{ fields: [['b', 2]], isOutdated: true }, { isOutdated: false }]);
});

test('a bucket that the first shard has deleted does not come back', () => {
  const backup = backupOf([], [bucket('b', { routing: 'key' })]);
  expect(layOut(backup, ['shard-1'], []).sources).toEqual([]);
});

test.each([{}, { routing: 'shard' }])('rows with no shard to go to are refused: %j', (options) => {
  const backup = backupOf([bucket('b', options)], [bucket('b', options)]);
  const kept = layOut(backup, ['shard-1', 'shard-2'], []);
  expect(kept.sources.map(({ shard }) => shard)).toEqual(['shard-1', 'shard-2']);
  expect(() => layOut(backup, ['shard-1'], [])).toThrow('--without b');
  expect(layOut(backup, ['shard-1'], ['b']).sources).toEqual([]);
  expect(() => layOut(backup, ['shard-1'], ['manta'])).toThrow('cannot be left out');
});
