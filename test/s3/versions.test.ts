import type { S3 } from '@aws-sdk/client-s3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import { outcomeOf, useS3 } from './use-s3.ts';

const { site, newBucket } = useS3({
  keepers: 2,
  settings: { keeper: { lifecycleIntervalMs: 200, dayMs: 100 } },
});

const setVersioning = (s3: S3, Bucket: string, Status: 'Enabled' | 'Suspended') =>
  s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status } });

/** One to a page, which keeps versions and markers in their order and tries every marker. */
async function listVersions(s3: S3, Bucket: string) {
  const all = [];
  let markers = {};
  while (true) {
    const page = await s3.listObjectVersions({ Bucket, MaxKeys: 1, ...markers });
    const [marker] = page.DeleteMarkers ?? [];
    const entry = marker ?? page.Versions?.[0];
    if (entry)
      all.push({
        key: entry.Key,
        id: entry.VersionId,
        isMarker: Boolean(marker),
        isLatest: entry.IsLatest,
      });
    if (!page.IsTruncated) return all;
    markers = { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker };
  }
}

test("any run of writes, deletes and changes of mode leaves the history that S3's rules give", () => {
  const step = fc.oneof(
    fc.constantFrom('put', 'put', 'delete', 'Enabled', 'Suspended' as const),
    fc.nat(),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 14 }), async (steps) => {
      const { s3, Bucket, put, text } = await newBucket();
      const Key = 'k';
      /** Newest first. A marker has no body. */
      let model: { id: string; body?: string }[] = [];
      let isVersioned = false;
      const push = (id = 'null', body?: string) =>
        (model = [{ id, body }, ...model.filter((v) => v.id !== id)]);

      for (const [i, action] of steps.entries()) {
        if (action === 'put') push((await put(Key, `${i}`)).VersionId, `${i}`);
        else if (action === 'delete') {
          const { VersionId } = await s3.deleteObject({ Bucket, Key });
          model = isVersioned ? push(VersionId) : [];
        } else if (typeof action === 'string') {
          await setVersioning(s3, Bucket, action);
          isVersioned = true;
        } else if (model.length > 0) {
          await s3.deleteObject({
            Bucket,
            Key,
            VersionId: model.splice(action % model.length, 1)[0]!.id,
          });
        }
        expect(await text(Key).catch(() => undefined)).toBe(model[0]?.body);
      }

      const expected = model.map(({ id, body }, i) => ({
        key: Key,
        id,
        isMarker: !body,
        isLatest: i === 0,
      }));
      expect(await listVersions(s3, Bucket)).toEqual(expected);
      for (const { id, body } of model.filter((v) => v.body))
        expect(await text(Key, { VersionId: id })).toBe(body);
      expect(await outcomeOf(s3.deleteBucket({ Bucket }))).toBe(
        model.length > 0 ? 'BucketNotEmpty' : 'ok',
      );
    }),
    { seed: 1, numRuns: 12, endOnFailure: true },
  );
});

test('the Buckets API keeps versions too', async () => {
  const { s3, Bucket, put, text, mantaPath } = await newBucket();
  await setVersioning(s3, Bucket, 'Enabled');
  const { VersionId } = await put('a', 'first');
  await site.manta.put(mantaPath('a'), 'second');
  await site.manta.delete(mantaPath('a'));

  expect((await site.manta.get(mantaPath('a'))).outcome).toBe('404 ObjectNotFound');
  expect((await listVersions(s3, Bucket)).map(({ isMarker }) => isMarker)).toEqual([
    true,
    false,
    false,
  ]);
  expect(await text('a', { VersionId })).toBe('first');
});

test('object lock binds every API', async () => {
  const { s3, Bucket, text, mantaPath } = await newBucket({ ObjectLockEnabledForBucket: true });
  const Rule = { DefaultRetention: { Mode: 'GOVERNANCE' as const, Days: 1 } };
  await s3.putObjectLockConfiguration({
    Bucket,
    ObjectLockConfiguration: { ObjectLockEnabled: 'Enabled', Rule },
  });
  await site.manta.put(mantaPath('a'), 'kept');
  const version = {
    Bucket,
    Key: 'a',
    VersionId: (await s3.headObject({ Bucket, Key: 'a' })).VersionId,
  };
  const bypassing = { ...version, BypassGovernanceRetention: true };

  await site.manta.put(mantaPath('a'), 'newer');
  expect(await outcomeOf(s3.deleteObject(version))).toBe('AccessDenied');
  await s3.putObjectLegalHold({ ...version, LegalHold: { Status: 'ON' } });
  expect(await outcomeOf(s3.deleteObject(bypassing))).toBe('AccessDenied');
  expect(await outcomeOf(setVersioning(s3, Bucket, 'Suspended'))).toBe('InvalidBucketState');
  expect(await text('a', version)).toBe('kept');

  await s3.putObjectLegalHold({ ...version, LegalHold: { Status: 'OFF' } });
  await s3.deleteObject(bypassing);
  expect(await outcomeOf(text('a', version))).toBe('NoSuchVersion');
});

