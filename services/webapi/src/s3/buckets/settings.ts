import * as z from 'zod';
import { HttpError } from '../../http/errors.ts';
import { isOnlyFor } from '../acls.ts';
import { badInput, malformedXml, notImplemented } from '../errors.ts';
import { checkTags, MAX_BUCKET_TAGS, renderTags, taggingSchema } from '../tags.ts';
import { boolean, element, integer } from '../xml.ts';
import { bucketSetting } from './setting.ts';

export const OWNERSHIPS = ['BucketOwnerEnforced', 'BucketOwnerPreferred', 'ObjectWriter'] as const;
export const RETENTION_MODES = ['GOVERNANCE', 'COMPLIANCE'] as const;
const MAX_RETENTION_YEARS = 100;

const invalidState = (message: string) => new HttpError(409, 'InvalidBucketState', message);

export const tagging = bucketSetting({
  field: 'tags',
  root: 'Tagging',
  schema: taggingSchema,
  actions: ['GetBucketTagging', 'PutBucketTagging'],
  missing: 'NoSuchTagSet',
  putStatus: 204,
  apply: (tags) => checkTags(tags, MAX_BUCKET_TAGS),
  render: renderTags,
});

export const versioning = bucketSetting({
  field: 'versioning',
  root: 'VersioningConfiguration',
  schema: element({
    Status: z.enum(['Enabled', 'Suspended']),
    MfaDelete: z.enum(['Enabled', 'Disabled']).optional(),
  }),
  actions: ['GetBucketVersioning', 'PutBucketVersioning'],
  isPermanent: true,
  apply({ Status, MfaDelete }, { objectLock }) {
    if (MfaDelete === 'Enabled') throw notImplemented('MFA delete');
    if (objectLock && Status !== 'Enabled')
      throw invalidState('object lock needs versioning to stay enabled');
    return Status;
  },
  render: (Status) => ({ Status }),
});

const retentionSchema = element({
  Mode: z.enum(RETENTION_MODES),
  Days: integer.optional(),
  Years: integer.optional(),
});

export const objectLock = bucketSetting({
  field: 'objectLock',
  root: 'ObjectLockConfiguration',
  schema: element({
    ObjectLockEnabled: z.literal('Enabled'),
    Rule: element({ DefaultRetention: retentionSchema }).optional(),
  }),
  actions: ['GetBucketObjectLockConfiguration', 'PutBucketObjectLockConfiguration'],
  missing: 'ObjectLockConfigurationNotFoundError',
  isPermanent: true,
  apply({ Rule }, current) {
    if (current.versioning !== 'Enabled')
      throw invalidState('enable versioning before object lock');
    if (!Rule) return {};
    const { Mode: mode, Days: days, Years: years } = Rule.DefaultRetention;
    if ((days === undefined) === (years === undefined))
      throw malformedXml('give either Days or Years');
    const inYears = years ?? (days ?? 0) / 365;
    if (inYears > 0 && inYears <= MAX_RETENTION_YEARS)
      return { defaultRetention: { mode, days, years } };
    throw badInput(
      'InvalidRetentionPeriod',
      `a retention lasts from a day to ${MAX_RETENTION_YEARS} years`,
    );
  },
  render: ({ defaultRetention: rule }) => ({
    ObjectLockEnabled: 'Enabled',
    Rule: rule && { DefaultRetention: { Mode: rule.mode, Days: rule.days, Years: rule.years } },
  }),
});

export const ownershipControls = bucketSetting({
  field: 'ownership',
  root: 'OwnershipControls',
  schema: element({ Rule: element({ ObjectOwnership: z.enum(OWNERSHIPS) }) }),
  actions: ['GetBucketOwnershipControls', 'PutBucketOwnershipControls'],
  missing: 'OwnershipControlsNotFoundError',
  apply({ Rule: { ObjectOwnership: ownership } }, { acl }, { owner }) {
    if (ownership !== 'BucketOwnerEnforced' || !acl || isOnlyFor(acl, owner)) return ownership;
    throw badInput('InvalidBucketAclWithObjectOwnership', "make the bucket's ACL private first");
  },
  render: (ObjectOwnership) => ({ Rule: { ObjectOwnership } }),
});

const flag = boolean.default(false);

export const publicAccessBlock = bucketSetting({
  field: 'publicAccessBlock',
  root: 'PublicAccessBlockConfiguration',
  schema: element({
    BlockPublicAcls: flag,
    IgnorePublicAcls: flag,
    BlockPublicPolicy: flag,
    RestrictPublicBuckets: flag,
  }),
  actions: ['GetBucketPublicAccessBlock', 'PutBucketPublicAccessBlock'],
  missing: 'NoSuchPublicAccessBlockConfiguration',
  apply: (flags) => flags,
  render: (flags) => ({ ...flags }),
});
