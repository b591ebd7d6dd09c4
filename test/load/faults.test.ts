// The load generator against a WebDAV server that misbehaves to order.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { MOBULA, waitFor } from '../harness/index.ts';
import { bench } from './bench.ts';

/** Returns something truthy if it has dealt with the request. */
type Fault = (response: ServerResponse, stored: Buffer, request: IncomingMessage) => unknown;

async function serve(faults: Record<string, Fault> = {}) {
  const files = new Map<string, Buffer>();
  const server = createServer((request, response) => {
    const { method, url } = request as { method: string; url: string };
    const stored = files.get(url);
    if (faults[method]?.(response, stored!, request)) return;
    if (method === 'PUT' || method === 'MKCOL') {
      void buffer(request).then((body) => {
        files.set(url, body);
        response.writeHead(201).end();
      });
    } else if (!stored) response.writeHead(404).end();
    else if (method === 'DELETE') response.writeHead(files.delete(url) ? 204 : 404).end();
    else response.writeHead(200, { 'content-length': stored.length }).end(stored);
  });
  await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 4096 }), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { files, dav: `webdav -t http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

const flipLast = (bytes: Buffer) =>
  Buffer.concat([bytes.subarray(0, -1), Buffer.of(~bytes.at(-1)!)]);
const swapHalves = (bytes: Buffer) =>
  Buffer.concat([bytes.subarray(bytes.length / 2), bytes.subarray(0, bytes.length / 2)]);

test.each([
  ['a changed last byte', flipLast, 'wrong bytes'],
  ['blocks out of order', swapHalves, 'wrong bytes'],
  ['a byte too many', (bytes: Buffer) => Buffer.concat([bytes, Buffer.of(0)]), 'wrong bytes'],
  ['a byte too few', (bytes: Buffer) => bytes.subarray(0, -1), 'wrong size'],
])('notices %s', async (_what, damage, reason) => {
  const { dav } = await serve({ GET: (response, stored) => response.end(damage(stored)) });
  expect(await bench(`${dav} -w r -d 2m --objects 1 -n 2`)).toMatchObject({
    status: 1,
    total: { ok: 0, corrupt: 2, errors: 0, bytes: 0 },
    failures: [{ operation: 'read', reason, count: 2 }],
  });
});

test("notices another object's bytes, a wrong length and a short listing", async () => {
  const { dav, files } = await serve({
    GET(response, stored, { url }) {
      const other = [...files.values()].find((body) => body.length > 0 && body !== stored);
      return response.end(url!.endsWith('/') ? '[{"name":"one"}]' : other);
    },
    HEAD: (response) => response.writeHead(200, { 'content-length': 1 }).end(),
  });
  const { total, failures } = await bench(`${dav} -w r,h,l -d 1k --objects 2 -n 100`);
  expect(total.corrupt).toBe(100);
  expect(failures.map(({ reason }: { reason: string }) => reason).sort()).toEqual([
    'short listing',
    'wrong bytes',
    'wrong size',
  ]);
});

test.each<[string, Fault]>([
  ['HTTP 500', (response) => response.writeHead(500).end()],
  ['connection closed', (response) => response.socket!.end('HTTP/1.1 200 OK\r\n')],
  ['timed out', () => true],
])('gives up when every request ends in "%s"', async (reason, GET) => {
  const { dav, files } = await serve({ GET });
  expect(await bench(`${dav} -w r --objects 1 --duration 1h --timeout 1s`)).toMatchObject({
    status: 1,
    endedBy: 'failures',
    failures: [{ reason }],
  });
  expect(files.size).toBe(0);
});

test('holds 2,000 connections, and counts 503s apart from errors', async () => {
  const held: ServerResponse[] = [];
  const { dav } = await serve({
    GET(response, stored) {
      if (held.push(response) < 2000) return true;
      held.forEach((each, i) => each.writeHead(i % 4 ? 503 : 200).end(stored));
      return true;
    },
  });
  expect(await bench(`${dav} -w r -d 1k --objects 1 -c 2000 -n 2000`)).toMatchObject({
    status: 0,
    total: { ok: 500, shed: 1500, errors: 0, corrupt: 0 },
  });
});

test('goes on after an upload is refused before its body is read', async () => {
  let puts = 0;
  const { dav, files } = await serve({
    PUT: (response) => ++puts === 1 && response.writeHead(503).end(),
  });
  const { total } = await bench(`${dav} -w w -d 20m -n 2`);
  expect(total).toMatchObject({ ok: 1, shed: 1, errors: 0 });
  expect(files.size).toBe(0);
});

test('never deletes an object that it is still reading', async () => {
  const { dav, files } = await serve({
    GET: (response, _stored, { url }) => setTimeout(() => response.end(files.get(url!)), 2),
  });
  const result = await bench(`${dav} -w r:4,w,d -q mru -d 1k --objects 5 -c 16 -n 400`);
  expect(result).toMatchObject({ failures: [], total: { ok: 400 } });
});

test('reports and cleans up when it is interrupted', async () => {
  const { dav, files } = await serve();
  const args = `bench ${dav} -w w -d 1k -s 1h --duration 2h --json`.split(' ');
  const child = spawn(process.execPath, [MOBULA, ...args]);
  const output = buffer(child.stdout);
  await waitFor(() => files.size === 2);
  child.kill('SIGINT');
  expect(JSON.parse(String(await output))).toMatchObject({ endedBy: 'signal', total: { ok: 1 } });
  expect(files.size).toBe(0);
});
