import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { listen } from '@mobula/runtime';
import { beforeAll, describe, expect, test } from 'vitest';
import { run, useCluster } from '../harness/index.ts';
import { type Toolset, TOOLSETS, toolsOf } from './tools.ts';

const cluster = useCluster({ makos: 0, webapis: 0, settings: { moray: { triggers: true } } });
const urls: Record<string, string> = {};

beforeAll(async () => {
  for (const { service, url } of await cluster.instances()) urls[service] ??= url;
});

const at = (service: string, toolset: Toolset = 'mobula', input?: string | Buffer) =>
  toolsOf(toolset, { MORAY_URL: urls[service]! }, input);

describe.concurrent("the manual's walk-through", { timeout: 120_000 }, () => {
  test.for([
    ['stock', 'electric-moray'],
    ['mobula', 'electric-moray'],
    ['stock', 'moray'],
    ['mobula', 'moray'],
  ] as const)('with the %s tools against %s', async ([toolset, service], { expect }) => {
    const { attempt, succeed, text } = at(service, toolset);
    const bucket = `accounts_${toolset}_${service.length}`;
    const lisa = { loginName: 'lisa', uid: 800, country: 'USA' };
    const hugh = { loginName: 'hugh', uid: 801, country: 'UK' };

    async function expectRecord(printed: Promise<string>, value, _id, _etag, _count) {
      const output = await printed;
      const { _mtime, _node } = JSON.parse(output);
      const key = value.loginName;
      const record = { bucket, key, value, _id, _etag, _mtime, _txn_snap: null, _count, _node };
      expect(output).toBe(`${JSON.stringify(record, null, 2)}\n`);
      expect(_mtime).toBeGreaterThan(Date.parse('2020-01-01'));
    }

    const uniques = ['-u', 'loginName', '-u', 'uid:number'];
    expect(await text('putbucket', '-x', '1', ...uniques, bucket)).toBe('');
    for (const account of [lisa, hugh]) {
      const value = JSON.stringify({ ...account, uid: String(account.uid) });
      expect(await text('putobject', '-d', value, bucket, account.loginName)).toBe('');
    }
    await expectRecord(text('getobject', bucket, 'lisa'), lisa, 1, '77472568', null);
    await expectRecord(text('findobjects', bucket, '(uid<=800)'), lisa, 1, '77472568', 1);

    await succeed('putbucket', '-x', '2', ...uniques, '-i', 'country', bucket);
    expect((await succeed('reindexobjects', bucket)).stderr).toBe(
      `bucket "${bucket}": 2 objects processed (continuing)\n` +
        `bucket "${bucket}": all objects processed\n`,
    );
    await expectRecord(text('findobjects', bucket, '(country=UK)'), hugh, 2, '82E66E74', 1);

    const change = { country: 'United Kingdom' };
    const updated = await text('updatemany', '-d', JSON.stringify(change), bucket, '(country=UK)');
    expect(updated).toMatch(/^\{ count: 1, etag: 'u[0-9a-f]{7}' \}\n$/);
    const etag = updated.split("'")[1];
    await expectRecord(text('getobject', bucket, 'hugh'), { ...hugh, ...change }, 2, etag, null);

    expect(await text('delobject', bucket, 'hugh')).toBe('');
    await expectRecord(text('findobjects', bucket, '(loginName=*)'), lisa, 1, '77472568', 1);
    expect(await text('delbucket', bucket)).toBe('');
    expect(await attempt('getbucket', bucket)).toMatchObject({ status: 1, stdout: '' });
  });
});

