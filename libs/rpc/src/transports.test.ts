import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { createLogger, listen, NamedError, Registry } from '@mobula/runtime';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  type Call,
  connectFast,
  connectGrpc,
  type MethodTable,
  MultiError,
  serveFast,
  serveGrpc,
} from './index.ts';
import { MAX_ARGUMENTS_BYTES, MAX_CALLS_PER_CONNECTION, MAX_RESULT_BYTES } from './limits.ts';

const secret = 'a secret for the tests';
const log = createLogger('test', 'fatal');
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

async function start(transport: string, host = '127.0.0.1') {
  const state = { held: [] as Call[], flooded: 0, floodEnded: false, release: () => {} };
  const released = new Promise<void>((resolve) => (state.release = resolve));
  const table: MethodTable = {
    async echo(call) {
      for (const result of call.args) await call.send(result);
    },
    whoami: (call) =>
      call.send({
        id: call.requestId,
        overFast: call.overFast,
        leftMs: call.deadline - Date.now(),
      }),
    async hold(call) {
      state.held.push(call);
      await released;
      await call.send('released');
    },
    async listen(call) {
      state.held.push(call);
      await once(call.signal, 'abort');
    },
    async flood(call) {
      try {
        for (; state.flooded < Number(call.args[0]); state.flooded++) {
          await call.send([state.flooded, 'x'.repeat(10_000)]);
        }
      } finally {
        state.floodEnded = true;
      }
    },
    async fail(call) {
      await call.send('first');
      const errors = {
        named: new NamedError('EtagConflictError', 'no match', { key: 'é' }),
        multi: new MultiError('both', [new NamedError('A', 'a', { n: 1 }), new TypeError('b')]),
        bug: new RangeError('oops'),
        bigint: new NamedError('OddError', 'odd', { n: 1n }),
      };
      throw errors[call.args[0] as keyof typeof errors];
    },
    async badResult(call) {
      const results = { none: null, bigint: 1n, huge: '€'.repeat(MAX_RESULT_BYTES / 3 + 1) };
      await call.send(results[call.args[0] as keyof typeof results]).catch(() => undefined);
    },
  };
  const metrics = new Registry();
  const options = { host, port: 0, secret, log, metrics, endless: ['listen'] };
  const server = await (transport === 'grpc' ? serveGrpc : serveFast)(table, options);
  const { port } = server;
  const client = await (transport === 'grpc'
    ? connectGrpc({ address: host, port, secret })
    : connectFast({ host, port, version: transport === 'fast 1' ? 1 : 2 }));
  onTestFinished(async () => {
    state.release();
    await client.close();
    await server.close();
  });
  const holding = (count: number) => vi.waitUntil(() => state.held.length === count, 20_000);
  return { server, client, metrics, state, holding };
}

const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable(),
    (error: unknown) => error as MultiError,
  );

afterEach(() => void vi.unstubAllEnvs());

