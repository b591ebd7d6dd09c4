import { expect, test } from 'vitest';
import { specSchema } from './spec.ts';

// These name things outside the data directory, so no fixture in test/formats can hold them.
test("a remembered spec keeps its own databases and its makos' directories", () => {
  const stored = {
    shards: [
      { name: 'shard-1', postgres: 'postgres://mobula:secret@db.example.org/shard1' },
      {
        name: 'shard-2',
        postgres: ['postgresql://a.example.org/shard2', 'postgresql://b.example.org/shard2'],
        patroni: ['http://a.example.org:8008', 'https://b.example.org:8008'],
      },
    ],
    makos: [{ name: 'mako-1', datacenter: 'left', labels: {}, dataDir: '/mnt/disk1/mobula' }],
  };
  expect(specSchema.parse(stored)).toMatchObject(stored);
});
