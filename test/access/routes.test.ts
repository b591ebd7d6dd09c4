// Every route of the Manta and admin APIs, tried by every kind of caller.
import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { MantaHttp, Reply } from '../clients/manta-http.ts';
import type { Person } from './person.ts';
import { useSite } from './site.ts';

const site = useSite();

const CALLERS = ['operator', 'owner', 'member', 'outsider', 'stranger', 'nobody'] as const;
type Caller = (typeof CALLERS)[number];

const ANYONE = CALLERS;
const ROLE: Caller[] = ['operator', 'owner', 'member'];
const ACCOUNT: Caller[] = ['operator', 'owner'];
const OPERATOR: Caller[] = ['operator'];

let owner: Person;
let callers: Record<Caller, MantaHttp>;
let home: string;
let admin: string;

beforeAll(async () => {
  owner = await site.newAccount();
  home = `/${owner.login}`;
  admin = `/_admin/accounts${home}`;
  callers = {
    operator: site.operator,
    owner,
    member: await site.newUser(owner, 'member'),
    // A subuser without the role.
    outsider: await site.newUser(owner, 'outsider'),
    stranger: await site.newAccount(),
    nobody: site.nobody,
  };
  await site.newRole(owner, 'staff', {
    members: [{ type: 'user', login: 'member', default: true }],
    rules: ['CAN *', `CAN * ${home}, ${home}/buckets*`],
  });
  await made(owner.mkdir(`${home}/stor/shared`, TAG));
});

const TAG = { 'role-tag': 'staff' };
const name = () => `n${randomUUID()}`;
const fresh = (directory = 'stor/shared') => `${home}/${directory}/${name()}`;
const json = (value: unknown) => JSON.stringify(value);

async function made(request: Promise<Reply>) {
  const reply = await request;
  expect(reply.status, reply.text).toBeLessThan(300);
  return reply;
}

// Each of these has the owner make something new for one caller to try its luck on.
const at = async (path: string, make: (path: string) => Promise<Reply>) => {
  await made(make(path));
  return path;
};
const object = () => at(fresh(), (path) => owner.put(path, 'x', TAG));
const untagged = (top = 'stor/shared') => at(fresh(top), (path) => owner.put(path, 'x'));
const directory = () => at(fresh(), (path) => owner.mkdir(path, TAG));
const bucket = () => at(fresh('buckets'), (path) => owner.put(path));
const inBucket = async () => at(`${await bucket()}/objects/o`, (path) => owner.put(path, 'x'));
const upload = async (): Promise<string> =>
  (await made(owner.post(`${home}/uploads`, { objectPath: fresh() }))).json.partsDirectory;
const part = async () => at(`${await upload()}/0`, (path) => owner.put(path, 'x'));

async function managed(kind: string, field: string, rest = {}) {
  const id = name();
  await made(owner.post(`${admin}/${kind}`, { [field]: id, ...rest }));
  return `${admin}/${kind}/${id}`;
}
const user = () => managed('users', 'login');
const role = (rest = {}) => managed('roles', 'name', rest);
const RULES = json({ rules: ['CAN getobject'] });
const policy = () => at(`${admin}/policies/${name()}`, (path) => owner.put(path, RULES));
const key = async (holder: string) => {
  const { json } = await made(owner.post(`${holder}/keys`, { key: site.newPublicKey() }));
  return `${holder}/keys/${json.fingerprint}`;
};

type Route = [what: string, allowed: readonly Caller[], send: (as: MantaHttp) => Promise<Reply>];
const FORCE = '?allowMpuDeletes=true';

