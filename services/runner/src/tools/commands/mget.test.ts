import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { beforeEach, expect, test } from 'vitest';
import { md5 } from '../testing/stand-in.ts';
import { useTask } from '../testing/use-task.ts';

const { proxy, scratch, run } = useTask();

const DATA = '0123456789';

beforeEach(() => proxy.set('/bob/stor/a', DATA));

/** Sends `start` as the beginning of the object, and hangs up. */
function cutAfter(start: string) {
  return (_: unknown, response: ServerResponse) => {
    response.writeHead(200, { etag: md5(DATA), 'content-md5': md5(DATA), 'content-length': 10 });
    response.write(start, () => response.socket!.end());
  };
}

test('joins objects, and stops at one that is missing', async () => {
  proxy.set('/bob/stor/b?', 'b');
  expect(await run('mget -q ~~/stor/a ~~/stor/b? ~~/stor/c ~~/stor/a')).toMatchObject({
    status: 1,
    stdout: `${DATA}b`,
    stderr: 'mget: /bob/stor/c: ResourceNotFound: refused\n',
  });
});

test('writes to a file, which a refusal leaves as it was', async () => {
  const file = `${scratch}/file`;
  expect((await run(['mget', '-o', file, '~~/stor/a', '~~/stor/a'])).status).toBe(0);
  expect((await run(['mget', '-o', file, '~~/stor/none'])).status).toBe(1);
  expect(readFileSync(file, 'utf8')).toBe(DATA + DATA);
});

test('goes on from where a connection broke', async () => {
  proxy.interruptions.push(cutAfter('0123'));
  expect(await run('mget ~~/stor/a')).toMatchObject({ status: 0, stdout: DATA });
  expect(proxy.requests).toHaveLength(2);
});

test('never joins the parts of two objects', async () => {
  proxy.set('/bob/stor/a', 'abcdefghij');
  proxy.interruptions.push(cutAfter('0123'));
  const { status, stdout, stderr } = await run('mget ~~/stor/a');
  expect([status, stderr]).toEqual([1, expect.stringContaining('PreconditionFailed')]);
  expect(stdout).toMatch(/^\d*$/);
});

test('fails if the server will not resume', async () => {
  proxy.interruptions.push(cutAfter('0123'), cutAfter('0123'));
  const { status, stderr } = await run('mget ~~/stor/a');
  expect([status, stderr]).toEqual([1, expect.stringContaining('cut short after')]);
});

test('fails on bytes that do not have the MD5', async () => {
  proxy.interruptions.push((_, response) => response.setHeader('content-md5', md5(DATA)).end('x'));
  const { status, stderr } = await run('mget ~~/stor/a');
  expect([status, stderr]).toEqual([1, expect.stringContaining('received data with MD5')]);
});
