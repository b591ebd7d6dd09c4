import { GetObjectCommand } from '@aws-sdk/client-s3';
import { createPresignedPost } from '@aws-sdk/s3-presigned-post';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { MantaHttp } from '../clients/manta-http.ts';
import { runStockManta } from '../clients/stock-manta.ts';
import { MOBULA, waitFor } from '../harness/index.ts';
import { useS3 } from '../s3/use-s3.ts';

const { site, newBucket } = useS3({
  shards: 1,
  makos: 1,
  settings: { keeper: { archiveLogsAfterMs: 300 }, webapi: { logMaxMB: 2 } },
});
const { cluster } = site;

const segmentsDir = () => join(cluster.dataDir, 'logs/segments');
const parseLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Every log of the cluster, as it is on disk. */
function everyLine() {
  // A segment may be renamed between the listing and the reading.
  return waitFor(async () => {
    const files = await readdir(segmentsDir());
    const texts = await Promise.all(
      files.map((file) => readFile(join(segmentsDir(), file), 'utf8')),
    );
    return texts.join('');
  });
}

function auditOf(id: unknown) {
  return waitFor(async () =>
    parseLines(await everyLine()).find(({ audit, req_id }) => audit && req_id === id),
  );
}

let operator: MantaHttp;
beforeAll(async () => {
  operator = await site.as('poseidon');
});

describe('the audit log', () => {
  test("has Manta's fields", async () => {
    const { manta } = site;
    await manta.mkdir('/local/stor/d');
    const path = '/local/stor/d/%22a%0Ab';
    const agent = 'a "quoted\\" agent é';
    const { headers } = await manta.put(path, Buffer.alloc(100_000), { 'user-agent': agent });
    const record = await auditOf(headers['x-request-id']);
    expect(record).toMatchObject({
      ...{
        name: 'webapi',
        instance: 'webapi-1',
        level: 30,
        v: 0,
        _audit: true,
        msg: 'handled: 204',
      },
      ...{ operation: 'putobject', remoteAddress: '127.0.0.1', bytesTransferred: 100_000 },
      ...{ entryShard: 'shard-1', parentShard: 'shard-1', latency: expect.any(Number) },
      req: {
        ...{ method: 'PUT', url: path, owner: record.req.caller.uuid },
        headers: { 'content-length': '100000', 'user-agent': agent },
        caller: { login: 'local', groups: [], user: null },
      },
      res: { statusCode: 204, headers: { etag: headers.etag, 'x-server-name': 'webapi-1' } },
      sharksContacted: [{ shark: 'mako-1', result: 'ok', _startTime: expect.any(Number) }],
    });
    const { timers } = record.req;
    expect(Object.keys(timers)).toEqual(
      expect.arrayContaining(['getMetadata', 'streamSharks', 'saveMetadata']),
    );
    const microseconds = Object.values<number>(timers).reduce((sum, timer) => sum + timer);
    expect(microseconds / 1000).toBeCloseTo(record.timeTotal, 1);
  });

  test('has them for S3', async () => {
    const { s3, Bucket, put } = await newBucket();
    await put('key', Buffer.alloc(200_000));
    const { $metadata, Body } = await s3.getObject({ Bucket, Key: 'key' });
    await Body!.transformToByteArray();
    expect(await auditOf($metadata.requestId)).toMatchObject({
      ...{ operation: 's3:GET object', entryShard: 'shard-1', parentShard: 'shard-1' },
      ...{
        req: { caller: { login: 'local' } },
        res: { statusCode: 200 },
        bytesTransferred: 200_000,
      },
      sharksContacted: [{ shark: 'mako-1', result: 'ok', timeToFirstByte: expect.any(Number) }],
    });
  });

  test('gives 499 to a client that leaves', async () => {
    const id = randomUUID();
    const headers = { 'x-request-id': id, expect: '100-continue', 'content-length': 9 };
    const upload = site.manta.open('PUT', '/local/stor/left', headers).on('error', () => undefined);
    await once(upload, 'continue');
    upload.socket!.resetAndDestroy();
    expect(await auditOf(id)).toMatchObject({ msg: 'handled: 499', remoteAddress: '127.0.0.1' });
    expect((await operator.get(`/_admin/traces/${id}`)).json.verdict.outcome).toBe('abandoned');
  });
});