describe.each(['grpc', 'fast 1', 'fast 2'])('over %s', (transport) => {
  test('interleaved calls each get their own results', async () => {
    const { client } = await start(transport);
    const texts = ['é€😀', 'line\nbreak\u2028', '\ud800', ''];
    const sent = Array.from({ length: 500 }, (_, n) =>
      [n, texts[n % 4], false, { n }].slice(n % 5),
    );
    expect(await Promise.all(sent.map((args) => client.call('echo', args)))).toEqual(sent);
  });

  test('a method learns the request id and the transport', async () => {
    const { client } = await start(transport);
    expect(await client.call('whoami', [], { requestId: 'a"\nb' })).toMatchObject([
      { id: 'a"\nb', overFast: transport !== 'grpc' },
    ]);
    expect(await client.call('whoami', [])).toMatchObject([{ id: expect.stringMatching(UUID) }]);
  });

  test('errors keep their name, message and context', async () => {
    const { client } = await start(transport);
    const fail = (kind: string) => failureOf(client.call('fail', [kind]));
    expect(await fail('named')).toBeInstanceOf(NamedError);
    expect(await fail('named')).toMatchObject({
      name: 'EtagConflictError',
      message: 'no match',
      context: { key: 'é' },
    });
    expect((await fail('multi')).errors).toMatchObject([
      { name: 'A', context: { n: 1 } },
      { name: 'TypeError', message: 'b' },
    ]);
    expect(await fail('bug')).toMatchObject({ name: 'RangeError', message: 'oops' });
    expect(await fail('bigint')).toMatchObject({ name: 'OddError', message: 'odd' });
  });

  test('a stream gives the results that came before its error', async () => {
    const { client } = await start(transport);
    const results = client.stream('fail', ['named'])[Symbol.asyncIterator]();
    expect(await results.next()).toEqual({ done: false, value: 'first' });
    expect((await failureOf(results.next())).name).toBe('EtagConflictError');
  });

  test.each(['nonesuch', 'constructor', '__proto__'])('there is no method %s', async (name) => {
    const { client } = await start(transport);
    expect(await failureOf(client.call(name, []))).toMatchObject({
      name: 'FastError',
      context: { fastReason: 'bad_method', rpcMethod: name },
    });
  });

  test('a call that is too large or not JSON fails alone', async () => {
    const { client } = await start(transport);
    const largest = 'x'.repeat(MAX_ARGUMENTS_BYTES - '[""]'.length);
    const outcomes = [
      client.call('echo', [1n]),
      client.call('echo', [`${largest}x`]),
      client.call('echo', [largest]),
      ...['none', 'bigint', 'huge'].map((kind) => client.call('badResult', [kind])),
    ].map((call) =>
      call.then(
        ([text]) => text === largest,
        (error: unknown) => (error as Error).name,
      ),
    );
    expect(await Promise.all(outcomes)).toEqual([
      ...['InvocationError', 'InvocationError', true],
      ...['ResultError', 'ResultError', 'ResultError'],
    ]);
  });

  test('each call expires at its own deadline, and a late reply does no harm', async () => {
    const { client, state } = await start(transport);
    const patient = client.call('hold', []);
    const expired = [60, 1, 0].map((timeoutMs) =>
      failureOf(client.call('hold', [], { timeoutMs })),
    );
    for (const error of await Promise.all(expired))
      expect(error.name).toBe('DeadlineExceededError');
    state.release();
    expect(await patient).toEqual(['released']);
    expect(await client.call('echo', [1])).toEqual([1]);
  });

  test('a pending read ends at once on a signal or a return', async () => {
    const { client, holding } = await start(transport);
    const aborter = new AbortController();
    const [first, second] = [{ signal: aborter.signal }, {}].map((options) =>
      client.stream('listen', [], options)[Symbol.asyncIterator](),
    );
    const [aborted, returned] = [failureOf(first!.next()), second!.next()];
    await holding(2);
    aborter.abort();
    await second!.return!();
    expect((await aborted).name).toBe('CancelledError');
    expect((await returned).done).toBe(true);
    const late = client.call('echo', [], { signal: aborter.signal });
    expect((await failureOf(late)).name).toBe('CancelledError');
  });

  test('a disconnect cancels what the client was listening to', async () => {
    const { client, state, holding } = await start(transport);
    const listening = failureOf(client.call('listen', []));
    await holding(1);
    await client.close();
    expect((await listening).name).toBe('CancelledError');
    await vi.waitUntil(() => state.held[0]!.signal.aborted, 20_000);
    expect((await failureOf(client.call('echo', []))).name).toBe('NoBackendError');
  });

  test('a method runs only a bounded way ahead of its reader', async () => {
    const { client, state } = await start(transport);
    let [read, furthestAhead] = [0, 0];
    for await (const result of client.stream('flood', [4000])) {
      expect((result as unknown[])[0]).toBe(read++);
      furthestAhead = Math.max(furthestAhead, state.flooded - read);
      await new Promise(setImmediate);
    }
    expect(read).toBe(4000);
    // Over Fast, the kernel's socket buffers are part of the way.
    expect(furthestAhead).toBeLessThan(transport === 'grpc' ? 110 : 2500);
  });

  test('calls past the limit are refused, and the rest go on', async () => {
    const { client, state } = await start(transport);
    const calls = Array.from({ length: MAX_CALLS_PER_CONNECTION }, () => client.call('hold', []));
    expect((await failureOf(client.call('hold', []))).name).toBe('OverloadedError');
    state.release();
    expect(new Set((await Promise.all(calls)).flat())).toEqual(new Set(['released']));
  });

  test('closing waits for calls under way, but not for endless ones', async () => {
    const { server, client, state, holding } = await start(transport);
    const [held, listening] = [client.call('hold', []), failureOf(client.call('listen', []))];
    await holding(2);
    const closed = server.close();
    expect((await listening).name).toBe('ConnectionLostError');
    expect((await failureOf(client.call('echo', []))).name).toBe('NoBackendError');
    state.release();
    expect(await held).toEqual(['released']);
    await closed;
  });

  test('metrics count known methods only', async () => {
    const { client, metrics } = await start(transport);
    await Promise.allSettled(
      ['echo', 'echo', 'fail', 'odd'].map((name) => client.call(name, ['named'])),
    );
    const labels = (name: string) => `{rpcMethod="${name}",transport="${transport.slice(0, 4)}"}`;
    await metrics.metrics();
    const text = await metrics.metrics();
    expect(text).toContain(`fast_requests_completed${labels('echo')} 2\n`);
    expect(text).toContain(`fast_requests_failed${labels('fail')} 1\n`);
    expect(text).toContain(`fast_request_time_ms_count${labels('echo')} 2\n`);
    expect(text).not.toContain('odd');
  });

  test('IPv6 works, and a busy port is named', async () => {
    const { server, client } = await start(transport, '::1');
    expect(await client.call('echo', [6])).toEqual([6]);
    const options = { host: '::1', port: server.port, secret, log, metrics: new Registry() };
    await expect((transport === 'grpc' ? serveGrpc : serveFast)({}, options)).rejects.toThrow(
      `port ${server.port} is already in use`,
    );
  });
});

