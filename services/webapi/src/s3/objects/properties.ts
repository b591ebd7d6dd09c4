/** What can be read and changed on a stored version, leaving its bytes and its time alone. */
import {
  type BucketObjectName,
  requireUnretained,
  type StoredObject,
  type Tag,
} from '@mobula/store';
import * as z from 'zod';
import { HttpError } from '../../http/errors.ts';
import { aclsAreOff, readAcl, renderAcl, requirePermitted } from '../acls.ts';
import { RETENTION_MODES } from '../buckets/settings.ts';
import type { ObjectHandler, OpenBucket, S3Call } from '../call.ts';
import { checkTags, MAX_OBJECT_TAGS, renderTags, tagContext, taggingSchema } from '../tags.ts';
import { element, type Xml } from '../xml.ts';
import { parseRetention, requireObjectLock } from './attributes.ts';
import { preconditionFailed } from './conditions.ts';
import { mayBypassGovernance } from './delete-object.ts';
import { aclOf, versionHeader } from './describe.ts';
import { type Actions, readObject, requestedVersionId, requireObject } from './version.ts';

type Methods = Record<string, ObjectHandler>;

export const tagging: Methods = {
  GET: reading(['GetObjectTagging', 'GetObjectVersionTagging'], 'Tagging', ({ tags }) =>
    renderTags(tags),
  ),
  async PUT(call, bucket, name) {
    const tags = checkTags(await call.readXml('Tagging', taggingSchema), MAX_OBJECT_TAGS);
    await change(
      call,
      bucket,
      name,
      ['PutObjectTagging', 'PutObjectVersionTagging'],
      () => ({ tags }),
      tags,
    );
  },
  DELETE: (call, bucket, name) =>
    change(call, bucket, name, ['DeleteObjectTagging', 'DeleteObjectVersionTagging'], () => ({
      tags: undefined,
    })),
};

export const acl: Methods = {
  GET: reading(['GetObjectAcl', 'GetObjectVersionAcl'], 'AccessControlPolicy', (object, bucket) =>
    renderAcl(aclOf(object, bucket)),
  ),
  async PUT(call, bucket, name) {
    const actions: Actions = ['PutObjectAcl', 'PutObjectVersionAcl'];
    const { owner } = aclOf(
      await readObject(call, bucket, name, requestedVersionId(call), actions),
      bucket,
    );
    if (bucket.record.ownership === 'BucketOwnerEnforced') throw aclsAreOff();
    const wanted = await readAcl(call, owner, bucket.owner);
    requirePermitted(wanted, bucket.record, bucket.owner);
    await change(call, bucket, name, actions, (object) => {
      if (aclOf(object, bucket).owner.uuid !== owner.uuid) throw preconditionFailed();
      return { acl: wanted };
    });
  },
};

const retentionSchema = element({
  Mode: z.enum(RETENTION_MODES).optional(),
  RetainUntilDate: z.string().optional(),
});

export const retention: Methods = {
  GET: reading(['GetObjectRetention'], 'Retention', (object, bucket) => {
    const { mode, until } = requireSet(bucket, object.retention);
    return { Mode: mode, RetainUntilDate: new Date(until).toISOString() };
  }),
  async PUT(call, bucket, name) {
    requireObjectLock(bucket);
    const { Mode, RetainUntilDate } = await call.readXml('Retention', retentionSchema);
    const wanted = parseRetention(Mode, RetainUntilDate);
    await change(call, bucket, name, ['PutObjectRetention'], (object) => {
      const isExtension =
        wanted?.mode === object.retention?.mode &&
        (wanted?.until ?? 0) >= (object.retention?.until ?? 0);
      // Anything but an extension needs the right to destroy the version.
      if (!isExtension) requireUnretained(object, mayBypassGovernance(call, bucket, name.name));
      return { retention: wanted };
    });
  },
};

export const legalHold: Methods = {
  GET: reading(['GetObjectLegalHold'], 'LegalHold', (object, bucket) => ({
    Status: requireSet(bucket, object.legalHold) ? 'ON' : 'OFF',
  })),
  async PUT(call, bucket, name) {
    requireObjectLock(bucket);
    const { Status } = await call.readXml('LegalHold', element({ Status: z.enum(['ON', 'OFF']) }));
    await change(call, bucket, name, ['PutObjectLegalHold'], () => ({
      legalHold: Status === 'ON',
    }));
  },
};

function reading(
  actions: Actions,
  root: string,
  render: (object: StoredObject, bucket: OpenBucket) => Xml,
): ObjectHandler {
  return async (call, bucket, name) => {
    const object = await readObject(call, bucket, name, requestedVersionId(call), actions);
    call.replyXml(root, render(object, bucket), versionHeader(object, bucket));
  };
}

async function change(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
  actions: Actions,
  edit: (object: StoredObject) => Partial<StoredObject>,
  newTags?: Tag[],
): Promise<void> {
  const { store, exchange, target } = call;
  const id = requestedVersionId(call);
  const updated = await store.bucketObjects.update(
    name,
    id,
    (version) => {
      const object = requireObject(bucket, name, id, version, actions, tagContext(newTags));
      return { ...object, ...edit(object) };
    },
    exchange,
  );
  exchange.reply(target.method === 'DELETE' ? 204 : 200, versionHeader(updated, bucket));
}

function requireSet<Value>(bucket: OpenBucket, value: Value | undefined): Value {
  requireObjectLock(bucket);
  if (value !== undefined) return value;
  throw new HttpError(404, 'NoSuchObjectLockConfiguration', 'this version has no such lock');
}