test("Manta's change of metadata adds a version, and leaves the older one as it was", async () => {
  const { s3, Bucket, put, text, mantaPath } = await newBucket({
    ObjectLockEnabledForBucket: true,
  });
  const { VersionId } = await put('a', 'bytes', {
    Metadata: { was: 'here' },
    ObjectLockLegalHoldStatus: 'ON',
  });
  expect((await site.manta.update(`${mantaPath('a')}/metadata`, { 'm-is': 'now' })).outcome).toBe(
    '204',
  );

  const metadata = async (more = {}) =>
    (await s3.headObject({ Bucket, Key: 'a', ...more })).Metadata;
  expect([await metadata(), await metadata({ VersionId })]).toEqual([
    { is: 'now' },
    { was: 'here' },
  ]);
  expect(await text('a')).toBe('bytes');
});

describe('lifecycle rules, carried out by two keepers', () => {
  const setRules = (s3: S3, Bucket: string, ...rules: object[]) =>
    s3.putBucketLifecycleConfiguration({
      Bucket,
      LifecycleConfiguration: {
        Rules: rules.map((rule) => ({ Status: 'Enabled', Filter: {}, ...rule })),
      },
    });

  test('expire only what their filters pick, and abandoned uploads', async () => {
    const { s3, Bucket, put } = await newBucket();
    const Tagging = 'temporary=yes';
    await Promise.all([
      put('keep/a', 'large', { Tagging }),
      put('tmp/small', 'x', { Tagging }),
      put('tmp/untagged'),
    ]);
    await put('tmp/z', 'large', { Tagging });
    for (const Key of ['keep/b', 'tmp/b']) await s3.createMultipartUpload({ Bucket, Key });
    const And = {
      Prefix: 'tmp/',
      Tags: [{ Key: 'temporary', Value: 'yes' }],
      ObjectSizeGreaterThan: 1,
    };
    await setRules(
      s3,
      Bucket,
      { Filter: { And }, Expiration: { Days: 1 } },
      { Status: 'Disabled', Expiration: { Days: 1 } },
      { Expiration: { Date: new Date('2999-01-01') } },
      { Filter: { Prefix: 'tmp/' }, AbortIncompleteMultipartUpload: { DaysAfterInitiation: 1 } },
    );

    const keys = async () => (await s3.listObjectsV2({ Bucket })).Contents!.map(({ Key }) => Key);
    const uploads = async () =>
      (await s3.listMultipartUploads({ Bucket })).Uploads!.map(({ Key }) => Key);
    await waitFor(async () => (await keys()).length < 4 && (await uploads()).length < 2);
    expect([await keys(), await uploads()]).toEqual([
      ['keep/a', 'tmp/small', 'tmp/untagged'],
      ['keep/b'],
    ]);
  });

  test('judge a version by its history at the commit, and not at the listing', async () => {
    const { s3, Bucket, put } = await newBucket({ ObjectLockEnabledForBucket: true });
    // These take the pass about a second, between its listing and its look at z.
    await Promise.all(Array.from({ length: 300 }, () => put('a')));
    const ids = [];
    for (const body of ['good', 'bad', 'worse']) ids.push((await put('z', body)).VersionId);
    await setRules(s3, Bucket, {
      NoncurrentVersionExpiration: { NoncurrentDays: 1, NewerNoncurrentVersions: 1 },
    });
    await waitFor(async () => (await listVersions(s3, Bucket)).length < 300);

    await s3.deleteObject({ Bucket, Key: 'z', VersionId: ids[1] });
    const isSurvivor = async () => (await listVersions(s3, Bucket)).some(({ id }) => id === ids[0]);
    const wasInTime = await isSurvivor();
    await put('zz');
    await put('zz');
    await put('zz');
    await waitFor(async () => (await listVersions(s3, Bucket)).length <= 6);
    expect(await isSurvivor()).toBe(wasInTime);
  });

  test('thin out old versions and lone markers, and spare what is locked', async () => {
    const { s3, Bucket, put } = await newBucket({ ObjectLockEnabledForBucket: true });
    const ids = [(await put('a', '0', { ObjectLockLegalHoldStatus: 'ON' })).VersionId];
    for (const body of ['1', '2', '3']) ids.push((await put('a', body)).VersionId);
    await s3.deleteObject({ Bucket, Key: 'z' });
    await setRules(s3, Bucket, {
      NoncurrentVersionExpiration: { NoncurrentDays: 1, NewerNoncurrentVersions: 1 },
      Expiration: { ExpiredObjectDeleteMarker: true },
    });

    await waitFor(async () => (await listVersions(s3, Bucket)).length <= 3);
    expect((await listVersions(s3, Bucket)).map(({ id }) => id)).toEqual([ids[3], ids[2], ids[0]]);
  });
});
