/**
 * The one place that decides what a caller may do in an account. Rules only ever allow, so a request
 * passes if any of these holds:
 *
 * 1. The caller owns the account, is an operator, or acts in the role `administrator`.
 * 2. It reads something public.
 * 3. One of its active roles has a rule for it, and either the role tags the resource or the rule
 *    names the resource.
 * 4. The account's subuser `anonymous` would pass.
 * 5. It is about a bucket whose policy or ACL allows it.
 *
 * The one exception is a bucket's policy, which can also deny, and then binds all but operators.
 */
import type { RoleRecord } from './accounts/record.ts';
import type { Snapshot } from './accounts/snapshot.ts';
import type { Action } from './actions.ts';
import { accountBlocked, activeRoles, type Caller, describeCaller } from './caller.ts';
import { AuthError, quote } from './errors.ts';
import type { Facts } from './rules/conditions.ts';
import { S3_ACTIONS } from './s3/actions.ts';
import { type BucketRequest, judgeSharing } from './s3/sharing.ts';

const ADMINISTRATOR_ROLE = 'administrator';
const ANONYMOUS_USER = 'anonymous';

/** What is known of a request, for rules to test. */
export interface Conditions {
  sourceIp: string;
  method: string;
  userAgent?: string;
  region?: string;
  /** It came over TLS. */
  secure?: boolean;
  referer?: string;
  fromJob?: boolean;
}

export interface Resource {
  /** `/<login>/...`, decoded. */
  path: string;
  /** Role uuids: the entry's own, or its parent's if it is being created. */
  roleTags: readonly string[];
  /** It lies under `/<login>/public`. */
  public?: boolean;
  /** For a write: whether it replaces something. */
  overwrite?: boolean;
}

/** One caller's rights in one account, for the length of one request. */
export class Access {
  /** Every `check` will pass, so role tags need not be read. */
  readonly unrestricted: boolean;
  private readonly roles: RoleRecord[];
  private readonly anonymousRoles: RoleRecord[];

  constructor(
    private readonly owner: Snapshot,
    private readonly caller: Caller,
    private readonly conditions: Conditions,
    private readonly nowMs: number,
  ) {
    const account = caller.user ? undefined : caller.account;
    // An operator may look into a blocked account, but those to whom it gave a link may not.
    const passesBlock = account?.operator === true && !caller.credential?.isShared;
    if (owner.account.blocked && !passesBlock) throw accountBlocked(owner.account);

    this.anonymousRoles = owner.membership('user', ANONYMOUS_USER).defaults;
    this.roles = caller.account ? rolesOf(caller, owner) : this.anonymousRoles;
    this.unrestricted =
      account?.uuid === owner.account.uuid ||
      account?.operator === true ||
      this.roles.some(isAdministrator) ||
      this.anonymousRoles.some(isAdministrator);
  }

  check(action: Action, resource: Resource): void {
    if (resource.public && (action === 'getobject' || action === 'getdirectory')) return;
    if (!this.unrestricted && !this.rolesAllow(action, resource)) this.refuse(action, resource);
  }

  /** Whether some rule in force allows the action, on whatever resource and condition. */
  mayEver(action: Action): boolean {
    const policies = [...this.roles, ...this.anonymousRoles].flatMap((role) => role.policies);
    const allows = (policy: string) =>
      this.owner.rulesOf(policy).some((rule) => rule.actions.has(action));
    return this.unrestricted || policies.some(allows);
  }

  /** For a request about a bucket, through either API. */
  checkBucket(request: BucketRequest): void {
    if (!this.allowsBucket(request)) this.refuse(request.action, this.asResource(request));
  }

  allowsBucket(request: BucketRequest): boolean {
    const { caller, conditions, nowMs } = this;
    if (caller.account?.operator && !caller.user) return true;
    const verdict = judgeSharing(request, { caller, conditions, nowMs, owner: this.owner.account });
    if (verdict !== undefined) return verdict === 'Allow';
    const { rule } = S3_ACTIONS[request.action];
    return (
      this.unrestricted || (rule !== undefined && this.rolesAllow(rule, this.asResource(request)))
    );
  }

  /** Refuses a caller who has no rights here at all, and so must not learn which paths exist. */
  checkStanding(): void {
    if (this.unrestricted || this.roles.length > 0 || this.anonymousRoles.length > 0) return;
    throw new AuthError(
      'AuthorizationFailed',
      `${describeCaller(this.caller)} has no access to /${this.owner.account.login}`,
    );
  }

  /** The tags to store. With none named, a writer's roles tag what it wrote, so it can read it. */
  tagsForWrite(names: string[]): string[] {
    if (names.length === 0) return this.roles.map((role) => role.uuid);
    return [...new Set(names)].map((name) => {
      const role = this.owner.rolesByName.get(name);
      if (role) return role.uuid;
      throw new AuthError(
        'InvalidRoleTag',
        `${this.owner.account.login} has no role ${quote(name)} to tag with`,
      );
    });
  }

  /** Leaves out roles that have been deleted. */
  tagNames(uuids: readonly string[]): string[] {
    return uuids.flatMap((uuid) => this.owner.rolesByUuid.get(uuid)?.name ?? []);
  }

  private asResource({ bucket, key, overwrite }: BucketRequest): Resource {
    const path = `/${this.owner.account.login}/buckets/${bucket}`;
    return { path: key === undefined ? path : `${path}/objects/${key}`, roleTags: [], overwrite };
  }

  private rolesAllow(action: Action, resource: Resource): boolean {
    const candidates = [...new Set([this.roles, this.anonymousRoles])];
    return candidates.some((roles) => this.allows(roles, action, resource));
  }

  private refuse(action: string, resource: Resource): never {
    const refusal = `${describeCaller(this.caller)} may not ${action} ${resource.path}`;
    if (this.roles.length === 0 || this.roles.some((role) => tags(role, resource))) {
      throw new AuthError('AuthorizationFailed', refusal);
    }
    const names = this.roles.map((role) => role.name).join(', ');
    throw new AuthError('NoMatchingRoleTag', `${refusal}: no active role (${names}) tags it`);
  }

  private allows(roles: RoleRecord[], action: Action, resource: Resource): boolean {
    const facts: Facts = {
      ...this.conditions,
      nowMs: this.nowMs,
      activeRoles: roles.map((role) => role.name),
      overwrite: resource.overwrite,
    };
    const policiesOf = (some: RoleRecord[]) => new Set(some.flatMap((role) => role.policies));
    const tagged = policiesOf(roles.filter((role) => tags(role, resource)));

    // Each policy is judged once, however many roles share it: the limits on rules bound the work.
    return [...policiesOf(roles)].some((policy) =>
      this.owner
        .rulesOf(policy)
        .some(
          (rule) =>
            rule.actions.has(action) &&
            (rule.covers ? rule.covers(resource.path) : tagged.has(policy)) &&
            rule.holds(facts),
        ),
    );
  }
}

function rolesOf({ account, user, credential }: Caller, owner: Snapshot): RoleRecord[] {
  if (!account || !credential) return [];
  if (!user) return activeRoles(owner.membership('account', account.login), credential.roles);
  // A subuser's roles mean nothing outside its own account.
  if (account.uuid !== owner.account.uuid) return [];
  return activeRoles(owner.membership('user', user.login), credential.roles);
}

function isAdministrator(role: RoleRecord): boolean {
  return role.name === ADMINISTRATOR_ROLE;
}

function tags(role: RoleRecord, resource: Resource): boolean {
  return resource.roleTags.includes(role.uuid);
}