// prettier-ignore
const ROUTES: Route[] = [
  ['ping', ANYONE, (as) => as.get('/ping')],
  ['list the account', ROLE, (as) => as.get(home)],
  ['get a token', ['owner', 'member', 'outsider'], (as) => as.post(`${home}/tokens`)],

  ['list a directory', ROLE, async (as) => as.get(await directory())],
  ['head a directory', ROLE, async (as) => as.head(await directory())],
  ['list an untagged directory', ACCOUNT, (as) => as.get(`${home}/stor`)],
  ['list reports', ACCOUNT, (as) => as.get(`${home}/reports`)],
  ['make a directory', ROLE, (as) => as.mkdir(fresh())],
  ['make a directory in an untagged one', ACCOUNT, (as) => as.mkdir(fresh('stor'))],
  ['delete a directory', ROLE, async (as) => as.delete(await directory())],
  ['get an object', ROLE, async (as) => as.get(await object())],
  ['head an object', ROLE, async (as) => as.head(await object())],
  ['get an untagged object', ACCOUNT, async (as) => as.get(await untagged())],
  ['create an object', ROLE, (as) => as.put(fresh(), 'x')],
  ['overwrite an object', ROLE, async (as) => as.put(await object(), 'y')],
  ['overwrite an untagged object', ACCOUNT, async (as) => as.put(await untagged(), 'y')],
  ['put a directory over an untagged object', ACCOUNT, async (as) => as.mkdir(await untagged())],
  ['update metadata', ROLE, async (as) => as.update(`${await object()}?metadata=true`)],
  ['tag an untagged object', ACCOUNT, async (as) => as.update(`${await untagged()}?metadata=true`, TAG)],
  ['delete an object', ROLE, async (as) => as.delete(await object())],
  ['delete an untagged object', ACCOUNT, async (as) => as.delete(await untagged())],
  ['link', ROLE, async (as) => as.link(fresh(), await object())],
  ['link from an untagged object', ACCOUNT, async (as) => as.link(fresh(), await untagged())],
  ['link into an untagged directory', ACCOUNT, async (as) => as.link(fresh('stor'), await object())],
  ['link out to the caller', ACCOUNT, async (as) => as.link(`${as.stor}/${name()}`, await untagged())],
  ['preflight', ANYONE, async (as) => as.send('OPTIONS', await object())],

  ['list public', ANYONE, (as) => as.get(`${home}/public`)],
  ['get a public object', ANYONE, async (as) => as.get(await untagged('public'))],
  ['create a public object', ACCOUNT, (as) => as.put(fresh('public'), 'x')],
  ['delete a public object', ACCOUNT, async (as) => as.delete(await untagged('public'))],

  ['list buckets', ROLE, (as) => as.get(`${home}/buckets`)],
  ['ask what buckets allow', ANYONE, (as) => as.send('OPTIONS', `${home}/buckets`)],
  ['create a bucket', ROLE, (as) => as.put(fresh('buckets'))],
  ['head a bucket', ROLE, async (as) => as.head(await bucket())],
  ['delete a bucket', ROLE, async (as) => as.delete(await bucket())],
  ['list a bucket', ROLE, async (as) => as.get(`${await bucket()}/objects`)],
  ['put in a bucket', ROLE, async (as) => as.put(`${await bucket()}/objects/o`, 'x')],
  ['get from a bucket', ROLE, async (as) => as.get(await inBucket())],
  ['head in a bucket', ROLE, async (as) => as.head(await inBucket())],
  ['update in a bucket', ROLE, async (as) => as.update(`${await inBucket()}/metadata`)],
  ['delete from a bucket', ROLE, async (as) => as.delete(await inBucket())],

  ['begin an upload', ACCOUNT, (as) => as.post(`${home}/uploads`, { objectPath: fresh() })],
  ['make the uploads directory', ACCOUNT, (as) => as.mkdir(`${home}/uploads`)],
  ['list uploads', ACCOUNT, (as) => as.get(`${home}/uploads`)],
  ['list a prefix', ACCOUNT, async (as) => as.get(posix.dirname(await upload()))],
  ['find an upload', ACCOUNT, async (as) => as.get(`${home}/uploads/${posix.basename(await upload())}`)],
  ['list parts', ACCOUNT, async (as) => as.get(await upload())],
  ["get an upload's state", ACCOUNT, async (as) => as.get(`${await upload()}/state`)],
  ['put a part', ACCOUNT, async (as) => as.put(`${await upload()}/0`, 'x')],
  ['head a part', ACCOUNT, async (as) => as.head(await part())],
  ['commit an upload', ACCOUNT, async (as) => as.post(`${await upload()}/commit`, { parts: [] })],
  ['abort an upload', ACCOUNT, async (as) => as.post(`${await upload()}/abort`)],
  ['force-delete an upload', OPERATOR, async (as) => as.delete(await upload() + FORCE)],
  ['force-delete a part', OPERATOR, async (as) => as.delete(await part() + FORCE)],

  ['list accounts', OPERATOR, (as) => as.get('/_admin/accounts')],
  ['create an account', OPERATOR, (as) => as.post('/_admin/accounts', { login: name() })],
  ['change the account', OPERATOR, (as) => as.send('PATCH', admin, {}, json({ operator: false }))],
  ['read the account', ACCOUNT, (as) => as.get(admin)],
  ['read usage', ACCOUNT, (as) => as.get(`${admin}/usage`)],
  ['list keys', ACCOUNT, (as) => as.get(`${admin}/keys`)],
  ['add a key', ACCOUNT, (as) => as.post(`${admin}/keys`, { key: site.newPublicKey() })],
  ['remove a key', ACCOUNT, async (as) => as.delete(await key(admin))],
  ['list access keys', ACCOUNT, (as) => as.get(`${admin}/access-keys`)],
  ['create an access key', ACCOUNT, (as) => as.post(`${admin}/users/member/access-keys`)],
  ['remove an access key', ACCOUNT, async (as) => as.delete(`${admin}/access-keys/${(await owner.post(`${admin}/access-keys`)).json.id}`)],
  ['list users', ACCOUNT, (as) => as.get(`${admin}/users`)],
  ['create a user', ACCOUNT, (as) => as.post(`${admin}/users`, { login: name() })],
  ['delete a user', ACCOUNT, async (as) => as.delete(await user())],
  ["list a user's keys", ACCOUNT, (as) => as.get(`${admin}/users/member/keys`)],
  ["add a user's key", ACCOUNT, (as) => as.post(`${admin}/users/member/keys`, { key: site.newPublicKey() })],
  ["remove a user's key", ACCOUNT, async (as) => as.delete(await key(await user()))],
  ['list policies', ACCOUNT, (as) => as.get(`${admin}/policies`)],
  ['put a policy', ACCOUNT, (as) => as.put(`${admin}/policies/${name()}`, RULES)],
  ['delete a policy', ACCOUNT, async (as) => as.delete(await policy())],
  ['list roles', ACCOUNT, (as) => as.get(`${admin}/roles`)],
  ['create a role', ACCOUNT, (as) => as.post(`${admin}/roles`, { name: name() })],
  ['delete a role', ACCOUNT, async (as) => as.delete(await role())],
  ['add a user to a role', ACCOUNT, async (as) => as.put(`${await role()}/users/outsider`)],
  ['add an account to a role', ACCOUNT, async (as) => as.put(`${await role()}/accounts/local`)],
  ['remove a user from a role', ACCOUNT, async (as) => as.delete(await at(`${await role()}/users/outsider`, (path) => owner.put(path)))],
  ['remove an account from a role', ACCOUNT, async (as) => as.delete(await at(`${await role()}/accounts/local`, (path) => owner.put(path)))],
  ['attach a policy', ACCOUNT, async (as) => as.put(`${await role()}/policies/staff`)],
  ['detach a policy', ACCOUNT, async (as) => as.delete(`${await role({ policies: ['staff'] })}/policies/staff`)],
];

test.each(ROUTES)('%s', async (what, allowed, send) => {
  // Manta answers 405 to all but an operator here.
  const refusal = what.startsWith('force-delete') ? 405 : 403;
  const seen = CALLERS.map(async (caller) => {
    const { status } = await send(callers[caller]);
    return [caller, status < 400 ? 'allowed' : status];
  });
  const expected = CALLERS.map((caller) => [
    caller,
    allowed.includes(caller) ? 'allowed' : refusal,
  ]);
  expect(await Promise.all(seen)).toEqual(expected);
});

test('only those with some standing learn that a path is missing', async () => {
  for (const path of [fresh(), `${fresh()}/deeper`, `${fresh('buckets')}/objects/o`]) {
    const replies = await Promise.all(CALLERS.map((caller) => callers[caller].get(path)));
    expect(replies.map(({ status }) => status)).toEqual([404, 404, 404, 403, 403, 403]);
  }
});
