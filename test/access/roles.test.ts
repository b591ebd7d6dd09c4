import { beforeEach, expect, test } from 'vitest';
import type { Person } from './person.ts';
import { useSite } from './site.ts';

const site = useSite();
const BOB = { type: 'user', login: 'bob', default: true };

let owner: Person;
let bob: Person;
let file: string;

beforeEach(async () => {
  owner = await site.newAccount();
  bob = await site.newUser(owner, 'bob');
  file = `${owner.stor}/file`;
  await owner.put(file, 'contents');
});

const tag = (path: string, roles: string) =>
  owner.update(`${path}?metadata=true`, { 'role-tag': roles });

test('mchmod grants a role, which MANTA_SUBUSER and MANTA_ROLE take up', async () => {
  const members = [{ ...BOB, default: false }];
  await site.newRole(owner, 'readers', { members, rules: ['CAN getobject'] });
  const reader = bob.with({ MANTA_ROLE: 'readers' });
  expect((await bob.get(file, { role: 'readers' })).outcome).toBe('403 NoMatchingRoleTag');

  expect(await owner.run('mchmod', '--', '+readers', file)).toMatchObject({ ok: true });
  expect((await owner.head(file)).headers['role-tag']).toBe('readers');
  expect(await reader.run('mget', '-q', file)).toMatchObject({ ok: true, stdout: 'contents' });
  expect((await bob.get(file, { role: '*' })).outcome).toBe('200');
  expect((await bob.get(file)).outcome).toBe('403 AuthorizationFailed');
  expect((await bob.delete(file, { role: 'readers' })).outcome).toBe('403 AuthorizationFailed');

  expect(await owner.run('mchmod', '--', '-readers', file)).toMatchObject({ ok: true });
  expect(await reader.run('mget', '-q', file)).toMatchObject({ ok: false, stdout: '' });
});

test('roles and tags must be real', async () => {
  await site.newRole(owner, 'others');
  expect((await bob.get(file, { role: 'others' })).outcome).toBe('409 InvalidRole');
  expect((await owner.put(file, 'new', { 'role-tag': 'nosuch' })).outcome).toBe(
    '409 InvalidRoleTag',
  );
  expect((await owner.get(file)).text).toBe('contents');
});

test("one role's tag does not lend force to another's rules", async () => {
  await site.newRole(owner, 'readers', { members: [BOB], rules: ['CAN getobject'] });
  await site.newRole(owner, 'cleaners', { members: [BOB], rules: ['CAN deleteobject'] });
  await tag(file, 'readers');
  expect((await bob.delete(file)).outcome).toBe('403 AuthorizationFailed');
  await tag(file, 'readers, cleaners');
  expect((await bob.delete(file)).outcome).toBe('204');
});

test('a new role does not inherit the tags of a deleted namesake', async () => {
  const readers = { members: [BOB], rules: ['CAN getobject'] };
  await site.newRole(owner, 'readers', readers);
  await tag(file, 'readers');
  await owner.admin('DELETE', `/${owner.login}/roles/readers`);
  await site.newRole(owner, 'readers', readers);
  expect((await bob.get(file)).outcome).toBe('403 NoMatchingRoleTag');
  expect((await owner.head(file)).headers).not.toHaveProperty('role-tag');
});

test("a drop box: a subuser's writes carry its roles, and cannot be replaced", async () => {
  const rules = ['CAN getobject', 'CAN putobject IF overwrite = false'];
  await site.newRole(owner, 'senders', { members: [BOB], rules });
  await tag(owner.stor, 'senders');
  const letter = `${owner.stor}/letter`;

  const racers = await Promise.all(['a', 'b', 'c', 'd'].map((text) => bob.put(letter, text)));
  expect(racers.map(({ status }) => status).sort()).toEqual([204, 403, 403, 403]);
  expect((await bob.get(letter)).headers['role-tag']).toBe('senders');
});

