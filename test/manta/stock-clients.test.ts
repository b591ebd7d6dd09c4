import cuttlefish from 'cuttlefish';
import nodeManta from 'manta';
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runStockManta } from '../clients/stock-manta.ts';
import { useManta } from './use-manta.ts';

const exec = promisify(execFile);
const site = useManta();
const TREE = { 'a.txt': 'alpha', 'sub/b c.txt': 'beta', 'sub/deep/d': 'delta' };

let scratch: string;

async function tool(name: string, args: string[], input?: string) {
  const { status, stdout, stderr } = await runStockManta(site.env, name, args, input);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}
const text = async (name: string, ...args: string[]) => (await tool(name, args)).trim();
const lines = async (name: string, ...args: string[]) =>
  (await text(name, ...args)).split('\n').sort();

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'mobula-stock-'));
  for (const [name, content] of Object.entries(TREE)) {
    await mkdir(dirname(join(scratch, 'tree', name)), { recursive: true });
    await writeFile(join(scratch, 'tree', name), content);
  }
});
afterAll(() => rm(scratch, { recursive: true }));

async function expectTree(root: string) {
  for (const [name, content] of Object.entries(TREE)) {
    expect((await site.manta.get(encodeURI(`${root}/${name}`))).text).toBe(content);
  }
}

test('mmkdir, mput -p, mget, mls, mfind, minfo and mrm -r', async () => {
  const { stor } = site.manta;
  const data = randomBytes(500_000).toString('hex');
  await tool('mmkdir', ['-p', '~~/stor/basics/empty']);
  await tool('mput', ['-p', '-H', 'm-colour: blue', '~~/stor/basics/new/piped'], data);
  await tool('mput', ['-p', '-f', join(scratch, 'tree/a.txt'), '~~/stor/basics/über dir/a.txt']);

  expect((await tool('mget', ['~~/stor/basics/new/piped'])) === data).toBe(true);
  expect(await lines('mls', '~~/stor/basics')).toEqual(['empty/', 'new/', 'über dir/']);
  expect(await lines('mfind', '-t', 'o', '~~/stor/basics')).toEqual([
    `${stor}/basics/new/piped`,
    `${stor}/basics/über dir/a.txt`,
  ]);
  expect(await text('minfo', '~~/stor/basics/new/piped')).toContain('m-colour: blue');

  await tool('mrm', ['-r', '~~/stor/basics']);
  await expect(tool('mget', ['~~/stor/basics/new/piped'])).rejects.toThrow(/ResourceNotFound/);
  await expect(tool('mls', ['~~/stor/basics'])).rejects.toThrow(/NotFound/);
});

test('mln, mchattr and msign', async () => {
  const name = '~~/stor/日本語 (1)*.txt';
  await tool('mput', ['~~/stor/original'], 'linked');
  await tool('mln', ['~~/stor/original', name]);
  await tool('mrm', ['~~/stor/original']);
  await tool('mchattr', ['-H', 'm-colour: red', name]);

  const shared = await fetch(await text('msign', name));
  expect([await shared.text(), shared.headers.get('m-colour')]).toEqual(['linked', 'red']);
});

test('mmpu', async () => {
  const first = randomBytes(3_000_000).toString('hex');
  const id = await text('mmpu', 'create', '~~/stor/joined');
  const etags = [];
  for (const [number, part] of [first, 'end'].entries()) {
    etags.push((await tool('mmpu', ['upload', id, String(number)], part)).trim());
  }
  expect(await text('mmpu', 'list')).toContain(id);
  expect(await text('mmpu', 'parts', id)).toContain(`${id}/1`);

  await tool('mmpu', ['commit', id, ...etags]);
  const joined = await tool('mget', ['~~/stor/joined']);
  expect(joined === `${first}end`).toBe(true);
});

test('muntar', async () => {
  const archive = join(scratch, 'tree.tar');
  await exec('tar', ['-cf', archive, '-C', scratch, 'tree']);
  await tool('muntar', ['-f', archive, '~~/stor/untarred']);
  await expectTree(`${site.manta.stor}/untarred/tree`);
});

test('msync, there and back', async () => {
  await tool('msync', [join(scratch, 'tree'), '~~/stor/synced']);
  await expectTree(`${site.manta.stor}/synced`);
  await tool('msync', ['--reverse', '~~/stor/synced', join(scratch, 'back')]);
  expect(await readFile(join(scratch, 'back/sub/b c.txt'), 'utf8')).toBe('beta');
});

test('cuttlefish uploads what is missing, and deletes what is extra', async () => {
  const { MANTA_URL: url, MANTA_USER: user, MANTA_KEY_ID: keyId, MANTA_KEY } = site.env;
  const sign = nodeManta.privateKeySigner({ key: await readFile(MANTA_KEY!, 'utf8'), keyId, user });
  const client = nodeManta.createClient({ url, user, sign });
  const path = `${site.manta.stor}/cuttlefish`;

  async function sync(names: string[]) {
    const sent: string[] = [];
    const files = Object.entries(TREE).filter(([name]) => names.includes(name));
    const fish = cuttlefish({
      client,
      path,
      delete: true,
      files: Object.fromEntries(files.map(([name, content]) => [name, { size: content.length }])),
      request({ name }, done) {
        sent.push(name);
        done(null, Readable.from([Buffer.from(TREE[name])]));
      },
    });
    await once(fish, 'complete');
    return sent.sort();
  }

  expect(await sync(Object.keys(TREE))).toEqual(Object.keys(TREE));
  await expectTree(path);
  expect(await sync(['sub/b c.txt'])).toEqual([]);
  expect((await site.manta.get(path)).names).toEqual(['sub']);
  client.close();
});
