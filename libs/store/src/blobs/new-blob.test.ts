import { createLogger } from '@mobula/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { backgroundOperation } from '../operation.ts';
import { NewBlob } from './new-blob.ts';
import { placementSchema } from './placement.ts';
import { Staging } from './staging.ts';
import { StorageNodes } from './storage-nodes.ts';

/** A blob that wants a copy on each of two nodes, of which `b` is down. */
async function setUp() {
  const up = new Set(['a']);
  const value = { datacenter: 'dc', availableMB: 100, percentUsed: 1 };
  const moray = {
    putBucket: () => undefined,
    scan: () => ['a', 'b'].map((key) => ({ key, value })),
  };
  const pool = (name: string) => ({
    get healthy() {
      return up.has(name.split('.')[2]!);
    },
    acquire: () => ({ checkRoom: () => undefined }),
    close: () => undefined,
  });
  const rest = {
    log: createLogger('test', 'fatal'),
    placement: placementSchema.parse({}),
    random: () => 0,
  };
  const nodes = new StorageNodes({ moray, discovery: { pool }, ...rest } as never);
  onTestFinished(() => nodes.close());
  await nodes.ready();
  return { up, blob: new NewBlob(nodes, new Staging(backgroundOperation()), 'owner', 2) };
}

test('a write under way waits for a node that is restarting', async () => {
  const { up, blob } = await setUp();
  const reserving = blob.reserve(1);
  setImmediate(() => up.add('b'));
  expect((await reserving).map(({ id }) => id)).toEqual(['a', 'b']);
});

test('but not for one that stays down', async () => {
  const { blob } = await setUp();
  await expect(blob.reserve(1)).rejects.toThrow(
    'too few storage nodes can take 2 copies (b: no answer)',
  );
});
