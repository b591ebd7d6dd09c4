/**
 * Changes to one account's record, each of which leaves it consistent or throws. They do no I/O, so
 * the store can run one again when it loses a race.
 */
import { randomUUID } from 'node:crypto';
import { checkName } from '../accounts/names.ts';
import type { PublicKey } from '../accounts/public-key.ts';
import {
  type AccessKeyRecord,
  type AccountRecord,
  isKnownAs,
  type KeyRecord,
  type Member,
  type PolicyRecord,
  type RoleRecord,
  type UserRecord,
} from '../accounts/record.ts';
import { ManagementError, quote } from '../errors.ts';
import { parseRule } from '../rules/parser.ts';
import { MAX_REGEX_SIZE } from '../rules/patterns.ts';

const MAX_KEYS_PER_HOLDER = 100;
const MAX_USERS = 1000;
const MAX_ROLES = 250;
const MAX_POLICIES = 250;
const MAX_RULES = 1000;
const MAX_RULES_LENGTH = 64 * 1024;

/** The keys of a subuser, or without one those of the account. */
export function keysOf(record: AccountRecord, user: string | undefined): KeyRecord[] {
  return (user === undefined ? record : findUser(record, user)).keys;
}

export function addKey(keys: KeyRecord[], key: PublicKey): KeyRecord {
  if (keys.some((other) => other.fingerprint === key.fingerprint)) {
    throw new ManagementError('AlreadyExists', `the key ${key.fingerprint} is already there`);
  }
  checkLimit(keys.length + 1, MAX_KEYS_PER_HOLDER, 'keys for itself, and as many for each user');
  return append(keys, { ...key, createdAt: Date.now() });
}

/** `id` is either fingerprint, or a name that only one key has. */
export function removeKey(record: AccountRecord, user: string | undefined, id: string): void {
  const keys = keysOf(record, user);
  const named = keys.filter((key) => key.name === id);
  const key = keys.find((candidate) => isKnownAs(candidate, id)) ?? named[0];
  if (!key) throw notFound(record, 'key', id);
  if (named.includes(key) && named.length > 1) {
    const message = `${named.length} keys are named ${quote(id)}; give a fingerprint`;
    throw new ManagementError('InvalidArgument', message);
  }
  if (record.operator && user === undefined && keys.length === 1) {
    const message = `that is the only key of the operator ${record.login}; add another first`;
    throw new ManagementError('InUse', message);
  }
  keys.splice(keys.indexOf(key), 1);
}

export function accessKeysOf(record: AccountRecord, user: string | undefined): AccessKeyRecord[] {
  if (user !== undefined) findUser(record, user);
  return (record.accessKeys ?? []).filter((key) => key.user === user);
}

export function addAccessKey(
  record: AccountRecord,
  user: string | undefined,
  id: string,
): AccessKeyRecord {
  const count = accessKeysOf(record, user).length + 1;
  checkLimit(count, MAX_KEYS_PER_HOLDER, 'access keys for itself, and as many for each user');
  return append((record.accessKeys ??= []), { id, user, createdAt: Date.now() });
}

export function removeAccessKey(record: AccountRecord, user: string | undefined, id: string): void {
  if (!accessKeysOf(record, user).some((key) => key.id === id))
    throw notFound(record, 'access key', id);
  record.accessKeys = record.accessKeys?.filter((key) => key.id !== id);
}

export function addUser(record: AccountRecord, login: string, keys: PublicKey[]): UserRecord {
  checkName('a user', login);
  if (record.users.some((user) => user.login === login)) throw taken(record, 'user', login);
  checkLimit(record.users.length + 1, MAX_USERS, 'users');
  const user = { uuid: randomUUID(), login, keys: [], createdAt: Date.now() };
  for (const key of keys) addKey(user.keys, key);
  return append(record.users, user);
}

/** Its memberships and access keys go with it, so that a later namesake starts with none. */
export function removeUser(record: AccountRecord, login: string): void {
  const user = findUser(record, login);
  record.users = record.users.filter((other) => other !== user);
  record.accessKeys = record.accessKeys?.filter((key) => key.user !== login);
  for (const role of record.roles) {
    role.members = role.members.filter((member) => !isSame(member, { type: 'user', login }));
  }
}

export function addRole(record: AccountRecord, wanted: Omit<RoleRecord, 'uuid'>): RoleRecord {
  const { name } = wanted;
  checkName('a role', name);
  if (record.roles.some((role) => role.name === name)) throw taken(record, 'role', name);
  checkLimit(record.roles.length + 1, MAX_ROLES, 'roles');
  const role = append(record.roles, { uuid: randomUUID(), name, members: [], policies: [] });
  for (const member of wanted.members) putMember(record, name, member);
  for (const policy of wanted.policies) attachPolicy(record, name, policy);
  return role;
}

