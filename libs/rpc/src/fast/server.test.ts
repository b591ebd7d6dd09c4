/** What only a bare socket can show: half-closing, and clients that break the rules. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { createLogger, Registry } from '@mobula/runtime';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import type { Call, MethodTable, RpcCaller, RpcServer } from '../index.ts';
import { MAX_CALLS_PER_CONNECTION } from '../limits.ts';
import { connectFast } from './connection.ts';
import { DATA, encodeFrame, END, ERROR, type Frame, FrameParser, payloadOf } from './frames.ts';
import { serveFast } from './server.ts';

const host = '127.0.0.1';
const held: { call: Call; release: () => void }[] = [];
const table: MethodTable = {
  echo: (call) => call.send(call.args),
  async hold(call) {
    await new Promise<void>((release) => {
      held.push({ call, release });
      call.signal.addEventListener('abort', () => release());
    });
    await call.send('released');
  },
};

let server: RpcServer;
let bystander: RpcCaller;

beforeAll(async () => {
  const log = createLogger('test', 'fatal');
  server = await serveFast(table, { host, port: 0, log, metrics: new Registry() });
  bystander = await connectFast({ host, port: server.port });
});

afterAll(async () => {
  await bystander.close();
  await server.close();
});

function open() {
  held.length = 0;
  const replies: Frame[] = [];
  const parser = new FrameParser(Infinity, (frame) => replies.push(frame));
  const socket = connect(server.port, host).on('data', (chunk) => parser.push(chunk));
  const closed = new Promise((resolve) => socket.on('error', resolve).on('close', resolve));
  onTestFinished(() => void socket.resetAndDestroy());
  return { socket, replies, closed };
}

const request = (id: number, method: string, version: 1 | 2 = 2, args: unknown[] = []) =>
  encodeFrame(version, DATA, id, payloadOf(method, JSON.stringify(args)));

test('each reply has the version of its request', async () => {
  const { socket, replies, closed } = open();
  socket.end(Buffer.concat([request(7, 'echo', 1, ['€']), request(0, 'nonesuch', 2)]));
  await closed;
  expect(replies.toSorted((a, b) => a.id - b.id)).toMatchObject([
    { id: 0, version: 2, status: ERROR, data: { info: { fastReason: 'bad_method', rpcMsgid: 0 } } },
    { id: 7, version: 1, status: DATA, data: [['€']], meta: { name: 'echo' } },
    { id: 7, version: 1, status: END, data: [] },
  ]);
});

test('a client that half-closes still gets its replies', async () => {
  const { socket, replies, closed } = open();
  await once(socket.end(request(1, 'hold')), 'finish');
  await vi.waitUntil(() => held.length === 1, 20_000);
  await bystander.call('echo', []);
  held[0]!.release();
  await closed;
  expect(replies).toMatchObject([{ data: ['released'] }, { status: END }]);
});

test('a nameless request fails alone, and an ERROR from the client is ignored', async () => {
  const { socket, replies, closed } = open();
  socket.write(encodeFrame(2, DATA, 1, '{"d":[]}'));
  socket.write(encodeFrame(2, ERROR, 2, '{"d":{"name":"E","message":"m"}}'));
  socket.end(request(1, 'echo'));
  await closed;
  expect(replies).toMatchObject([
    { status: ERROR, data: { name: 'FastError', info: { fastReason: 'bad_data' } } },
    { status: DATA },
    { status: END },
  ]);
});

test.each([
  ['a bad checksum', request(2, 'echo').fill(0xff, 8, 11)],
  ['the header of an oversized frame', request(2, 'echo').subarray(0, 15).fill(0x7f, 11)],
  ['an END', encodeFrame(2, END, 2, '{"d":[]}')],
  ['an id that is in flight', request(1, 'echo')],
  ['an HTTP request', Buffer.from('GET / HTTP/1.1\r\n\r\n')],
])('%s ends that connection and its calls, and no other', async (_, bytes) => {
  const { socket, replies, closed } = open();
  socket.write(Buffer.concat([request(1, 'hold'), bytes]));
  await closed;
  await vi.waitUntil(() => held[0]?.call.cancelled, 20_000);
  expect(replies).toEqual([]);
  expect(await bystander.call('echo', [1])).toEqual([[1]]);
});

test('one connection cannot take more than its share of calls', async () => {
  const { socket, replies } = open();
  const count = MAX_CALLS_PER_CONNECTION + 1;
  socket.write(Buffer.concat(Array.from({ length: count }, (_, id) => request(id, 'hold'))));
  await vi.waitUntil(() => replies.length > 0, 20_000);
  expect(replies).toMatchObject([{ id: count - 1, data: { name: 'OverloadedError' } }]);
  expect(await bystander.call('echo', [1])).toEqual([[1]]);
});