test('no log holds a credential of any kind, used rightly or wrongly', async () => {
  const { manta, env } = site;
  const { secret, postgresPassword } = await cluster.internals();
  const privateKey = await readFile(env.MANTA_KEY!, 'utf8');
  const secrets = [
    secret,
    postgresPassword,
    env.AWS_SECRET_ACCESS_KEY!,
    privateKey.split('\n')[3]!,
  ];
  const anonymous = manta.anonymous();
  const statusOf = async (url: string, init?: RequestInit) => {
    const reply = await fetch(url, init);
    await reply.arrayBuffer();
    return reply.status;
  };

  /** Uses a signed URL, and then spoils it as clients do. */
  async function useUrl(url: string, parameter: string) {
    secrets.push(new URL(url).searchParams.get(parameter)!);
    expect(await statusOf(url)).toBe(200);
    const [base, query] = url.split('?') as [string, string];
    const escaped = `%${parameter.charCodeAt(0).toString(16)}${parameter.slice(1)}`;
    for (const spoilt of [
      `${base}x?${query}`,
      url.replace(`${parameter}=`, `${escaped}=`),
      url.replaceAll('&', '&amp;'),
      url.replaceAll('&', ';'),
      base + encodeURIComponent(`?${query}`),
      `${base}?${encodeURIComponent(query)}`,
    ])
      await statusOf(spoilt, { headers: { referer: url } });
  }

  await manta.put('/local/stor/private', 'text');
  const { date, authorization } = manta.credentials() as Record<string, string>;
  secrets.push(/signature="(.*)"/.exec(authorization!)![1]!);
  expect((await anonymous.get('/local/stor/private', { date, authorization })).status).toBe(200);
  const coveringItself = `${authorization},headers="date authorization"`;
  expect((await anonymous.get('/local/stor', { date, authorization: coveringItself })).status).toBe(
    403,
  );

  const { token } = (await manta.send('POST', '/local/tokens')).json;
  secrets.push(token);
  expect((await anonymous.get('/local/stor', { authorization: `Token ${token}` })).status).toBe(
    200,
  );
  await anonymous.get(`/local/stor?token=${token}`, {
    authorization: token,
    'x-auth-token': token,
    cookie: token,
  });
  await useUrl(
    (await runStockManta(env, 'msign', ['/local/stor/private'])).stdout.trim(),
    'signature',
  );

  const { s3, Bucket, put, url } = await newBucket();
  s3.middlewareStack.add(
    (next) => (args) => {
      secrets.push(
        /Signature=(\w+)/.exec((args.request as { headers }).headers.authorization)![1]!,
      );
      return next(args);
    },
    { step: 'deserialize', name: 'spy' },
  );
  await put('key');
  s3.middlewareStack.remove('spy');
  await useUrl(
    await getSignedUrl(s3, new GetObjectCommand({ Bucket, Key: 'key' })),
    'X-Amz-Signature',
  );

  const signV2 = (time: string) =>
    createHmac('sha1', env.AWS_SECRET_ACCESS_KEY!)
      .update(`GET\n\n\n${time}\n/${Bucket}/key`)
      .digest('base64');
  const Expires = String(Math.floor(Date.now() / 1000) + 600);
  const v2 = new URLSearchParams({
    AWSAccessKeyId: env.AWS_ACCESS_KEY_ID!,
    Expires,
    Signature: signV2(Expires),
  });
  await useUrl(`${url('key')}?${v2}`, 'Signature');
  secrets.push(signV2(date!));
  const headers = { date: date!, authorization: `AWS ${env.AWS_ACCESS_KEY_ID}:${signV2(date!)}` };
  expect(await statusOf(url('key'), { headers })).toBe(200);
  const swapped = {
    ...headers,
    authorization: `AWS ${env.AWS_SECRET_ACCESS_KEY}:x`,
    'x-amz-security-token': token,
  };
  expect(await statusOf(`${url('key')}?X-Amz-Security-Token=${token}`, { headers: swapped })).toBe(
    403,
  );

  const post = await createPresignedPost(s3, { Bucket, Key: 'posted' });
  secrets.push(post.fields['X-Amz-Signature']!);
  const body = new FormData();
  for (const [name, value] of Object.entries(post.fields)) body.append(name, value);
  body.append('file', new Blob(['text']));
  expect(await statusOf(post.url, { method: 'POST', body })).toBe(204);

  async function inConsole(path: string, value: object, session = '') {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${session}` },
      body: JSON.stringify(value),
    };
    const reply = await fetch(`${env.MOBULA_CONSOLE_URL}${path}`, init);
    return ((await reply.json()) as { secret: string }).secret;
  }
  const code = (await manta.post('/_admin/accounts/local/sign-in-codes')).json.secret;
  const session = await inConsole('/api/session', { code });
  await inConsole('/api/session', { accessKeyId: 'unknown', secret: env.AWS_SECRET_ACCESS_KEY });
  const wish = { target: '/manta/local/stor/private', lifetimeSeconds: 600 };
  const signature = await inConsole('/api/links', wish, session);
  secrets.push(code, session);
  await useUrl(
    `${env.MOBULA_CONSOLE_URL}/shared/private?${new URLSearchParams({ signature })}`,
    'signature',
  );

  const made = await manta.post('/_admin/accounts/local/access-keys');
  secrets.push(made.json.secret);
  expect((await manta.post('/_admin/accounts/local/keys', { key: privateKey })).status).toBe(400);
  const last = await manta.send('POST', '/_admin/accounts/local/keys', {}, `{"key": x${token}}`);

  await auditOf(last.headers['x-request-id']);
  const logs = await everyLine();
  for (const text of secrets) {
    // Any long run of it, so that no way of escaping it goes unseen.
    const [run = ''] = text.split(/[^a-zA-Z0-9]/).sort((a, b) => b.length - a.length);
    expect(run.length).toBeGreaterThan(4);
    expect(logs.split('\n').filter((line) => line.includes(run.slice(0, 16)))).toEqual([]);
  }
});

describe('mobula logs', () => {
  test('filters every instance, also those with no port', async () => {
    const missing = `/poseidon/stor/${randomUUID()}`;
    await site.manta.get(missing);
    await auditOf((await operator.get(missing)).headers['x-request-id']);
    const [refusals, ready] = await Promise.all([
      cluster.mobula('logs', '--account', 'poseidon', '--status', '4xx', '--grep', missing),
      cluster.mobula('logs', 'shard-1', 'mako', '--since', '1h', '--grep', 'ready', '--json'),
    ]);
    expect(refusals).toMatch(
      new RegExp(`^\\S+ INFO +webapi-1 +404 GET ${missing} .* poseidon .*NoSuchPath.*\n$`),
    );
    expect(new Set(parseLines(ready).map(({ instance }) => instance))).toEqual(
      new Set(['mako-1', 'moray-1', 'postgres-1']),
    );
  });

  test('is refused without the cluster secret', async () => {
    const { metricsUrl } = await cluster.instance('webapi-1');
    for (const path of ['/logs', '/spans', '/logs/sealed', '/logs/segment'])
      expect((await fetch(new URL(path, metricsUrl))).status).toBe(401);
  });
});

test('each line is followed and archived once, across rotations, a crash and an outage', async () => {
  const { manta } = site;
  const marker = randomUUID();
  const args = [
    MOBULA,
    'logs',
    'webapi',
    '--data',
    cluster.dataDir,
    '-f',
    '--json',
    '--grep',
    marker,
  ];
  const follower = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void follower.kill());
  const followed: string[] = [];
  createInterface(follower.stdout).on('line', (line) => followed.push(JSON.parse(line).req_id));

  const sent: unknown[] = [];
  /** 25 of these fill a segment. */
  async function send(count: number, text = marker) {
    for (let i = 0; i < count; i++) {
      const reply = await manta.head(`/ping?prefix=${text}${'x'.repeat(5000)}`);
      if (text === marker) sent.push(reply.headers['x-request-id']);
    }
    await waitFor(() => followed.length >= sent.length);
  }

  await send(1);
  await cluster.mobula('instance', 'stop', 'mako-1');
  await send(60);
  process.kill((await cluster.instance('webapi-1')).pid, 'SIGKILL');
  await cluster.mobula('instance', 'start', 'mako-1');
  await waitFor(async () => (await manta.get('/ping')).status === 200);
  await send(30);
  await send(30, 'filler');
  expect(followed).toEqual(sent);

  async function archivedBelow(path: string): Promise<string[]> {
    const texts = (await operator.get(path)).lines.map(async ({ name, type }) => {
      if (type === 'directory') return archivedBelow(`${path}/${name}`);
      expect(`${path}/${name}`).toMatch(/\/webapi\/\d{4}(\/\d\d){3}\/webapi-1(_\d+)?\.log$/);
      return (await operator.get(`${path}/${name}`)).text;
    });
    return (await Promise.all(texts)).flat();
  }
  await waitFor(
    async () => !(await readdir(segmentsDir())).some((file) => file.includes('sealed')),
  );
  const archived = (await archivedBelow('/poseidon/stor/logs/webapi')).join('').split('\n');
  expect(
    archived.filter((line) => line.includes(marker)).map((line) => JSON.parse(line).req_id),
  ).toEqual(sent);
});

/** Leaves a segment of an instance that is gone, and waits until a keeper has taken it. */
async function handOver(file: string, text: string) {
  await writeFile(join(cluster.dataDir, 'logs/draft'), text);
  await rename(join(cluster.dataDir, 'logs/draft'), file);
  await waitFor(() => !existsSync(file));
}

test('an hour is archived under its name, once, and never over another', async () => {
  const hour = new Date(Date.now() - 7_200_000).toISOString().slice(0, 13);
  const directory = `/poseidon/stor/logs/mako/${hour.replace(/\D/g, '/')}`;
  const file = join(segmentsDir(), `mako.mako-9.${hour.replaceAll('-', '')}0000000Z.sealed.log`);

  for (const [i, text] of ['first\n', 'after its disk was replaced\n'].entries()) {
    await handOver(file, text);
    const { names } = await operator.get(directory);
    expect(names).toEqual(
      ['mako-9.log', expect.stringMatching(/^mako-9_.*\.log$/)].slice(0, i + 1),
    );
    expect((await operator.get(`${directory}/${names[i]}`)).text).toBe(text);
  }

  // As if the keeper had crashed before it could tell the instance.
  await rename(file.replace('sealed', 'archived'), file);
  await waitFor(() => !existsSync(file));
  expect((await operator.get(directory)).names).toHaveLength(2);
});

test("old days expire, but not an operator's objects, links or directories", async () => {
  const top = '/poseidon/stor/logs';
  const archive = (day: string) =>
    handOver(join(segmentsDir(), `mako.mako-9.${day}T040000000Z.sealed.log`), 'an incident\n');
  const today = new Date().toISOString().slice(0, 10);
  await archive(today.replaceAll('-', ''));
  const location = `${top}/mako/${today.replaceAll('-', '/')}/04/mako-9.log`;
  const link = { 'content-type': 'application/json; type=link', location };

  const old = `${top}/mako/2001/02/03/04`;
  const parts = 'mako/2001/02/03/04'.split('/');
  for (const i of parts.keys()) await operator.mkdir(`${top}/${parts.slice(0, i + 1).join('/')}`);
  await operator.put(`${old}/notes`, 'mine');
  await operator.put(`${old}/saved.log`, '', link);
  await operator.mkdir(`${top}/mako/1234`);

  // Days expire in the order of their names, whenever there is something new to archive.
  await archive('20010203');
  await archive('20020203');
  await waitFor(async () => {
    await archive(today.replaceAll('-', ''));
    return (await operator.get(`${top}/mako/2002`)).status === 404;
  });
  expect((await operator.get(old)).names).toEqual(['notes', 'saved.log']);
  expect((await operator.get(`${old}/saved.log`)).text).toBe('an incident\n');
  expect((await operator.get(`${top}/mako/1234`)).status).toBe(200);
});