export function removeRole(record: AccountRecord, name: string): void {
  const role = findRole(record, name);
  record.roles = record.roles.filter((other) => other !== role);
}

export function putMember(record: AccountRecord, roleName: string, member: Member): RoleRecord {
  const role = findRole(record, roleName);
  if (member.type === 'user') findUser(record, member.login);
  else if (member.login === record.login) {
    const message = `${record.login} owns the role ${roleName}, and needs none in its own account`;
    throw new ManagementError('InvalidArgument', message);
  }
  role.members = [...role.members.filter((other) => !isSame(other, member)), member];
  return role;
}

export type MemberName = Omit<Member, 'default'>;

export function removeMember(record: AccountRecord, roleName: string, who: MemberName): RoleRecord {
  const role = findRole(record, roleName);
  if (!role.members.some((member) => isSame(member, who))) {
    const message = `the ${who.type} ${quote(who.login)} is not a member of ${roleName}`;
    throw new ManagementError('ResourceNotFound', message);
  }
  role.members = role.members.filter((member) => !isSame(member, who));
  return role;
}

export function attachPolicy(record: AccountRecord, roleName: string, policy: string): RoleRecord {
  const role = findRole(record, roleName);
  findPolicy(record, policy);
  if (!role.policies.includes(policy)) role.policies.push(policy);
  return role;
}

export function detachPolicy(record: AccountRecord, roleName: string, policy: string): RoleRecord {
  const role = findRole(record, roleName);
  if (!role.policies.includes(policy)) {
    const message = `the role ${roleName} does not have the policy ${quote(policy)}`;
    throw new ManagementError('ResourceNotFound', message);
  }
  role.policies = role.policies.filter((other) => other !== policy);
  return role;
}

/** Creates the policy, or replaces its rules. */
export function putPolicy(record: AccountRecord, policy: PolicyRecord): PolicyRecord {
  checkName('a policy', policy.name);
  record.policies = [...record.policies.filter(({ name }) => name !== policy.name), policy];
  checkLimit(record.policies.length, MAX_POLICIES, 'policies');

  // One request can meet every rule of the account, so the limits are on their sum.
  const rules = record.policies.flatMap((each) => each.rules);
  checkLimit(rules.length, MAX_RULES, 'rules');
  checkLimit(rules.join('').length, MAX_RULES_LENGTH, 'characters of rules');
  let regexSize = 0;
  for (const rule of rules) {
    regexSize += parseRule(rule).regexSize;
    checkLimit(regexSize, MAX_REGEX_SIZE, 'characters of regular expressions');
  }
  return policy;
}

export function removePolicy(record: AccountRecord, name: string): void {
  const policy = findPolicy(record, name);
  const roles = record.roles.filter((role) => role.policies.includes(name));
  if (roles.length > 0) {
    const names = roles.map((role) => role.name).join(', ');
    throw new ManagementError(
      'InUse',
      `the policy ${name} is attached to ${names}; detach it first`,
    );
  }
  record.policies = record.policies.filter((other) => other !== policy);
}

function findUser(record: AccountRecord, login: string): UserRecord {
  const user = record.users.find((candidate) => candidate.login === login);
  if (!user) throw notFound(record, 'user', login);
  return user;
}

function findRole(record: AccountRecord, name: string): RoleRecord {
  const role = record.roles.find((candidate) => candidate.name === name);
  if (!role) throw notFound(record, 'role', name);
  return role;
}

function findPolicy(record: AccountRecord, name: string): PolicyRecord {
  const policy = record.policies.find((candidate) => candidate.name === name);
  if (!policy) throw notFound(record, 'policy', name);
  return policy;
}

function isSame(one: MemberName, other: MemberName): boolean {
  return one.type === other.type && one.login === other.login;
}

function append<Item>(list: Item[], item: NoInfer<Item>): Item {
  list.push(item);
  return item;
}

function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const message = `an account may have at most ${limit} ${what}; remove some first`;
  throw new ManagementError('LimitExceeded', message);
}

function notFound({ login }: AccountRecord, what: string, name: string): ManagementError {
  return new ManagementError('ResourceNotFound', `there is no ${what} ${quote(name)} in ${login}`);
}

function taken({ login }: AccountRecord, what: string, name: string): ManagementError {
  return new ManagementError('AlreadyExists', `${login} already has a ${what} ${name}`);
}
