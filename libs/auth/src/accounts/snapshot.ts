import type { Found } from '@mobula/moray-client';
import { parseRule, type Rule } from '../rules/parser.ts';
import {
  type AccessKeyRecord,
  type Account,
  type AccountRecord,
  isKnownAs,
  type KeyRecord,
  type Member,
  type RoleRecord,
  settingsOf,
  type UserRecord,
} from './record.ts';

/** The roles that a subuser or another account may take. */
export interface Membership {
  readonly all: RoleRecord[];
  readonly defaults: RoleRecord[];
}

const NO_MEMBERSHIP: Membership = { all: [], defaults: [] };

/** One version of an account, indexed for deciding requests. It never changes. */
export class Snapshot {
  readonly account: Account;
  readonly keys: readonly KeyRecord[];
  readonly accessKeys: ReadonlyMap<string, AccessKeyRecord>;
  readonly etag: string;
  readonly sizeBytes: number;
  readonly users: ReadonlyMap<string, UserRecord>;
  readonly rolesByName: ReadonlyMap<string, RoleRecord>;
  readonly rolesByUuid: ReadonlyMap<string, RoleRecord>;
  private readonly memberships = {
    user: new Map<string, Membership>(),
    account: new Map<string, Membership>(),
  };
  private readonly policies: ReadonlyMap<string, { texts: string[]; rules?: Rule[] }>;

  constructor({ value: record, etag }: Found<AccountRecord>) {
    this.account = settingsOf(record);
    this.keys = record.keys;
    this.accessKeys = new Map(record.accessKeys?.map((key) => [key.id, key]));
    this.etag = etag;
    this.sizeBytes = JSON.stringify(record).length;
    this.users = new Map(record.users.map((user) => [user.login, user]));
    this.rolesByName = new Map(record.roles.map((role) => [role.name, role]));
    this.rolesByUuid = new Map(record.roles.map((role) => [role.uuid, role]));
    this.policies = new Map(record.policies.map(({ name, rules }) => [name, { texts: rules }]));
    for (const role of record.roles) {
      for (const member of role.members) this.enrol(member, role);
    }
  }

  /** Of either kind: an access key's id stands in for a fingerprint. */
  hasKey({ user, fingerprint }: { user?: string; fingerprint: string }): boolean {
    const keys = user === undefined ? this.keys : (this.users.get(user)?.keys ?? []);
    return this.accessKeys.has(fingerprint) || keys.some((key) => isKnownAs(key, fingerprint));
  }

  membership(type: Member['type'], login: string): Membership {
    return this.memberships[type].get(login) ?? NO_MEMBERSHIP;
  }

  /** Parsed at first use, since an owner's own requests need no rules. */
  rulesOf(policyName: string): readonly Rule[] {
    const policy = this.policies.get(policyName);
    if (!policy) return [];
    return (policy.rules ??= policy.texts.map(parseRule));
  }

  private enrol(member: Member, role: RoleRecord): void {
    const byLogin = this.memberships[member.type];
    const membership = byLogin.get(member.login) ?? { all: [], defaults: [] };
    byLogin.set(member.login, membership);
    membership.all.push(role);
    if (member.default) membership.defaults.push(role);
  }
}