describe('our tools', () => {
  const router = (input?: string | Buffer) => at('electric-moray', 'mobula', input);

  beforeAll(async () => {
    await at('electric-moray', 'stock').succeed(
      'putbucket',
      '-x',
      '2',
      '-i',
      'n:number',
      'numbers',
    );
    const put = (n) =>
      router().succeed('putobject', '-d', `{"n":${n},"s":"é€😀"}`, 'numbers', `k${n}`);
    await Promise.all([1, 2, 3, 4].map(put));
  });

  test.for([
    [0, 'getbucket numbers'],
    [0, 'listbuckets'],
    [0, 'getobject -Hs numbers k1'],
    [0, 'findobjects -Hni -a n -d n -l2 -o 1 numbers (n>=1)'],
    [0, 'reindexobjects numbers 5'],
    [0, 'putbucket -x 2 numbers'],
    [0, 'delmany -l 1 numbers (n>=9)'],
    [0, 'morayping -dF'],
    [0, 'morayversion'],
    [0, 'gettokens'],
    [0, 'sql select(1)'],
    [1, 'putbucket -x 1 numbers'],
    [1, 'putobject -e stale numbers k1'],
    [1, 'putobject -d { numbers k1'],
    [1, 'findobjects -i numbers (&(n=1)(s=x))'],
    [2, 'getobject numbers'],
    [2, 'findobjects -l many numbers (n=1)'],
    [2, 'morayping -S 127.0.0.1'],
  ] as const)('exit with %i and print as the stock ones do for: %s', async ([status, line]) => {
    const [tool, ...args] = line.split(' ');
    const [ours, stock] = await Promise.all([
      router().attempt(tool!, ...args),
      at('electric-moray', 'stock').attempt(tool!, ...args),
    ]);
    expect([ours.status, stock.status], ours.stderr).toEqual([status, status]);
    expect(ours.stdout).toBe(stock.stdout);
    if (status === 0) expect(ours.stderr).toBe(stock.stderr);
  });

  test('read a configuration in UTF-16, and never run its triggers', async () => {
    const witness = join(cluster.scratch, 'evaluated');
    // A function to the server, whose sandbox has no `process`; a side effect to a careless tool.
    const trap = `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(witness)}, '')`;
    const pre = [`(typeof process === 'object' && ${trap}, function (req, cb) { cb(); })`];
    const document = { indexes: { a: { type: 'string' } }, version: 3, pre };
    const input = Buffer.from(`\ufeff${JSON.stringify(document)}\r\n`, 'utf16le');
    await at('moray', 'mobula', input).succeed('putbucket', '-s', 'triggered');
    const bucket = JSON.parse(await at('moray').text('getbucket', 'triggered'));
    expect(bucket).toMatchObject({ index: document.indexes, options: { version: 3 }, pre });
    expect(existsSync(witness)).toBe(false);
  });

  test('refuse what would change more than was meant', async () => {
    const typo = await router('{"indices": {}, "version": 9}').attempt(
      'putbucket',
      '-s',
      'numbers',
    );
    expect(typo).toMatchObject({ status: 1, stderr: expect.stringContaining('indices') });
    expect((await router().attempt('delmany', '-l', '0', 'numbers', '(n>=1)')).status).toBe(2);
    const left = await router().text('findobjects', '-H', 'numbers', '(n>=1)');
    expect(left.trim().split('\n')).toHaveLength(4);
  });

  test('escape control characters, and stop quietly when their reader leaves', async () => {
    const statement = 'select chr(155) || chr(27) as c from generate_series(1, 100000)';
    const command = [process.execPath, ...TOOLSETS.mobula('sql'), statement];
    const script = 'set -o pipefail; "$@" | head -n 2';
    const env = { PATH: process.env.PATH, MORAY_URL: urls.moray };
    expect(await run('bash', ['--norc', '-c', script, 'bash', ...command], { env })).toEqual({
      status: 0,
      stdout: '{\n  "c": "\\u009b\\u001b"\n',
      stderr: '',
    });
  });

  test('find a server by SRV through a resolver with a port, or by data directory', async () => {
    const { domain, resolvers } = await cluster.internals();
    const { text, attempt } = toolsOf('mobula', { MORAY_BOOTSTRAP_DOMAIN: resolvers[0] });
    expect(
      JSON.parse(await text('gettokens', '-S', `electric-moray.${domain}`)).tokens,
    ).toHaveLength(2);
    expect(await attempt('morayping', '-S', `nonesuch.${domain}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no server is listed'),
    });
    expect(await text('morayversion', '--data', cluster.dataDir)).toBe('2\n');
  });

  test('name a server that hangs up, and log when asked', async () => {
    const rude = createServer((socket) => socket.destroy());
    const port = String(await listen(rude, '127.0.0.1', 0));
    const { status, stderr } = await router().attempt('morayping', '-vvv', '-p', port);
    rude.close();
    expect(status).toBe(1);
    expect(stderr).toContain(`127.0.0.1:${port}`);
    expect(stderr).toContain('"msg":"connected"');
  });

  test('wait for a server with -F, and otherwise do not', async () => {
    await cluster.mobula('instance', 'stop', (await cluster.instances('electric-moray'))[0]!.name);
    const waiting = router().attempt('morayping', '-F');
    expect((await router().attempt('morayping')).stderr).toContain('ECONNREFUSED');
    await cluster.mobula('instance', 'start', (await cluster.instances('electric-moray'))[0]!.name);
    expect((await waiting).status).toBe(0);
  });
});
