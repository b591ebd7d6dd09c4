import { expect, test } from 'vitest';
import { routingKey, VNODE_COUNT, vnodeOf, vnodeOfKey } from './vnode.ts';

test('keys stay where every earlier release put them', () => {
  expect(['', 'a', '123456789', '/acme/stor', 'é€😀'].map(vnodeOf)).toEqual([
    0, 1001, 184, 435, 983,
  ]);
});

test.each([
  ['counters', (i) => String(i)],
  ['paths', (i) => `/acme/stor/logs/${i % 365}/${i}.log`],
  ['multiples of 1,024', (i) => (i * 1024).toString(16).padStart(16, '0')],
])('%s spread evenly over the vnodes', (_kind, keyOf) => {
  const loads = Array(VNODE_COUNT).fill(0);
  for (let i = 0; i < VNODE_COUNT * 100; i++) loads[vnodeOf(keyOf(i))]++;
  expect(Math.min(...loads)).toBeGreaterThan(55);
  expect(Math.max(...loads)).toBeLessThan(145);
});

test.each([
  ['key', 'a/b', 'a/b'],
  ['parent', '/acme/stor/file', '/acme/stor'],
  ['parent', '/acme', '/'],
  ['parent', 'plain', 'plain'],
  ['upload', 'id:/acme/stor/a:b', '/acme/stor'],
  ['upload', '/acme/stor/file', '/acme/stor'],
  ['whole', 'anything', 'bucket'],
] as const)('under %s routing, %s is placed by %s', (routing, key, expected) => {
  expect(routingKey(routing, 'bucket', key)).toBe(expected);
});

test('a key under vnode routing names its vnode', () => {
  expect(vnodeOfKey('vnode', 'bucket', 'a/5/1023')).toBe(1023);
  for (const key of ['a/1024', 'a/', '7', 'a/-1', 'a/1e2', 'a/3\n']) {
    expect(() => vnodeOfKey('vnode', 'bucket', key)).toThrow('a number below 1024');
  }
});
