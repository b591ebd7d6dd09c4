import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import { HARD_NAMES, inByteOrder, ORDERED_NAMES } from './hard-names.ts';
import { useManta } from './use-manta.ts';

const site = useManta({ webapis: 2 });
let buckets: string;
let bucket: string;

beforeEach(async () => {
  buckets = `/${site.manta.login}/buckets`;
  bucket = `${buckets}/${randomUUID()}`;
  expect((await site.manta.put(bucket)).status).toBe(204);
});

const objectAt = (name: string) => `${bucket}/objects/${encodeURIComponent(name)}`;

async function fill(names: string[], body = (name: string) => name) {
  for (let i = 0; i < names.length; i += 100) {
    const puts = names.slice(i, i + 100).map((name) => site.manta.put(objectAt(name), body(name)));
    for (const { status } of await Promise.all(puts)) expect(status).toBe(204);
  }
}

/** Follows `Next-Marker` to the end. */
async function listAll(query: Record<string, string>, path = `${bucket}/objects`) {
  const names = [];
  let marker = '';
  do {
    const page = await site.manta.get(`${path}?${new URLSearchParams({ ...query, marker })}`);
    expect(page.status).toBe(200);
    names.push(...page.names);
    marker = String(page.headers['next-marker'] ?? '');
  } while (marker);
  return names;
}

describe('buckets', () => {
  test('are made once, and removed only when empty', async () => {
    const { manta } = site;
    expect((await manta.send('OPTIONS', buckets)).status).toBe(204);
    expect((await manta.put(bucket)).outcome).toBe('409 BucketAlreadyExists');
    expect((await manta.head(bucket)).status).toBe(200);
    expect((await manta.get(objectAt('a'))).outcome).toBe('404 ObjectNotFound');

    await fill(['a']);
    expect((await manta.delete(bucket)).outcome).toBe('409 BucketNotEmpty');
    await manta.delete(objectAt('a'));
    expect((await manta.delete(bucket)).status).toBe(204);

    expect((await manta.head(bucket)).status).toBe(404);
    for (const reply of await Promise.all([
      manta.delete(bucket),
      manta.get(`${bucket}/objects`),
      manta.get(objectAt('a')),
      manta.put(objectAt('a'), 'x'),
      manta.delete(objectAt('a')),
    ])) {
      expect(reply.outcome).toBe('404 BucketNotFound');
    }
  });

  test.each(['ab', 'a'.repeat(64), 'Abc', '-abc', 'abc-', 'a..b', 'a_b', '999.1.1.1', 'a%2Fb'])(
    'cannot be named %s',
    async (name) => {
      expect((await site.manta.put(`${buckets}/${name}`)).outcome).toBe('422 InvalidBucketName');
    },
  );

  test('are listed with a prefix, a delimiter and in pages', async () => {
    const names = ['172.25.1234.1', 'logs-1', 'logs-2', 'logs.old', 'logsink'];
    for (const name of names) expect((await site.manta.put(`${buckets}/${name}`)).status).toBe(204);
    expect(await listAll({ prefix: 'logs', limit: '1' }, buckets)).toEqual(names.slice(1));
    const grouped = await site.manta.get(`${buckets}?prefix=logs&delimiter=-`);
    expect(grouped.lines).toMatchObject([{ name: 'logs-', type: 'group' }, { type: 'bucket' }, {}]);
  });

  test('refuse methods that their routes lack', async () => {
    const { manta } = site;
    for (const path of [buckets, `${bucket}/objects`]) {
      expect((await manta.put(path)).outcome).toBe('405 MethodNotAllowed');
      expect((await manta.head(path)).status).toBe(405);
    }
    expect((await manta.delete(`${objectAt('a')}/metadata`)).status).toBe(405);
  });

  test('are never removed under a racing PUT', async () => {
    const [one, other] = site.spread(2);
    await Promise.all(
      Array.from({ length: 60 }, async (_, round) => {
        const racing = `${bucket}-${round}`;
        const object = `${racing}/objects/x`;
        await one!.put(racing);
        if (round % 2) await one!.put(object, '').then(() => one!.delete(object));
        const [put, removal] = await Promise.all([one!.put(object, ''), other!.delete(racing)]);

        expect(['204, 409 BucketNotEmpty', '404 BucketNotFound, 204']).toContain(
          `${put.outcome}, ${removal.outcome}`,
        );
        expect((await one!.head(object)).status).toBe(put.status === 204 ? 200 : 404);
      }),
    );
  });
});

describe('object names', () => {
  test('are opaque, and each can end a page', async () => {
    const paths = ['/lead', 'a//b', 'trail/', '.', 'a/../b', 'https://example.org', 'f', 'f/g'];
    const names = [...HARD_NAMES, ...paths, 'metadata', '~base64url~AA', 'x'.repeat(1024)];
    await fill(names);
    expect(await listAll({ limit: '1' })).toEqual(inByteOrder(names));
    for (const name of names) expect((await site.manta.get(objectAt(name))).text).toBe(name);
  });

  test.each(['x'.repeat(1025), 'é'.repeat(513), 'a\0'])(
    'past the rules are refused',
    async (name) => {
      expect((await site.manta.put(objectAt(name), 'x')).outcome).toBe(
        '422 InvalidBucketObjectName',
      );
    },
  );
});

describe('object listings', () => {
  test('describe each object, in the order of UTF-8 bytes', async () => {
    const names = ORDERED_NAMES.toSpliced(2, 0, 'o/');
    await fill(names);
    const { lines } = await site.manta.get(`${bucket}/objects`);
    expect(lines.map(({ name }) => name)).toEqual(names);
    const { headers } = await site.manta.head(objectAt('Z'));
    expect(lines[0]).toEqual({
      name: 'Z',
      type: 'bucketobject',
      etag: headers.etag,
      size: 1,
      contentType: 'application/octet-stream',
      contentMD5: headers['content-md5'],
      mtime: expect.any(String),
    });
  });

  test('match a prefix literally', async () => {
    const prefixes = ['a_', 'a%', 'a*', 'a(', 'a\\'];
    await fill(['abz', ...prefixes.map((prefix) => `${prefix}z`)]);
    for (const prefix of prefixes) expect(await listAll({ prefix })).toEqual([`${prefix}z`]);
  });

  test('skip no name that directly follows a group', async () => {
    await fill(['d/1', 'd/2', 'd0', 'e/1', 'f']);
    expect(await listAll({ delimiter: '/', limit: '1' })).toEqual(['d/', 'd0', 'e/', 'f']);
    expect(await listAll({ delimiter: '/', prefix: 'd/' })).toEqual(['d/1', 'd/2']);
    const { lines } = await site.manta.get(`${bucket}/objects?delimiter=/&prefix=e`);
    expect(lines).toEqual([{ name: 'e/', type: 'group', nextMarker: 'e0' }]);
  });

  test.each(['-', '😀'])('show each of many groups under %s once', async (delimiter) => {
    const groups = Array.from({ length: 300 }, (_, i) => `${1000 + i}${delimiter}`);
    await fill(
      groups.flatMap((group) => [`${group}a`, `${group}b`]),
      () => '',
    );
    expect(await listAll({ delimiter, limit: '70' })).toEqual(groups);
  });

  test.each([
    ['limit=1025', '400 InvalidArgumentError'],
    ['delimiter=ab', '400 InvalidParameter'],
    ['prefix=%00', '400 InvalidParameter'],
  ])('refuse %s', async (query, outcome) => {
    expect((await site.manta.get(`${bucket}/objects?${query}`)).outcome).toBe(outcome);
  });
});
