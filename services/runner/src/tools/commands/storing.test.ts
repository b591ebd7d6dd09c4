// mpipe, mcat, mtee and mput.
import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { describe, expect, test } from 'vitest';
import { MAX_HELD_BYTES } from '../local/body.ts';
import { MAX_ATTEMPTS } from '../manta/client.ts';
import { md5, refuse } from '../testing/stand-in.ts';
import { inChunks, OUTPUT_BASE, useTask } from '../testing/use-task.ts';
import { OutputClosed } from '../tool.ts';

const { proxy, scratch, run } = useTask();

const LARGE = randomBytes(2 * MAX_HELD_BYTES + 1);
const md5At = (path: string) => md5(proxy.dataAt(path)!);
const busy = (_: unknown, response: ServerResponse) => refuse(response, 503, 'ServiceUnavailable');

function afterBody(act: (response: ServerResponse) => unknown) {
  return (request: IncomingMessage, response: ServerResponse) => {
    response.writeContinue();
    request.resume().on('end', () => act(response));
  };
}

describe.each(['mpipe', 'mtee', 'mput'])('%s', (tool) => {
  test.each([0, 5, LARGE.length])('stores %d bytes, and makes parents with -p', async (size) => {
    const [path, data] = ['/bob/stor/a b/%2F?#+/ü\n.txt', LARGE.subarray(0, size)];
    const headers = ['-H', 'M-Note:ü: €', '-H', 'Content-Disposition: inline; filename="ü"'];
    const outcome = await run([tool, '-p', ...headers, path.replace('/bob', '~~')], inChunks(data));
    expect([outcome.status, outcome.stderr, md5At(path)]).toEqual([0, '', md5(data)]);

    const sent = proxy.entries.get(path)!.headers;
    const texts = [sent['m-note'], sent['content-disposition'], sent['content-type']];
    expect(texts.map((text) => Buffer.from(String(text), 'latin1').toString())).toEqual([
      'ü: €',
      'inline; filename="ü"',
      'txt',
    ]);
    expect(proxy.outputs).toHaveLength(tool === 'mpipe' ? 1 : 0);
    expect(proxy.requests).not.toContain('PUT /bob/stor');
    expect(readdirSync(scratch)).toEqual([]);
  });

  test('makes no parent unasked, and none in the place of an object', async () => {
    expect((await run(`${tool} ~~/stor/a/b`, 'x')).stderr).toContain('DirectoryDoesNotExist');
    proxy.set('/bob/stor/a', 'precious');
    const { status, stderr } = await run(`${tool} -p ~~/stor/a/b/c`, inChunks(LARGE));
    expect([status, stderr]).toEqual([1, expect.stringContaining('ParentNotDirectory')]);
    expect(String(proxy.dataAt('/bob/stor/a'))).toBe('precious');
  });

  test.each([
    ['InternalError', afterBody((response) => refuse(response, 500, 'InternalError'))],
    ['socket hang up', afterBody((response) => response.destroy())],
    ['was stored', afterBody((response) => response.setHeader('computed-md5', md5('')).end())],
    ['before it had the data', (_: unknown, response: ServerResponse) => response.end()],
    ['HTTP 502', (_: unknown, response: ServerResponse) => response.writeHead(502).end('<html>')],
  ])('fails, and does not try again, on "%s"', async (message, interruption) => {
    proxy.interruptions.push(interruption);
    const { status, stderr } = await run(`${tool} ~~/stor/a`, inChunks(LARGE));
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(proxy.requests).toEqual(['PUT /bob/stor/a']);
  });

  test('stores nothing of an input that breaks, or is not as long as stated', async () => {
    function* broken() {
      yield* inChunks(LARGE);
      throw new Error('EIO');
    }
    expect((await run(`${tool} ~~/stor/a`, broken())).stderr).toContain('EIO');
    const stating = (size: number) =>
      run(`${tool} -Hcontent-length:${size} ~~/stor/a`, inChunks(LARGE));
    expect((await stating(LARGE.length + 1)).stderr).toContain(`has ${LARGE.length} bytes`);
    expect(proxy.entries.has('/bob/stor/a')).toBe(false);
    expect((await stating(LARGE.length)).status).toBe(0);
  });
});

test('mpipe gives each output a name of its own, and prints it', async () => {
  const printed = [await run('mpipe', 'one'), await run('mpipe -r 2', 'two')];
  const paths = printed.map(({ stdout }) => stdout.slice(0, -1));
  expect(paths.map((path) => path.slice(0, -36))).toEqual([OUTPUT_BASE, OUTPUT_BASE]);
  expect(paths.map((path) => String(proxy.dataAt(path)))).toEqual(['one', 'two']);
  expect(proxy.outputs).toEqual([
    { path: paths[0], reducer: undefined, isReference: false },
    { path: paths[1], reducer: '2', isReference: false },
  ]);
});

test('a busy server is tried again, but not for ever', async () => {
  proxy.interruptions.push(
    busy,
    afterBody((response) => busy(undefined, response)),
  );
  expect((await run('mpipe ~~/stor/a', inChunks(LARGE))).status).toBe(0);
  expect([md5At('/bob/stor/a'), proxy.outputs.length]).toEqual([md5(LARGE), 1]);

  proxy.interruptions.push(...Array.from({ length: MAX_ATTEMPTS }, () => busy));
  expect((await run('mpipe ~~/stor/b', 'x')).stderr).toContain('ServiceUnavailable');
});

test('mput does not try again with what is left of a pipe', async () => {
  proxy.interruptions.push(afterBody((response) => busy(undefined, response)));
  expect((await run('mput ~~/stor/a', inChunks(LARGE))).status).toBe(1);
  expect(proxy.entries.has('/bob/stor/a')).toBe(false);
});

test('mput puts a file in a directory, with the headers that its flags stand for', async () => {
  writeFileSync(`${scratch}/file`, LARGE);
  const flags = ['-qm', '-c', '3', '--role-tag=a,b', '--role-tag=c', '-f', `${scratch}/file`];
  expect((await run(['mput', ...flags, '~~/stor'])).status).toBe(0);
  rmSync(`${scratch}/file`);
  expect(md5At('/bob/stor/file')).toBe(md5(LARGE));
  expect(proxy.entries.get('/bob/stor/file')!.headers).toMatchObject({
    'content-md5': md5(LARGE),
    'content-type': 'application/octet-stream',
    'durability-level': '3',
    'role-tag': 'a,b,c',
  });
});

test('mtee passes its input on, and stores all of it even if its reader leaves', async () => {
  expect(md5((await run('mtee ~~/stor/a', inChunks(LARGE))).bytes)).toBe(md5(LARGE));
  const print = () => Promise.reject(new OutputClosed());
  expect((await run('mtee ~~/stor/b', inChunks(LARGE), { print })).status).toBe(0);
  expect(md5At('/bob/stor/b')).toBe(md5(LARGE));
});

test('mcat emits references, and fails if one is refused', async () => {
  const paths = Array.from({ length: 30 }, (_, n) => `/ann/public/${n} %`);
  expect((await run(['mcat', '-r', '1', ...paths])).status).toBe(0);
  const expected = paths.map((path) => ({ path, reducer: '1', isReference: true }));
  expect(new Set(proxy.outputs)).toEqual(new Set(expected));

  proxy.interruptions.push((_, response) => refuse(response, 400, 'InvalidArgumentError'));
  expect((await run(['mcat', ...paths])).status).toBe(1);
});
