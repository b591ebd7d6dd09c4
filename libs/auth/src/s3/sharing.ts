/** What a bucket's own settings say about a request: its policy first, and then the ACLs. */
import type { Account } from '../accounts/record.ts';
import type { Caller } from '../caller.ts';
import { type Acl, aclAllows } from './acl.ts';
import { S3_ACTIONS, type S3Action } from './actions.ts';
import type { Context } from './policy-conditions.ts';
import { parsePolicy } from './policy.ts';

export interface PublicAccessBlock {
  BlockPublicAcls: boolean;
  IgnorePublicAcls: boolean;
  BlockPublicPolicy: boolean;
  RestrictPublicBuckets: boolean;
}

export interface BucketSharing {
  /** As the client wrote it. */
  policy?: string;
  acl?: Acl;
  /** `BucketOwnerEnforced` turns ACLs off. */
  ownership?: 'BucketOwnerEnforced' | 'BucketOwnerPreferred' | 'ObjectWriter';
  publicAccessBlock?: PublicAccessBlock;
}

export interface BucketRequest {
  action: S3Action;
  bucket: string;
  sharing: BucketSharing;
  key?: string;
  /** The object that the request is about, if it exists. */
  object?: { acl?: Acl; tags?: [string, string][] };
  /** For a write: whether it replaces something. */
  overwrite?: boolean;
  /** The action comes with a write, as when a PUT brings tags. Whoever an ACL lets write may do it. */
  isPartOfWrite?: boolean;
  /** The `s3:` condition keys that only the protocol knows. */
  context?: Context;
}

interface Circumstances {
  caller: Caller;
  owner: Account;
  nowMs: number;
  conditions: { sourceIp: string; userAgent?: string; referer?: string; secure?: boolean };
}

/** Undefined if they say nothing, which leaves it to ownership and roles. */
export function judgeSharing(
  request: BucketRequest,
  circumstances: Circumstances,
): 'Allow' | 'Deny' | undefined {
  const { action, sharing, object } = request;
  const verdict =
    sharing.policy === undefined ? undefined : judgePolicy(sharing.policy, request, circumstances);
  if (verdict !== undefined || sharing.ownership === 'BucketOwnerEnforced') return verdict;

  const { bucketAcl, objectAcl } = S3_ACTIONS[request.isPartOfWrite ? 'PutObject' : action];
  const [acl, permission] = objectAcl ? [object?.acl, objectAcl] : [sharing.acl, bucketAcl];
  const ignoreGroups = sharing.publicAccessBlock?.IgnorePublicAcls ?? false;
  return acl && permission && aclAllows(acl, permission, circumstances.caller, ignoreGroups)
    ? 'Allow'
    : undefined;
}

function judgePolicy(
  source: string,
  request: BucketRequest,
  circumstances: Circumstances,
): 'Allow' | 'Deny' | undefined {
  const { action, bucket, key, sharing } = request;
  const { caller, owner } = circumstances;
  const isOwnAccount = caller.account?.uuid === owner.uuid;
  // An owner who has locked itself out can always mend the policy.
  if (isOwnAccount && !caller.user && action.endsWith('BucketPolicy')) return undefined;

  const arn = `arn:aws:s3:::${bucket}${key === undefined ? '' : `/${key}`}`;
  const context = contextOf(request, circumstances);
  const statements = parsePolicy(source);
  const applicable = statements.filter((statement) =>
    statement.appliesTo({ caller, action: `s3:${action.toLowerCase()}`, arn, context }),
  );
  if (applicable.some(({ effect }) => effect === 'Deny')) return 'Deny';

  const isRestricted =
    sharing.publicAccessBlock?.RestrictPublicBuckets && statements.some((s) => s.isPublic);
  return applicable.length > 0 && (isOwnAccount || !isRestricted) ? 'Allow' : undefined;
}

function contextOf(
  { object, context }: BucketRequest,
  { caller, conditions, nowMs }: Circumstances,
): Context {
  const common = new Map([
    ['aws:sourceip', conditions.sourceIp],
    ['aws:useragent', conditions.userAgent],
    ['aws:referer', conditions.referer],
    ['aws:securetransport', String(conditions.secure ?? false)],
    ['aws:currenttime', new Date(nowMs).toISOString()],
    ['aws:epochtime', String(Math.floor(nowMs / 1000))],
    ['aws:username', caller.user?.login],
    ['aws:principalaccount', caller.account?.uuid],
    ...(object?.tags ?? []).map(
      ([name, value]) => [`s3:existingobjecttag/${name}`, value] as const,
    ),
  ]);
  return (key) => common.get(key) ?? context?.(key);
}
