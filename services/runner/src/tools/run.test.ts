import { execFile } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { TOOL_NAMES } from './names.ts';
import { md5 } from './testing/stand-in.ts';
import { useTask } from './testing/use-task.ts';

const BUNDLE = join(import.meta.dirname, '../../../../dist/task-tools.js');

const { proxy, scratch, env, run } = useTask();

test.each(TOOL_NAMES)('%s explains itself', async (name) => {
  const help = await run(`${name} --help`);
  expect([help.status, help.stdout]).toEqual([0, expect.stringMatching(`^usage: ${name} .*\n\n`)]);
  const { status, stderr } = await run(`${name} -Y`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(`^${name}: .*'-Y'.*\nusage: .*\n$`)]);
});

test.each([
  ['mfind', 'there is no tool "mfind"'],
  ['mcat', 'a path is missing'],
  ['mcat ~~/stor/a stor/b', 'the path "stor/b" must begin with'],
  ['mpipe /a /b', 'unexpected argument "/b"'],
  ['mpipe -r 128', '-r must be a whole number, from 0 to 127, not "128"'],
  ['mpipe -H nothing', 'must have the form "name: value"'],
  ['mpipe -H a:b\r\nc:d', 'Invalid character in header content'],
  ['mtee -c two ~~/stor/a', '-c must be a whole number'],
  ['mget -O -o file ~~/stor/a', 'not both'],
  ['mls --type x', '--type must be d or o'],
  ['msplit', '-n must give'],
  ['msplit -n 129', 'from 1 to 128'],
  ['msplit -n 2 -f id', 'a field must be a whole number'],
  ['msplit -n 2 -j', '-j needs -f or -e'],
  ['msplit -n 2 -d \n', '-d can be neither'],
  ['msplit -n 2 -e line.', '-e: Unexpected'],
  ['maggr', 'no operations'],
  ['maggr constructor', 'there is no operation "constructor"'],
  ['maggr -c1=key,sum', 'key must stand alone'],
  ['maggr -c1 key', '-c takes COLUMN=LIST'],
  ['maggr -c0=sum', 'the column of -c must be'],
  ['maggr -T %d%d sum', 'the format "%d%d"'],
])('%j is a usage error', async (command, message) => {
  const { status, stderr } = await run(command);
  expect([status, stderr, proxy.requests]).toEqual([2, expect.stringContaining(message), []]);
});

test.each(['MANTA_URL', 'MANTA_USER', 'MANTA_OUTPUT_BASE'])('names a missing %s', async (name) => {
  const command = name === 'MANTA_USER' ? 'mpipe ~~/stor/a' : 'mpipe';
  const { status, stderr } = await run(command, '', { env: { ...env, [name]: undefined } });
  expect([status, stderr]).toEqual([2, expect.stringContaining(name)]);
});

test('the bundle works alone, with real pipes and files', async () => {
  const numbers = Array.from({ length: 200_000 }, (_, n) => `${n}\n`).join('');
  writeFileSync(join(scratch, 'numbers'), numbers);
  copyFileSync(BUNDLE, join(scratch, 'task-tools.js'));
  const script = `
    tool() { "$NODE" task-tools.js "$@"; }
    cat numbers | tool mtee ~~/stor/copy | head -1; echo "\${PIPESTATUS[*]}"
    tool mget ~~/stor/copy | head -1; echo "\${PIPESTATUS[*]}"
    tool mget -O ~~/stor/copy && tool maggr sum < copy > sum && cat sum
    tool mput ~~/stor/directory < . 2>&1; echo $?
    "$NODE" "$BUNDLE" maggr -l > /dev/full; echo $?`;
  const { stdout, stderr } = await promisify(execFile)('bash', ['--norc', '-c', script], {
    cwd: scratch,
    env: { ...env, PATH: process.env.PATH, NODE: process.execPath, BUNDLE },
  });
  expect(stdout).toMatch(/^0\n0 0 0\n0\n141 0\n19999900000\nmput: EISDIR.*\n1\n1\n$/);
  expect(stderr).toMatch(/^maggr: ENOSPC.*\n$/);
  expect(md5(proxy.dataAt('/bob/stor/copy')!)).toBe(md5(numbers));
});
