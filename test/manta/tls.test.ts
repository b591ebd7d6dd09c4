import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import { runStockManta } from '../clients/stock-manta.ts';
import { Cluster, needs } from '../harness/index.ts';

describe.runIf(needs('openssl', 'openssl'))('a webapi that requires TLS, behind a proxy', () => {
  const PROXY = '127.0.0.2';
  const cluster = new Cluster();
  let env: Record<string, string>;
  let secure: MantaHttp;
  let plain: MantaHttp;
  let proxy: MantaHttp;

  beforeAll(async () => {
    const tls = { ...(await cluster.prepareTls()), required: true };
    await cluster.up({
      shards: 1,
      makos: 1,
      settings: { webapi: { tls, trustedProxies: [PROXY] } },
    });

    const certificate = join(cluster.scratch, 'cert.pem');
    env = { ...(await cluster.env()), NODE_EXTRA_CA_CERTS: certificate };
    const { ports } = await cluster.instance('webapi-1');
    const cleartext = { ...env, MANTA_URL: `http://127.0.0.1:${ports.port}` };
    secure = new MantaHttp(env, { ca: await readFile(certificate) });
    plain = new MantaHttp(cleartext);
    proxy = new MantaHttp(cleartext, { localAddress: PROXY });
    await secure.put(`${secure.stor}/a%20b`, 'private');
    await secure.put(`/${secure.login}/public/open`, 'public');
  });
  afterAll(() => cluster.stop());

  const signedPath = async (url: string) =>
    (await runStockManta({ ...env, MANTA_URL: url }, 'msign', ['~~/stor/a b'])).stdout
      .trim()
      .slice(url.length);

  test('serves the stock tools, with the one copy that one mako can keep', async () => {
    expect(env.MANTA_URL).toMatch(/^https:/);
    await runStockManta(env, 'mput', ['~~/stor/over-tls'], 'hello');
    const { text, headers } = await secure.get(`${secure.stor}/over-tls`);
    expect([text, headers['durability-level']]).toEqual(['hello', '1']);
  });

  test('serves only public reads and signed URLs in the clear', async () => {
    const nobody = plain.anonymous();
    expect((await plain.get(plain.stor)).outcome).toBe('403 SecureTransportRequired');
    expect((await nobody.get(`/${plain.login}/public/open`)).text).toBe('public');
    const link = await signedPath('http://files.example');
    expect((await nobody.get(link, { host: 'files.example' })).text).toBe('private');
  });

  test('serves the console over TLS alone', async () => {
    const { ports } = await cluster.instance('webapi-1');
    expect(env.MOBULA_CONSOLE_URL).toBe(`https://127.0.0.1:${ports.consoleTlsPort}`);
    const ca = await readFile(env.NODE_EXTRA_CA_CERTS!);
    const overTls = new MantaHttp({ MANTA_URL: env.MOBULA_CONSOLE_URL }, { ca });
    const inTheClear = new MantaHttp({ MANTA_URL: `http://127.0.0.1:${ports.consolePort}` });

    const { secret: code } = (await secure.post('/_admin/accounts/local/sign-in-codes')).json;
    expect((await inTheClear.post('/api/session', { code })).status).toBe(403);
    const { secret } = (await overTls.post('/api/session', { code })).json;
    const read = (client: MantaHttp) =>
      client.get('/api/manta/local/stor/a%20b', { authorization: `Bearer ${secret}` });
    expect((await read(overTls)).text).toBe('private');
    expect((await read(inTheClear)).outcome).toBe('403 SecureTransportRequired');
  });

  test('believes the protocol and host that the proxy reports, and nobody else', async () => {
    const https = { 'x-forwarded-proto': 'https' };
    expect((await proxy.get(proxy.stor, https)).status).toBe(200);
    expect((await plain.get(plain.stor, https)).outcome).toBe('403 SecureTransportRequired');

    const link = await signedPath('https://files.example:8443');
    const host = { 'x-forwarded-host': 'files.example:8443' };
    expect((await proxy.anonymous().get(link, host)).text).toBe('private');
    expect((await plain.anonymous().get(link, host)).outcome).toBe('403 InvalidSignature');
  });

  test('takes sourceip from the proxy, and not from what its client claimed', async () => {
    await cluster.mobula('user', 'create', 'bob', '--key', `${env.MANTA_KEY}.pub`);
    await cluster.mobula('policy', 'set', 'office', 'CAN * * IF sourceip = 192.0.2.0/24');
    await cluster.mobula('role', 'create', 'staff', '--policy', 'office');
    await cluster.mobula('role', 'add-member', 'staff', 'bob', '--default');

    const { ports } = await cluster.instance('webapi-1');
    const variables = { ...env, MANTA_URL: `http://127.0.0.1:${ports.port}`, MANTA_SUBUSER: 'bob' };
    const bob = new MantaHttp(variables, { localAddress: PROXY });
    const from = async (chain: string) =>
      (await bob.get(bob.stor, { 'x-forwarded-proto': 'https', 'x-forwarded-for': chain })).status;
    expect(await from('192.0.2.7')).toBe(200);
    expect(await from('192.0.2.7, 198.51.100.1')).toBe(403);
  });
});
