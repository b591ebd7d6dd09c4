// The load generator's limits and outputs, against a directory.
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { runMobula } from '../harness/index.ts';
import { bench } from './bench.ts';

let scratch = '';
beforeEach(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'mobula load-'));
});
afterEach(() => rm(scratch, { recursive: true }));

const onDisk = (words: string, ...args: string[]) => bench(`fs ${words}`, [...args, '-t', scratch]);

test.each([
  ['operations', '-w r,w,d,h,l -d 0,1k,1100k --objects 5 -c 4 -n 60', { ok: 60 }],
  ['bytes', '-w w -d 1k -c 4 --bytes 10k', { ok: 10, bytes: 10_240 }],
  ['duration', '-w h --objects 1 --warmup 10ms --duration 50ms', { errors: 0 }],
  ['no objects', '-w d -d 1k --objects 7 -c 2', { ok: 7 }],
])('is ended by %s, and leaves nothing', async (endedBy, words, total) => {
  expect(await onDisk(words)).toMatchObject({ status: 0, endedBy, total, failures: [] });
  expect(await readdir(scratch)).toEqual([]);
});

test('notices a changed file', async () => {
  const kept = join(scratch, 'kept.json');
  const { location } = await onDisk('-d 1k --objects 2 -n 0 --keep', kept);
  await writeFile(join(location, (await readdir(location))[0]!), Buffer.alloc(1024));
  const { total } = await onDisk('-w r -q lru -n 2 --keep', kept);
  expect(total).toMatchObject({ ok: 1, corrupt: 1 });
});

test("does not overwrite someone else's file with its list", async () => {
  const file = join(scratch, 'notes');
  await writeFile(file, 'mine');
  expect((await onDisk('-n 1 --keep', file)).stderr).toMatch(/was not written by/);
  expect(await readFile(file, 'utf8')).toBe('mine');
});

test('prints for people and for programs, and writes a statemap', async () => {
  const args = ['bench', 'fs', '-t', scratch, '-w', 'w', '-n', '4', '-c', '2'];
  const human = await runMobula([...args, '-D', join(scratch, 'states')]);
  expect(human.stdout).toMatch(/^write +4 .*µs of CPU per request/ms);

  const lines = (await readFile(join(scratch, 'states'), 'utf8')).trim().split('\n');
  const [{ states, start }, ...changes] = lines.map((line) => JSON.parse(line));
  expect(start).toHaveLength(2);
  expect(changes.filter(({ state }) => state === states.write.value)).toHaveLength(4);
  expect(changes.at(-1)).toMatchObject({ state: states.idle.value });
  const times = changes.map(({ time }) => Number(time));
  expect(times).toEqual(times.toSorted((a, b) => a - b));

  const table = await runMobula([...args, '-f', 't']);
  const rows = table.stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  expect(rows[0]!.slice(0, 3)).toEqual(['seconds', 'operation', 'ok']);
  expect(rows.at(-1)!.slice(0, 3)).toEqual(['total', 'all', '4']);
  expect(new Set(rows.map((row) => row.length)).size).toBe(1);
});

test.each(['fs', 's3 -t nonsense', 's3 -d 4x', 's3 -c 0', 'mako -w l', 's3 -w h --bytes 1m'])(
  'refuses "%s" as bad usage',
  async (words) => {
    expect((await bench(words, ['--data', scratch])).status).toBe(2);
  },
);