test('a rule that names resources needs no tag, and sees the decoded path', async () => {
  const rules = [`CAN putobject, getobject "${owner.stor}/bob's über*"`];
  await site.newRole(owner, 'writers', { members: [BOB], rules });
  expect((await bob.put(`/${owner.stor}//bob%27s%20%C3%BCber-1`, 'x')).outcome).toBe('204');
  expect((await bob.get(file)).outcome).toBe('403 NoMatchingRoleTag');
  expect((await bob.get(`${owner.stor}/bob's%20%C3%BCber-1/../file`)).status).toBeGreaterThan(399);
});

test("a subuser's roles count in its own account only", async () => {
  await site.newRole(owner, 'administrator', { members: [BOB] });
  const neighbour = await site.newAccount();
  await site.newUser(neighbour, 'bob');
  await site.newRole(neighbour, 'administrator', { members: [BOB] });
  expect((await bob.get(file)).outcome).toBe('200');
  expect((await bob.get(neighbour.stor)).outcome).toBe('403 AuthorizationFailed');
});

test("an operator's subuser is no operator", async () => {
  await site.operator.admin('PATCH', `/${owner.login}`, { operator: true });
  expect((await owner.get('/local/stor')).outcome).toBe('200');
  expect((await bob.get('/local/stor')).outcome).toBe('403 AuthorizationFailed');
  expect((await bob.admin('GET', '')).outcome).toBe('403 AuthorizationFailed');
});

test('another account can be a member, without its subusers', async () => {
  const guest = await site.newAccount();
  const members = [{ type: 'account', login: guest.login }];
  await site.newRole(owner, 'guests', { members, rules: ['CAN getobject'] });
  await tag(file, 'guests');
  expect((await guest.get(file)).outcome).toBe('403 AuthorizationFailed');
  expect((await guest.get(file, { role: 'guests' })).text).toBe('contents');

  await owner.admin('PUT', `/${owner.login}/roles/guests/accounts/${guest.login}`, {
    default: true,
  });
  expect((await guest.link(`${guest.stor}/copy`, file)).outcome).toBe('204');
  expect((await (await site.newUser(guest, 'eve')).get(file)).outcome).toBe(
    '403 AuthorizationFailed',
  );
});

test('what the user anonymous may do, anyone may', async () => {
  await owner.admin('POST', `/${owner.login}/users`, { login: 'anonymous' });
  const members = [{ ...BOB, login: 'anonymous' }];
  await site.newRole(owner, 'world', { members, rules: ['CAN getobject'] });
  expect((await site.nobody.get(file)).outcome).toBe('403 NoMatchingRoleTag');
  await tag(file, 'world');
  for (const anyone of [site.nobody, bob, await site.newAccount()]) {
    expect((await anyone.get(file)).text).toBe('contents');
    expect((await anyone.delete(file)).outcome).toBe('403 AuthorizationFailed');
  }
});

test('sourceip is the peer, whatever X-Forwarded-For claims', async () => {
  const from = (range: string) => ({ members: [BOB], rules: [`CAN * * IF sourceip = ${range}`] });
  const forged = { 'x-forwarded-for': '192.0.2.7' };
  await site.newRole(owner, 'office', from('192.0.2.0/24'));
  expect((await bob.get(file, forged)).status).toBe(403);
  await site.newRole(owner, 'loopback', from('127.0.0.0/8'));
  expect((await bob.get(file, forged)).status).toBe(200);
});

test('conditions see the request', async () => {
  const condition = 'method = GET and user-agent like /^backup\\// and date > 2020-01-01';
  await site.newRole(owner, 'backup', {
    members: [BOB],
    rules: [`CAN getobject * IF ${condition}`],
  });
  const agent = { 'user-agent': 'backup/2' };
  const replies = [await bob.get(file, agent), await bob.head(file, agent), await bob.get(file)];
  expect(replies.map(({ status }) => status)).toEqual([200, 403, 403]);
});
