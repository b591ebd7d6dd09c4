import { randomUUID } from 'node:crypto';
import type { AccountCache } from '../accounts/account-cache.ts';
import type { AccountStore } from '../accounts/account-store.ts';
import { checkLogin } from '../accounts/names.ts';
import { type PublicKey, tidyKeyName } from '../accounts/public-key.ts';
import {
  type AccessKeyRecord,
  type Account,
  type AccountRecord,
  type KeyRecord,
  type Member,
  type PolicyRecord,
  RECORD_VERSION,
  type RoleRecord,
  settingsOf,
  type UserRecord,
} from '../accounts/record.ts';
import { type AccessKeySecrets, newAccessKeyId } from '../s3/access-keys.ts';
import * as edits from './edits.ts';

/** An account, or one of its subusers. */
export interface KeyHolder {
  account: string;
  user?: string;
}

export type NewAccessKey = AccessKeyRecord & { secret: string };

export type User = Omit<UserRecord, 'keys'>;

/** What is left out stays as it is. A quota of null is no limit. */
export interface AccountChanges {
  operator?: boolean;
  blocked?: boolean;
  quota?: { bytes?: number | null; objects?: number | null };
}

/** Reads and changes accounts. Reads bypass the cache, and each change is one atomic write. */
export class Management {
  constructor(
    private readonly store: AccountStore,
    private readonly cache: AccountCache,
    private readonly secrets: AccessKeySecrets,
  ) {}

  listAccounts(page: { after?: string; limit: number }): Promise<Account[]> {
    return this.store.list(page);
  }

  async getAccount(login: string): Promise<Account> {
    return settingsOf(await this.read(login));
  }

  async createAccount(
    login: string,
    keys: PublicKey[],
    settings: AccountChanges,
  ): Promise<Account> {
    checkLogin(login);
    const record: AccountRecord = {
      v: RECORD_VERSION,
      uuid: randomUUID(),
      login,
      operator: false,
      blocked: false,
      createdAt: Date.now(),
      keys: [],
      users: [],
      roles: [],
      policies: [],
    };
    for (const key of keys) edits.addKey(record.keys, key);
    const account = applyChanges(record, settings);
    await this.store.create(record);
    return account;
  }

  updateAccount(login: string, changes: AccountChanges): Promise<Account> {
    return this.update(login, (record) => applyChanges(record, changes));
  }

  async listKeys({ account, user }: KeyHolder): Promise<KeyRecord[]> {
    return edits.keysOf(await this.read(account), user);
  }

  addKey({ account, user }: KeyHolder, key: PublicKey, name = key.name): Promise<KeyRecord> {
    const named = { ...key, name: tidyKeyName(name) };
    return this.update(account, (record) => edits.addKey(edits.keysOf(record, user), named));
  }

  removeKey({ account, user }: KeyHolder, id: string): Promise<void> {
    return this.update(account, (record) => edits.removeKey(record, user, id));
  }

  async listAccessKeys({ account, user }: KeyHolder): Promise<AccessKeyRecord[]> {
    return edits.accessKeysOf(await this.read(account), user);
  }

  /** This is the only time that the secret is shown. */
  async createAccessKey({ account, user }: KeyHolder): Promise<NewAccessKey> {
    const id = newAccessKeyId(account);
    const key = await this.update(account, (record) => edits.addAccessKey(record, user, id));
    return { ...key, secret: this.secrets.of(id) };
  }

  removeAccessKey({ account, user }: KeyHolder, id: string): Promise<void> {
    return this.update(account, (record) => edits.removeAccessKey(record, user, id));
  }

  async listUsers(account: string): Promise<User[]> {
    return (await this.read(account)).users.map(withoutKeys);
  }

  createUser(account: string, login: string, keys: PublicKey[]): Promise<User> {
    return this.update(account, (record) => withoutKeys(edits.addUser(record, login, keys)));
  }

  deleteUser(account: string, login: string): Promise<void> {
    return this.update(account, (record) => edits.removeUser(record, login));
  }

  async listRoles(account: string): Promise<RoleRecord[]> {
    return (await this.read(account)).roles;
  }

  async createRole(account: string, role: Omit<RoleRecord, 'uuid'>): Promise<RoleRecord> {
    for (const member of role.members) await this.checkExists(member);
    return this.update(account, (record) => edits.addRole(record, role));
  }

  deleteRole(account: string, role: string): Promise<void> {
    return this.update(account, (record) => edits.removeRole(record, role));
  }

  async putMember(account: string, role: string, member: Member): Promise<RoleRecord> {
    await this.checkExists(member);
    return this.update(account, (record) => edits.putMember(record, role, member));
  }

  removeMember(account: string, role: string, member: edits.MemberName): Promise<RoleRecord> {
    return this.update(account, (record) => edits.removeMember(record, role, member));
  }

  attachPolicy(account: string, role: string, policy: string): Promise<RoleRecord> {
    return this.update(account, (record) => edits.attachPolicy(record, role, policy));
  }

  detachPolicy(account: string, role: string, policy: string): Promise<RoleRecord> {
    return this.update(account, (record) => edits.detachPolicy(record, role, policy));
  }

  async listPolicies(account: string): Promise<PolicyRecord[]> {
    return (await this.read(account)).policies;
  }

  putPolicy(account: string, policy: PolicyRecord): Promise<PolicyRecord> {
    return this.update(account, (record) => edits.putPolicy(record, policy));
  }

  deletePolicy(account: string, policy: string): Promise<void> {
    return this.update(account, (record) => edits.removePolicy(record, policy));
  }

  /** Otherwise whoever took the login later would get the role. Accounts never cease to exist. */
  private async checkExists({ type, login }: Member): Promise<void> {
    if (type === 'account') await this.read(login);
  }

  private async read(login: string): Promise<AccountRecord> {
    return (await this.store.require(login)).value;
  }

  private async update<Result>(login: string, edit: (record: AccountRecord) => Result) {
    try {
      return await this.store.update(login, edit);
    } finally {
      // After a failure too, since the write may have happened all the same.
      this.cache.invalidate(login);
    }
  }
}

function applyChanges(record: AccountRecord, changes: AccountChanges): Account {
  record.operator = changes.operator ?? record.operator;
  record.blocked = changes.blocked ?? record.blocked;
  const { bytes = record.quota?.bytes, objects = record.quota?.objects } = changes.quota ?? {};
  const quota = { bytes: bytes ?? undefined, objects: objects ?? undefined };
  record.quota = (quota.bytes ?? quota.objects) === undefined ? undefined : quota;
  return settingsOf(record);
}

function withoutKeys({ uuid, login, createdAt }: UserRecord): User {
  return { uuid, login, createdAt };
}
