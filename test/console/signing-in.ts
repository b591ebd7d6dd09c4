import { expect, test } from 'vitest';
import { MantaHttp } from '../clients/manta-http.ts';
import type { Site } from './site.ts';

export function signingInSuite(site: Site) {
  const offer = (proof: unknown, origin = site.origins[0]) =>
    fetch(`${origin}/api/session`, { method: 'POST', body: JSON.stringify(proof) });

  test('the link that `up` prints signs in once, and `console` prints another', async () => {
    const link = /http\S+sign-in\S+/.exec(site.cluster.welcome)![0];
    const visitor = await site.stranger();
    await visitor.page.goto(link);
    await visitor.sees('Operator poseidon');
    expect(visitor.page.url()).toBe(`${site.env.MOBULA_CONSOLE_URL}/#/files/local`);

    await visitor.page.goto((await site.cluster.mobula('console', '--account', 'local')).trim());
    await visitor.sees('You are signed in as poseidon');
    await visitor.press('Use the link');
    await visitor.sees('Signed in as local');

    const secret = await visitor.secret();
    expect((await visitor.fetch('/session', {}, site.origins[1])).status).toBe(200);
    await visitor.press('Sign out');
    await visitor.sees('Sign in to Mobula');
    const headers = { authorization: `Bearer ${secret}` };
    expect((await fetch(`${site.origins[1]}/api/session`, { headers })).status).toBe(401);

    await visitor.page.goto(link);
    await visitor.press('Use the link');
    await visitor.sees('that sign-in link has been used or has expired');
  });

  test("asks about someone else's link on a page that loads with an ended session", async () => {
    const visitor = await site.stranger();
    await visitor.go(`sign-in/local/${await site.code()}`);
    await visitor.sees('Signed in as local');
    await visitor.fetch('/session', { method: 'DELETE' });

    await visitor.page.goto(
      `${visitor.origin}/?anew#/sign-in/local/${await site.code(site.operator)}`,
    );
    await visitor.press('Do not use it');
    await visitor.sees('Sign in to Mobula');
    expect(await visitor.secret()).toBeNull();

    await visitor.go(`sign-in/local/${await site.code()}`);
    await visitor.sees('Signed in as local');
  });

  test('of many who offer one code to two webapis, one gets in', async () => {
    const code = await site.code();
    const headers = { authorization: `Bearer ${code}` };
    expect((await fetch(`${site.origins[0]}/api/session`, { headers })).status).toBe(401);

    const offers = Array.from({ length: 8 }, (_, index) =>
      offer({ code }, site.origins[index % 2]),
    );
    const statuses = (await Promise.all(offers)).map(({ status }) => status);
    expect(statuses.sort()).toEqual([201, 401, 401, 401, 401, 401, 401, 401]);
  });

  test('an access key signs in, and its removal ends its sessions and its links', async () => {
    const keys = '/_admin/accounts/local/access-keys';
    const { id, secret } = (await site.manta.post(keys)).json;
    const { path, route } = await site.folder('revoked');
    await site.manta.put(`${path}/plan.txt`, 'the plan');

    const visitor = await site.stranger();
    await visitor.go(route);
    await visitor.signIn(id, secret.replace(/.$/, 'x'));
    await visitor.sees('That is not an access key and its secret.');
    await visitor.signIn(id, secret);
    const link = await visitor.share('plan.txt');
    expect(await (await fetch(link)).text()).toBe('the plan');

    await site.manta.delete(`${keys}/${id}`);
    await visitor.link('Keys').click();
    await visitor.sees('the key behind it has been removed');
    expect((await fetch(link)).status).toBe(403);
    expect((await offer({ accessKeyId: id, secret })).status).toBe(401);
  });

  test('only its own signature gets an account a code, and a session gets nothing that lasts', async () => {
    const codes = '/_admin/accounts/local/sign-in-codes';
    const { secret } = await (await offer({ code: await site.code() })).json();
    const { token } = (await site.manta.post('/local/tokens')).json;
    const inSession = { method: 'POST', headers: { authorization: `Bearer ${secret}` } };

    expect((await fetch(`${site.origins[0]}/api/manta${codes}`, inSession)).status).toBe(403);
    expect((await site.manta.send('POST', codes, { authorization: `Token ${token}` })).status).toBe(
      403,
    );
    expect((await fetch(`${site.origins[0]}/api/manta/local/tokens`, inSession)).status).toBe(403);
    expect((await site.operator.post(codes)).status).toBe(403);
    expect((await site.manta.get('/local/stor', inSession.headers)).status).toBe(403);
  });

  test('a holder has at most 100 codes and sessions', async () => {
    await site.cluster.mobula('account', 'create', 'crowd');
    const holder = new MantaHttp(await site.cluster.json('env', '--account', 'crowd'));
    const oldest = await site.code(holder);
    const secondOldest = await site.code(holder);
    await Promise.all(Array.from({ length: 98 }, () => site.code(holder)));
    await site.code(holder);
    expect((await offer({ code: oldest })).status).toBe(401);
    expect((await offer({ code: secondOldest })).status).toBe(201);
  });

  test.each([
    [{}, 400],
    [{ code: 7 }, 400],
    [{ code: 'x'.repeat(20_000) }, 413],
    [{ code: 'a\0b.c' }, 401],
    [{ accessKeyId: '', secret: '' }, 401],
  ])('refuses bad credentials (%#)', async (proof, status) => {
    expect((await offer(proof)).status).toBe(status);
  });
}
