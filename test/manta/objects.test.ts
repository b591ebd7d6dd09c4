import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Reply } from '../clients/manta-http.ts';
import { useManta } from './use-manta.ts';

const site = useManta({ webapis: 2, settings: { webapi: { uploadIdleMs: 3000 } } });
const md5 = (data: string | Buffer) => createHash('md5').update(data).digest('base64');
const CHUNKED = { 'transfer-encoding': 'chunked' };

beforeAll(() => site.manta.put(`/${site.manta.login}/buckets/things`));

describe.each([
  { api: 'Directory', folder: 'stor', metadata: '?metadata=true', suffix: 'Error' },
  { api: 'Buckets', folder: 'buckets/things/objects', metadata: '/metadata', suffix: '' },
])('objects in the $api API', ({ api, folder, metadata, suffix }) => {
  let path: string;
  beforeEach(() => void (path = `/${site.manta.login}/${folder}/${randomUUID()}`));

  test.each([0, 1, 65_536, 65_537, 3_000_000])('of %i bytes come back whole', async (size) => {
    const { manta } = site;
    const data = randomBytes(size);
    for (const framing of [{ 'content-md5': md5(data) }, CHUNKED]) {
      const put = await manta.put(path, data, framing);
      expect([put.status, put.headers['computed-md5']]).toEqual([204, md5(data)]);

      const got = await manta.get(path);
      expect(got.body.equals(data)).toBe(true);
      expect(got.headers).toMatchObject({
        etag: put.headers.etag,
        'content-md5': md5(data),
        'content-length': String(size),
        'durability-level': size === 0 ? '0' : '2',
        server: api === 'Buckets' ? 'Manta/2' : 'Manta',
      });
      expect((await manta.head(path)).headers['content-length']).toBe(String(size));
    }
    expect((await manta.delete(path)).status).toBe(204);
    expect((await manta.get(path)).status).toBe(404);
    expect((await manta.delete(path)).status).toBe(404);
  });

  test('keep their headers byte for byte, until an update replaces them', async () => {
    const { manta } = site;
    const headers = {
      'content-type': 'text/plain',
      'content-disposition': 'attachment; filename="\xfc.txt"',
      'cache-control': 'max-age=60',
      'm-city': Buffer.from('Zürich').toString('latin1'),
    };
    // Node's client re-encodes a Content-Disposition if it knows the length by the time it sends it.
    const request = manta.open('PUT', path, { ...headers, other: 'x' });
    request.write(Buffer.from('hello'));
    const { etag } = (await Reply.to(request.end())).headers;
    const before = await manta.get(path);
    expect(before.headers).toMatchObject(headers);
    expect(before.headers.other).toBeUndefined();
    expect(before.rawHeaders).toEqual(expect.arrayContaining(['Content-Type', 'Content-MD5']));

    expect((await manta.put(path + metadata, '')).outcome).toBe('400 InvalidUpdate');
    const update = await manta.update(path + metadata, { 'm-new': '1', 'content-type': 'a/b' });
    expect(update.status).toBe(204);
    const after = await manta.get(path);
    expect(after.text).toBe('hello');
    expect(after.headers).toMatchObject({ etag, 'm-new': '1', 'content-type': 'a/b' });
    expect(after.headers['m-city']).toBeUndefined();
    expect((await manta.update(`${path}x${metadata}`)).status).toBe(404);
  });

  test.each([1, 3])('keep %i copies on request', async (copies) => {
    await site.manta.put(path, 'x', { 'durability-level': copies });
    expect((await site.manta.head(path)).headers['durability-level']).toBe(String(copies));
  });

  test.each([
    [{ 'content-md5': md5('other') }, '400 ContentMD5Mismatch'],
    [{ 'content-md5': 'abc' }, `400 BadRequest${suffix}`],
    [{ 'durability-level': 0 }, '400 InvalidDurabilityLevel'],
    [{ 'durability-level': 'two' }, '400 InvalidDurabilityLevel'],
    [{ 'durability-level': 4 }, '507 NotEnoughSpace'],
    [{ ...CHUNKED, 'max-content-length': 2 }, '413 MaxContentLengthExceeded'],
    [{ ...CHUNKED, 'max-content-length': -1 }, '400 InvalidMaxContentLength'],
    [{ 'content-length': -1 }, '411 ContentLengthRequired'],
    [{ 'content-disposition': 'a; b' }, `400 BadRequest${suffix}`],
    [{ 'if-unmodified-since': 'never' }, `400 BadRequest${suffix}`],
    [{ 'm-a': 'x'.repeat(4000), 'm-b': 'x'.repeat(97) }, '400 MetadataTooLarge'],
    [{ other: 'x'.repeat(33_000) }, '431 RequestHeaderFieldsTooLarge'],
  ])('survive bad request %#', async (headers, outcome) => {
    const { manta } = site;
    await manta.put(path, 'old');
    expect((await manta.put(path, 'new', headers)).outcome).toBe(outcome);
    expect((await manta.get(path)).text).toBe('old');
  });

  test.each([
    ['a small body', { 'content-length': 65_536 }, 1000],
    ['a large body', { 'content-length': 3_000_000 }, 1_000_000],
    ['a chunked body', CHUNKED, 1000],
  ])('survive %s that is cut off', async (_, framing, sent) => {
    const { manta } = site;
    await manta.put(path, 'old');
    const request = manta.open('PUT', path, { ...framing, expect: '100-continue' });
    await once(request, 'continue');
    request.write(randomBytes(sent), () => request.socket!.end());

    expect((await Reply.to(request)).json.message).toMatch(/cut off/);
    expect((await manta.get(path)).text).toBe('old');
  });

  test('are asked for only after every other check has passed', async () => {
    const { manta } = site;
    await manta.put(path, 'old');
    for (const refused of [{ 'if-match': 'other' }, { 'durability-level': 4 }]) {
      const request = manta.open('PUT', path, { ...refused, ...CHUNKED, expect: '100-continue' });
      let continued = false;
      request.on('continue', () => (continued = true));
      expect([(await Reply.to(request)).status >= 400, continued]).toEqual([true, false]);
      request.destroy();
    }

    const empty = manta.open('PUT', path, { 'content-length': 0, expect: '100-continue' });
    empty.on('continue', () => empty.end());
    expect([(await Reply.to(empty)).status, empty.writableEnded]).toEqual([204, true]);
  });

  test('that are refused leave the connection usable', async () => {
    const { manta } = site;
    const refused = manta.open('PUT', path, { 'if-match': 'other' }).end(randomBytes(4_000_000));
    const [reply] = await Promise.all([Reply.to(refused), once(refused, 'close')]);
    expect(reply.status).toBe(412);

    const next = manta.open('HEAD', path).end();
    expect([(await Reply.to(next)).status, next.reusedSocket]).toEqual([404, true]);
  });

  test('are served in ranges', async () => {
    const { manta } = site;
    const { etag } = (await manta.put(path, '0123456789')).headers;
    const ranged = async (range: string, more = {}) => {
      const { status, headers, text } = await manta.get(path, { range, ...more });
      return [status, headers['content-range'], status < 400 ? text : ''];
    };
    expect(await ranged('bytes=5-15')).toEqual([206, 'bytes 5-9/10', '56789']);
    expect(await ranged('bytes=-20')).toEqual([206, 'bytes 0-9/10', '0123456789']);
    expect(await ranged('bytes=10-')).toEqual([416, 'bytes */10', '']);
    expect(await ranged('bytes=0-1,3-4')).toEqual([501, undefined, '']);
    expect(await ranged('bytes=1-2', { 'if-range': etag })).toEqual([206, 'bytes 1-2/10', '12']);
    expect(await ranged('bytes=1-2', { 'if-range': 'old' })).toEqual([
      200,
      undefined,
      '0123456789',
    ]);

    const data = randomBytes(2_000_000);
    await manta.put(path, data);
    const { body, headers } = await manta.get(path, { range: 'bytes=70001-1500000' });
    expect([body.equals(data.subarray(70_001, 1_500_001)), headers['content-md5']]).toEqual([
      true,
      undefined,
    ]);
  });

  test('honour conditions', async () => {
    const { manta } = site;
    expect((await manta.put(path, 'x', { 'if-match': '*' })).outcome).toBe(
      '412 PreconditionFailed',
    );
    const { etag } = (await manta.put(path, 'first', { 'if-match': '""' })).headers;
    const [past, future] = ['2020-01-02 03:04:05 +0000', new Date(Date.now() + 9000).toUTCString()];

    for (const [headers, status] of [
      [{ 'if-match': `other, W/"${etag}"` }, 200],
      [{ 'if-match': 'other' }, 412],
      [{ 'if-match': '""' }, 412],
      [{ 'if-none-match': `"${etag}"` }, 304],
      [{ 'if-none-match': '*' }, 304],
      [{ 'if-none-match': 'other' }, 200],
      [{ 'if-modified-since': past }, 200],
      [{ 'if-modified-since': future }, 304],
      [{ 'if-unmodified-since': past }, 412],
      [{ 'if-unmodified-since': future }, 200],
    ] as const) {
      expect([headers, (await manta.get(path, headers)).status]).toEqual([headers, status]);
      if (status === 200) continue;
      expect((await manta.put(path, 'second', headers)).status).toBe(412);
      expect((await manta.update(path + metadata, headers)).status).toBe(412);
      expect((await manta.delete(path, headers)).status).toBe(412);
    }
    expect((await manta.get(path)).text).toBe('first');
    expect((await manta.delete(path, { 'if-match': etag })).status).toBe(204);
  });

  test('go to exactly one of many creators on two webapis', async () => {
    const replies = await Promise.all(
      site.spread(24).map((manta, i) => manta.put(path, String(i), { 'if-none-match': '*' })),
    );
    const winners = replies.flatMap(({ status }, i) => (status === 204 ? String(i) : []));
    expect([(await site.manta.get(path)).text]).toEqual(winners);
    expect(replies.filter(({ status }) => status === 409 || status === 412)).toHaveLength(23);
  });

  test('are always read whole while many writers overwrite them', async () => {
    const versions = [10, 70_000, 0, 300_000].map((size) => randomBytes(size));
    await site.manta.put(path, versions[0]);
    await Promise.all(
      site.spread(8).map(async (manta) => {
        for (const version of versions) {
          expect((await manta.put(path, version)).status).toBe(204);
          const { status, body } = await manta.get(path);
          expect([status, versions.some((known) => known.equals(body))]).toEqual([200, true]);
        }
      }),
    );
  });
});

