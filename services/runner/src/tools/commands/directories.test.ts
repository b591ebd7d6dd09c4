// mmkdir, mls, mln and mrm.
import { expect, test } from 'vitest';
import { useTask } from '../testing/use-task.ts';

const { proxy, run } = useTask();

const stored = () => [...proxy.entries.keys()].filter((path) => path.startsWith('/bob/stor/'));

/** More than a page of objects, of which each ten share a time. */
function fill(directory: string) {
  proxy.set(directory);
  const names = Array.from({ length: 1040 }, (_, n) => `${String(n).padStart(4, '0')} +&`);
  names.forEach((name, n) => {
    proxy.set(`${directory}/${name}`, '', new Date(1e12 - Math.floor(n / 10)).toISOString());
  });
  return names;
}

test('mmkdir makes what is missing, and replaces nothing', async () => {
  expect((await run('mmkdir ~~/stor/a/b')).stderr).toContain('DirectoryDoesNotExist');
  expect((await run('mmkdir -p -H m-x:1 ~~/stor/a/b/c')).status).toBe(0);
  expect((await run('mmkdir -p ~~/stor/a/b/c ~~/stor')).status).toBe(0);
  expect(stored()).toEqual(['/bob/stor/a', '/bob/stor/a/b', '/bob/stor/a/b/c']);
  expect(stored().map((path) => proxy.entries.get(path)!.headers['m-x'])).toEqual([
    undefined,
    undefined,
    '1',
  ]);

  proxy.set('/bob/stor/o', 'precious');
  expect((await run('mmkdir -p ~~/stor/o')).stderr).toContain('is an object');
  expect((await run('mmkdir -p ~~/stor/o/p/q')).stderr).toContain('ParentNotDirectory');
  expect(String(proxy.dataAt('/bob/stor/o'))).toBe('precious');
});

test.each([
  ['mls', 'a\\n"b"\nd/\n'],
  ['mls -r', 'd/\na\\n"b"\n'],
  ['mls --type d', 'd/\n'],
  ['mls -m b', 'd/\n'],
  ['mls ~~/stor/d ~~/stor/d/o', 'o\no\n'],
  ['mls -l ~~/stor/d/o', '-rwxr-xr-x 1 bob          1536 Jan 02  2020 o\n'],
  ['mls -lh ~~/stor/d', '-rwxr-xr-x 1 bob          1.5K Jan 02  2020 o\n'],
  [
    'mls -j --type=d',
    '{"name":"d","type":"directory","mtime":"2020-01-02T03:04:05.000Z","parent":"/bob/stor"}\n',
  ],
])('%s', async (command, stdout) => {
  proxy.set('/bob/stor/a\n"b"', '');
  proxy.set('/bob/stor/d');
  proxy.set('/bob/stor/d/o', 'x'.repeat(1536));
  expect(await run(command)).toMatchObject({ status: 0, stdout });
});

test.each(['mls', 'mls -t'])('%s shows each entry of a long listing once', async (command) => {
  const names = fill('/bob/stor/d');
  expect((await run(`${command} ~~/stor/d`)).stdout).toBe(`${names.join('\n')}\n`);
});

test('mls -t fails where it cannot get past a page', async () => {
  for (let n = 0; n < 1025; n++) proxy.set(`/bob/stor/${n}`, '');
  expect((await run('mls -t')).stderr).toContain('too many entries share the time');
});

test('mln links', async () => {
  proxy.set('/bob/stor/100%', 'data');
  expect((await run('mln ~~/stor/100% ~~/stor/b')).status).toBe(0);
  expect(proxy.entries.get('/bob/stor/b')).toMatchObject({
    data: Buffer.from('data'),
    headers: { 'content-type': 'application/json; type=link' },
  });
});

test('mrm removes a tree only with -r, and never a top-level one', async () => {
  for (const path of ['/bob/stor/d', '/bob/stor/d/empty']) proxy.set(path);
  for (const path of ['/bob/stor/gone', '/bob/stor/kept']) proxy.set(path, '');
  fill('/bob/stor/d/full');

  expect((await run('mrm ~~/stor/d')).stderr).toContain('is a directory');
  expect((await run('mrm -r ~~/stor/')).stderr).toContain('top-level');
  expect((await run('mrm ~~/stor/none')).status).toBe(1);
  expect((await run('mrm -r ~~/stor/d ~~/stor/gone')).status).toBe(0);
  expect(stored()).toEqual(['/bob/stor/kept']);
});
