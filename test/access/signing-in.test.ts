import { createPrivateKey, generateKeyPairSync, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import { newRsaKey, type Person } from './person.ts';
import { useSite } from './site.ts';

const site = useSite({ webapis: 2 });

const secondsAgo = (seconds: number) => new Date(Date.now() - seconds * 1000).toUTCString();

/** The headers of a signature made by hand, as the curl recipe does. */
function signed(
  { variables, login }: Person,
  {
    date = secondsAgo(0),
    hash = 'sha256',
    keyId = `/${login}/keys/${variables.MANTA_KEY_ID}`,
  } = {},
) {
  const key = createPrivateKey(readFileSync(variables.MANTA_KEY!));
  const signature = sign(hash, Buffer.from(`date: ${date}`), key).toString('base64');
  const parameters = `keyId="${keyId}",algorithm="rsa-${hash}",signature="${signature}"`;
  return { date, authorization: `Signature ${parameters}` };
}

/** The path and query of a URL from the stock msign. */
async function msign(person: Person, ...args: string[]) {
  const { stdout, stderr } = await person.run('msign', ...args);
  expect(stderr).toBe('');
  return stdout.trim().slice(person.variables.MANTA_URL!.length);
}

async function bearerOf(person: Person, headers = {}) {
  const reply = await person.send('POST', `/${person.login}/tokens`, headers);
  expect(reply.outcome).toBe('201');
  return { authorization: `Token ${reply.json.token}` };
}

describe('signatures', () => {
  test.each([
    ['P-256', generateKeyPairSync('ec', { namedCurve: 'P-256' })],
    ['P-521', generateKeyPairSync('ec', { namedCurve: 'P-521' })],
    ['Ed25519', generateKeyPairSync('ed25519')],
  ])('the stock tools sign with %s', async (_, { privateKey }) => {
    const owner = await site.newAccount();
    const { stdout, stderr } = await (
      await site.addKey(owner, privateKey)
    ).run('mls', `/${owner.login}`);
    expect(stderr).toBe('');
    expect(stdout).toContain('stor/');
  });

  test('each fault has its own code', async () => {
    const owner = await site.newAccount();
    const { login, stor } = owner;
    const fingerprint = owner.variables.MANTA_KEY_ID;
    const good = signed(owner);
    const as = (keyId: string) => signed(owner, { keyId });
    const cases: [object, string][] = [
      [good, '200'],
      [signed(owner, { hash: 'sha1' }), '200'],
      [signed(owner, { date: secondsAgo(280) }), '200'],
      [signed(owner, { date: secondsAgo(320) }), '400 InvalidHeader'],
      [signed(owner, { date: secondsAgo(-320) }), '400 InvalidHeader'],
      [{ date: secondsAgo(620) }, '400 RequestExpired'],
      [{ ...good, authorization: 'Signature junk' }, '400 InvalidHeader'],
      // The signature has just been verified and remembered, but for another date and algorithm.
      [{ ...good, date: secondsAgo(100) }, '403 InvalidSignature'],
      [
        { ...good, authorization: good.authorization.replace('rsa-', 'ecdsa-') },
        '403 InvalidSignature',
      ],
      [as(`${login}/keys/${fingerprint}`), '403 InvalidKeyId'],
      [as(`/nosuch/keys/${fingerprint}`), '403 AccountDoesNotExist'],
      [as(`/${login}/nosuch/keys/${fingerprint}`), '403 UserDoesNotExist'],
      [as(`/poseidon/keys/${fingerprint}`), '403 KeyDoesNotExist'],
      [{ authorization: 'Basic YTpi' }, '403 AuthorizationSchemeNotAllowed'],
      [{ authorization: 'Token 1.e30.c2VhbA' }, '403 InvalidAuthenticationToken'],
      [{ ...good, role: 'nosuch' }, '409 InvalidRole'],
      [{}, '403 AuthorizationFailed'],
    ];
    for (const [headers, outcome] of cases) {
      const reply = await site.nobody.get(stor, { ...headers });
      expect(reply.outcome, JSON.stringify(headers)).toBe(outcome);
    }
  });
});

describe('signed URLs', () => {
  test('one is good for its own path, query, host and method only', async () => {
    const owner = await site.newAccount();
    const name = '報告 (1)* +.txt';
    await owner.put(`${owner.stor}/${encodeURIComponent(name)}`, 'shared');
    const url = await msign(owner, `${owner.stor}/${name}`);
    expect((await site.nobody.get(url)).text).toBe('shared');

    const replies = await Promise.all([
      site.nobody.delete(url),
      site.nobody.get(url.replace('.txt', '.txu')),
      site.nobody.get(url.replace('expires=', 'expires=1')),
      site.nobody.get(`${url}&method=DELETE,GET`),
      site.nobody.get(`${url}&role=administrator`),
      site.nobody.get(url, { host: 'localhost' }),
    ]);
    expect(new Set(replies.map(({ outcome }) => outcome))).toEqual(
      new Set(['403 InvalidSignature']),
    );
    for (const broken of [
      url.replace(/&signature.*/, ''),
      url.replace(/expires=\d+/, 'expires=1'),
    ]) {
      expect((await site.nobody.get(broken)).outcome).toBe('403 InvalidQueryStringAuthentication');
    }
  });

  test('one can allow several methods, and be signed with P-384', async () => {
    const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
    const owner = await site.addKey(await site.newAccount(), privateKey);
    const url = await msign(owner, '-m', 'PUT', '-m', 'GET', `${owner.stor}/drop`);
    expect((await site.nobody.put(url, 'dropped')).outcome).toBe('204');
    expect((await site.nobody.get(url)).text).toBe('dropped');
    expect((await site.nobody.delete(url)).outcome).toBe('403 InvalidQueryStringAuthentication');
  });

  test("its holder cannot choose among the signer's roles", async () => {
    const owner = await site.newAccount();
    const bob = await site.newUser(owner, 'bob');
    await site.newRole(owner, 'administrator', { members: [{ type: 'user', login: 'bob' }] });
    const plain = await msign(bob, owner.stor);
    const inRole = await msign(bob, '--role', 'administrator', owner.stor);
    expect((await site.nobody.get(plain, { role: 'administrator' })).status).toBe(403);
    expect((await site.nobody.get(inRole)).status).toBe(200);
  });
});

describe('tokens', () => {
  test('one keeps the roles that it was issued in, on any webapi', async () => {
    const owner = await site.newAccount();
    const bob = await site.newUser(owner, 'bob');
    await site.newRole(owner, 'administrator', { members: [{ type: 'user', login: 'bob' }] });
    const role = { role: 'administrator' };
    const there = site.elsewhere(owner).anonymous();
    expect((await there.get(owner.stor, await bearerOf(bob, role))).status).toBe(200);
    expect((await there.get(owner.stor, { ...(await bearerOf(bob)), ...role })).status).toBe(403);
  });

  test('one does not pass to a new user of the same name and key', async () => {
    const owner = await site.newAccount();
    const bearer = await bearerOf(await site.newUser(owner, 'bob'));
    await owner.admin('DELETE', `/${owner.login}/users/bob`);
    await site.newUser(owner, 'bob');
    expect((await site.nobody.get(owner.stor, bearer)).outcome).toBe(
      '403 InvalidAuthenticationToken',
    );
  });

  test('neither a token nor a signed URL opens the admin API', async () => {
    const owner = await site.newAccount();
    const keys = `/_admin/accounts/${owner.login}/keys`;
    expect((await owner.get(keys)).outcome).toBe('200');
    expect((await site.nobody.get(keys, await bearerOf(owner))).outcome).toBe(
      '403 AuthorizationFailed',
    );
    expect((await site.nobody.get(await msign(owner, keys))).outcome).toBe(
      '403 AuthorizationFailed',
    );
  });
});

describe('a change made through one webapi', () => {
  test('works at once on the other, if it adds an account, a key or a user', async () => {
    const there = (person: Person) => site.elsewhere(person).get('/newcomer/public');
    expect((await there(site.operator)).outcome).toBe('403 AccountDoesNotExist');
    const owner = await site.newAccount('newcomer');
    expect((await there(owner)).outcome).toBe('200');
    expect((await there(await site.addKey(owner, newRsaKey()))).outcome).toBe('200');
    expect((await there(await site.newUser(owner, 'bob'))).outcome).toBe('200');
  });

  test('reaches the other, if it revokes a key, a role or an account', async () => {
    const [owner, doomed] = [await site.newAccount(), await site.newAccount()];
    const laptop = await site.addKey(owner, newRsaKey());
    const bob = await site.newUser(owner, 'bob');
    const members = [{ type: 'user', login: 'bob', default: true }];
    await site.newRole(owner, 'administrator', { members });

    const [laptopToken, bobToken] = [await bearerOf(laptop), await bearerOf(bob)];
    const url = await msign(site.elsewhere(laptop), owner.stor);
    const nobody = site.elsewhere(owner).anonymous();
    async function outcomes() {
      const replies = await Promise.all([
        site.elsewhere(laptop).get(owner.stor),
        nobody.get(owner.stor, laptopToken),
        nobody.get(url),
        site.elsewhere(bob).get(owner.stor),
        nobody.get(owner.stor, bobToken),
        site.elsewhere(doomed).get(doomed.stor),
        nobody.get(`/${doomed.login}/public`),
      ]);
      return replies.map(({ outcome }) => outcome);
    }
    expect(new Set(await outcomes())).toEqual(new Set(['200']));

    await owner.admin('DELETE', `/${owner.login}/keys/${laptop.variables.MANTA_KEY_ID}`);
    await owner.admin('DELETE', `/${owner.login}/roles/administrator/users/bob`);
    await site.operator.admin('PATCH', `/${doomed.login}`, { blocked: true });
    const promisedBy = Date.now() + 5000;
    expect((await laptop.get(owner.stor)).outcome).toBe('403 KeyDoesNotExist');

    await waitFor(async () => {
      const askedAt = Date.now();
      const stillAllowed = (await outcomes()).includes('200');
      return !stillAllowed || askedAt > promisedBy;
    });
    expect(await outcomes()).toEqual([
      ...Array<string>(3).fill('403 KeyDoesNotExist'),
      ...Array<string>(2).fill('403 AuthorizationFailed'),
      ...Array<string>(2).fill('403 AccountBlocked'),
    ]);
    expect((await site.operator.get(doomed.stor)).outcome).toBe('200');
  });
});