describe('objects in the Directory API alone', () => {
  test('take a content type from an extension, or from the object that they replace', async () => {
    const { manta } = site;
    const path = `${manta.stor}/typed`;
    await manta.put(path, '{}', { 'content-type': 'json' });
    await manta.put(path, '[]');
    expect((await manta.head(path)).headers['content-type']).toBe('application/json');
    expect((await manta.get(path, { accept: 'text/*' })).outcome).toBe('406 NotAcceptable');
  });

  test('time out when the upload stalls', async () => {
    const { manta } = site;
    const request = manta.open('PUT', `${manta.stor}/stalled`, { 'content-length': 10 });
    request.write('half');
    expect((await Reply.to(request)).outcome).toBe('408 UploadTimeout');
    request.destroy();
    expect((await manta.head(`${manta.stor}/stalled`)).status).toBe(404);
  });

  test('apply their CORS rules, and a preflight for PUT the parent’s', async () => {
    const { manta } = site;
    const [dir, origin] = [`${manta.stor}/cors`, 'https://app.example'];
    const rules = (methods: string) => ({
      'access-control-allow-origin': `https://other.example, ${origin}`,
      'access-control-allow-methods': methods,
      'access-control-allow-headers': 'x-one, x-two',
    });
    await manta.mkdir(dir, rules('PUT'));
    await manta.put(`${dir}/a`, 'x', rules('GET'));
    const allowed = ({ headers }: Reply) => headers['access-control-allow-origin'];
    const preflight = (method: string, headers = '') =>
      manta.anonymous().send('OPTIONS', `${dir}/a`, {
        origin,
        'access-control-request-method': method,
        'access-control-request-headers': headers,
      });

    expect(allowed(await manta.get(`${dir}/a`, { origin }))).toBe(origin);
    expect(allowed(await manta.head(`${dir}/a`, { origin }))).toBeUndefined();
    expect(
      allowed(await manta.get(`${dir}/a`, { origin: 'https://evil.example' })),
    ).toBeUndefined();
    expect(allowed(await preflight('PUT', 'X-Two'))).toBe(origin);
    expect(allowed(await preflight('GET', 'x-three'))).toBeUndefined();
    expect(allowed(await preflight('DELETE'))).toBeUndefined();
  });
});