describe('gRPC alone', () => {
  test('refuses a wrong secret', async () => {
    const { server } = await start('grpc');
    const connecting = connectGrpc({ address: '127.0.0.1', port: server.port, secret: 'wrong' });
    await expect(connecting).rejects.toThrow('wrong cluster secret');
  });

  test('passes the deadline on, and cancels the method when it has passed', async () => {
    const { client, state } = await start('grpc');
    const [{ leftMs }] = (await client.call('whoami', [], { timeoutMs: 50_000 })) as [
      { leftMs: number },
    ];
    expect(leftMs).toBeGreaterThan(30_000);
    expect(leftMs).toBeLessThanOrEqual(50_000);
    await failureOf(client.call('hold', [], { timeoutMs: 20 }));
    await vi.waitUntil(() => state.held[0]?.cancelled, 20_000);
  });

  test('a stalled stream holds up no other call, and stops when its reader leaves', async () => {
    const { client, state } = await start('grpc');
    const results = client.stream('flood', [1e9])[Symbol.asyncIterator]();
    await results.next();
    for (let n = 0; n < 50; n++) expect(await client.call('echo', [n])).toEqual([n]);
    expect(state.flooded).toBeLessThan(110);
    await results.return!();
    await vi.waitUntil(() => state.floodEnded, 20_000);
  });

  test('serves a call that crosses its goodbye', async () => {
    const { server, client } = await start('grpc');
    const closed = server.close();
    expect(await client.call('echo', ['late'])).toEqual(['late']);
    await closed;
  });

  test('takes no proxy from the environment', async () => {
    const onConnection = vi.fn((socket) => socket.destroy());
    const proxy = createServer(onConnection);
    onTestFinished(() => void proxy.close());
    vi.stubEnv('grpc_proxy', `http://127.0.0.1:${await listen(proxy, '127.0.0.1', 0)}`);
    vi.stubEnv('no_grpc_proxy', 'nothing.invalid');
    const { client } = await start('grpc');
    expect(await client.call('echo', [1])).toEqual([1]);
    expect(onConnection).not.toHaveBeenCalled();
  });

  test('drops a frozen server, and keeps one that is only idle', async () => {
    const { server, client: idle } = await start('grpc');
    const far = connect(server.port, '127.0.0.1');
    let near: Socket | undefined;
    const relay = createServer((socket) => (near = socket).pipe(far).pipe(socket));
    const port = await listen(relay, '127.0.0.1', 0);
    const client = await connectGrpc({ address: '127.0.0.1', port, secret });
    onTestFinished(() => {
      near!.destroy();
      far.destroy();
      relay.close();
    });
    far.unpipe(near);
    expect(await failureOf(client.call('echo', []))).toMatchObject({
      name: 'ConnectionLostError',
      message: expect.stringContaining('silent'),
    });
    expect(await idle.call('echo', [1])).toEqual([1]);
  });
});
