/** ACLs as clients send and read them: canned, in grant headers, or as XML. */
import {
  type Acl,
  type Auth,
  type BucketSharing,
  type Grant,
  type Grantee,
  type Group,
  type Identity,
  isPublicAcl,
  PERMISSIONS,
} from '@mobula/auth';
import * as z from 'zod';
import type { S3Call } from './call.ts';
import {
  accessDenied,
  badInput,
  invalidArgument,
  invalidRequest,
  notImplemented,
} from './errors.ts';
import { element, many, type Xml } from './xml.ts';

const MAX_GRANTS = 100;
const GROUPS_URI = 'http://acs.amazonaws.com/groups/global/';
const GROUPS: Group[] = ['AllUsers', 'AuthenticatedUsers'];
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type';

const text = z.string().optional();
const granteeSchema = element({ ID: text, DisplayName: text, URI: text, EmailAddress: text });
const policySchema = element({
  Owner: element({ ID: text, DisplayName: text }).optional(),
  AccessControlList: element({
    Grant: many(element({ Grantee: granteeSchema, Permission: z.enum(PERMISSIONS) })),
  }).default({ Grant: [] }),
});

type Named = z.output<typeof policySchema>['AccessControlList']['Grant'];

function identityOf({ uuid, login }: Identity): Identity {
  return { uuid, login };
}

export function privateTo(owner: Identity): Acl {
  return {
    owner: identityOf(owner),
    grants: [{ grantee: identityOf(owner), permission: 'FULL_CONTROL' }],
  };
}

/** The ACL that a request's options ask for, if they ask for one. */
export async function requestedAcl(
  { options, auth }: S3Call,
  owner: Identity,
  bucketOwner: Identity,
): Promise<Acl | undefined> {
  const canned = options.get('x-amz-acl');
  const named = PERMISSIONS.flatMap((Permission) => {
    const list = options.get(`x-amz-grant-${Permission.toLowerCase().replace('_', '-')}`);
    return (list?.split(',') ?? []).map((item) => ({ Grantee: parseGrantee(item), Permission }));
  });
  if (canned && named.length > 0)
    throw invalidRequest('send a canned ACL or grant headers, not both');
  if (named.length > 0) return resolve(auth, owner, named);
  return canned ? cannedAcl(canned, owner, bucketOwner) : undefined;
}

/** The ACL of a PUT to `?acl`. */
export async function readAcl(call: S3Call, owner: Identity, bucketOwner: Identity): Promise<Acl> {
  const acl = await requestedAcl(call, owner, bucketOwner);
  if (acl) return acl;
  const { Owner, AccessControlList } = await call.readXml('AccessControlPolicy', policySchema);
  if (Owner?.ID !== undefined && Owner.ID !== owner.uuid)
    throw accessDenied('an ACL cannot change the owner');
  return resolve(call.auth, owner, AccessControlList.Grant);
}

/** Throws if the bucket's settings rule the ACL out. */
export function requirePermitted(
  acl: Acl,
  { ownership, publicAccessBlock }: BucketSharing,
  bucketOwner: Identity,
): void {
  if (publicAccessBlock?.BlockPublicAcls && isPublicAcl(acl))
    throw accessDenied('this bucket blocks public ACLs');
  if (ownership === 'BucketOwnerEnforced' && !isOnlyFor(acl, bucketOwner)) throw aclsAreOff();
}

export function isOnlyFor({ grants }: Acl, ...accounts: Identity[]): boolean {
  return grants.every(
    ({ grantee }) => 'uuid' in grantee && accounts.some(({ uuid }) => uuid === grantee.uuid),
  );
}

export function aclsAreOff() {
  return badInput(
    'AccessControlListNotSupported',
    'this bucket enforces its ownership, so it has no ACLs',
  );
}

export function renderIdentity({ uuid, login }: Identity): Xml {
  return { ID: uuid, DisplayName: login };
}

export function renderAcl({ owner, grants }: Acl): Xml {
  const Grant = grants.map(({ grantee, permission }) => ({
    ...('group' in grantee
      ? { [`Grantee ${XSI}="Group"`]: { URI: GROUPS_URI + grantee.group } }
      : { [`Grantee ${XSI}="CanonicalUser"`]: renderIdentity(grantee) }),
    Permission: permission,
  }));
  return { Owner: renderIdentity(owner), AccessControlList: { Grant } };
}

function cannedAcl(name: string, owner: Identity, bucketOwner: Identity): Acl {
  const everyone = { group: 'AllUsers' } as const;
  const forBucketOwner = (permission: Grant['permission']) =>
    owner.uuid === bucketOwner.uuid ? [] : [{ grantee: identityOf(bucketOwner), permission }];
  const extras = new Map<string, Grant[]>([
    ['private', []],
    ['public-read', [{ grantee: everyone, permission: 'READ' }]],
    [
      'public-read-write',
      [
        { grantee: everyone, permission: 'READ' },
        { grantee: everyone, permission: 'WRITE' },
      ],
    ],
    ['authenticated-read', [{ grantee: { group: 'AuthenticatedUsers' }, permission: 'READ' }]],
    ['bucket-owner-read', forBucketOwner('READ')],
    ['bucket-owner-full-control', forBucketOwner('FULL_CONTROL')],
  ]).get(name);
  if (name === 'aws-exec-read' || name === 'log-delivery-write')
    throw notImplemented(`the ACL ${name}`);
  if (!extras) throw invalidArgument(`${JSON.stringify(name)} is no canned ACL`);
  const acl = privateTo(owner);
  return { ...acl, grants: [...extras, ...acl.grants] };
}

function parseGrantee(item: string): Named[number]['Grantee'] {
  const [, kind, value] = /^\s*(id|uri|emailAddress)\s*=\s*"?([^"]*)"?\s*$/i.exec(item) ?? [];
  if (!kind)
    throw invalidArgument(`${JSON.stringify(item)} is no grantee; expected id="..." or uri="..."`);
  return { [kind.length > 3 ? 'EmailAddress' : kind.toUpperCase()]: value };
}

async function resolve(auth: Auth, owner: Identity, named: Named): Promise<Acl> {
  if (named.length > MAX_GRANTS) throw invalidArgument(`an ACL may have ${MAX_GRANTS} grants`);
  async function find({ ID, URI }: Named[number]['Grantee']): Promise<Grantee> {
    if (URI !== undefined) {
      const group = GROUPS.find((name) => URI === GROUPS_URI + name);
      if (!group) throw invalidArgument(`there is no group ${URI}`);
      return { group };
    }
    if (ID === undefined)
      throw badInput(
        'UnresolvableGrantByEmailAddress',
        'accounts have no email address; grant by id',
      );
    const account = ID === owner.uuid ? owner : await auth.findAccountByUuid(ID);
    if (!account) throw invalidArgument(`no account has the id ${ID}`);
    return identityOf(account);
  }
  const grants: Grant[] = [];
  for (const { Grantee, Permission } of named)
    grants.push({ grantee: await find(Grantee), permission: Permission });
  return { owner: identityOf(owner), grants };
}