describe('snaplinks', () => {
  test.each([0, 100, 1_000_000])('of %i bytes outlive changes to their source', async (size) => {
    const { manta } = site;
    const [source, link] = [`${manta.stor}/a%20source`, `${manta.stor}/link`];
    const data = randomBytes(size);
    const { etag } = (await manta.put(source, data, { 'm-kept': 'yes' })).headers;

    expect((await manta.link(link, `http://any.example${source}`)).headers.etag).toBe(etag);
    await manta.put(source, 'changed');
    const got = await manta.get(link);
    expect([got.body.equals(data), got.headers['m-kept']]).toEqual([true, 'yes']);
  });

  test('name the reason for a refusal', async () => {
    const { manta } = site;
    const [source, link] = [`${manta.stor}/source`, `${manta.stor}/refused`];
    await manta.put(source, 'x');
    const outcome = async (...args: [string, string, Record<string, string>?]) =>
      (await manta.link(...args)).outcome;

    expect(await outcome(link, '')).toBe('400 LocationRequired');
    expect(await outcome(link, 'nonsense')).toBe('400 InvalidLink');
    expect(await outcome(link, manta.stor)).toBe('400 LinkNotObject');
    expect(await outcome(link, `${source}-missing`)).toBe('404 SourceObjectNotFound');
    expect(await outcome(link, '/nobody/stor/x')).toBe('404 SourceObjectNotFound');
    expect(await outcome(link, '/poseidon/stor/x')).toBe('403 AuthorizationFailed');
    expect(await outcome(`${link}/x`, source)).toBe('404 DirectoryDoesNotExist');
    expect(await outcome(link, source, { 'if-match': 'other' })).toBe('412 PreconditionFailed');
    expect((await manta.head(link)).status).toBe(404);
  });
});
