import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { runMobula } from '../harness/index.ts';

let cwd: string;
beforeEach(async () => void (cwd = await mkdtemp(join(tmpdir(), 'mobula-input-'))));
afterEach(() => rm(cwd, { recursive: true }));

const mobula = (...args: string[]) => runMobula(args, { cwd, env: {} });

async function expectRefusal(args: string[], reason: RegExp) {
  const { status, stderr } = await mobula('up', ...args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(reason)]);
  expect(existsSync(join(cwd, '.mobula/instances'))).toBe(false);
}

test.each([['nonsense'], ['up', '--nonsense'], ['up', '--port', '70000'], ['instance', 'stop']])(
  'bad usage exits with 2: %s %s',
  async (...args) => {
    expect((await mobula(...args)).status).toBe(2);
  },
);

test('a busy port is named', async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  await once(squatter, 'listening');
  const { port } = squatter.address() as AddressInfo;
  await expectRefusal(['--port', String(port)], new RegExp(`port ${port} is already in use`));
  squatter.close();
});

test.each([
  ['a mistyped key', 'shard: 3', /shard: unknown key; did you mean shards\?/],
  ['a nested one', 'makos:\n  - datacentre: a', /makos\[0\]\.datacentre.*did you mean datacenter/],
  ["one in a service's settings", 'settings: {mako: {reserveMb: 9}}', /did you mean reserveMB/],
  ['a setting that is not its to give', 'settings: {mako: {secret: x}}', /settings\.mako\.secret/],
  ['a wrong value', 'makos: many', /makos: expected a list, or a number/],
  ['two makos of one name', 'makos: [{name: a}, {name: a}]', /would share a/],
  ['being empty', '', /is empty/],
  ['broken syntax', '{"shards": ', /is not YAML or JSON/],
  ['UTF-16 and CRLF', Buffer.from('\ufeffshards: 1\r\nwebapi: 2\r\n', 'utf16le'), /mean webapis/],
])('a spec is refused for %s', async (_, content, reason) => {
  await writeFile(join(cwd, 'spec.yaml'), content);
  await expectRefusal(['--port', '0', '--spec', 'spec.yaml'], reason);
  expect(existsSync(join(cwd, '.mobula/cluster.json'))).toBe(false);
});

test("a directory of somebody else's files is left alone", async () => {
  await writeFile(join(cwd, 'thesis.txt'), '');
  await expectRefusal(['--port', '0', '--data', '.'], /holds thesis\.txt/);
  expect(await readdir(cwd)).toEqual(['thesis.txt']);
});

test('a data directory from a later release is refused', async () => {
  await mkdir(join(cwd, '.mobula'));
  await writeFile(join(cwd, '.mobula/cluster.json'), '{"format": 99}');
  await expectRefusal(['--port', '0'], /format version 99/);
});
