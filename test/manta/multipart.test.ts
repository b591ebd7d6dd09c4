import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { beforeEach, expect, test } from 'vitest';
import { useManta } from './use-manta.ts';

const site = useManta({ webapis: 2 });
const md5 = (data: string | Buffer) => createHash('md5').update(data).digest('base64');
const FULL_PART = randomBytes(5 * 1024 * 1024);
const INVALID = '409 MultipartUploadInvalidArgument';
const FINISHED = '409 InvalidMultipartUploadState';

let objectPath: string;
beforeEach(() => void (objectPath = `${site.manta.stor}/${randomUUID()}`));

const create = (headers = {}) =>
  site.manta.post(`/${site.manta.login}/uploads`, { objectPath, headers });

async function begin(parts: (string | Buffer)[], headers = {}) {
  const { id, partsDirectory: dir } = (await create(headers)).json;
  const puts = await Promise.all(parts.map((part, n) => site.manta.put(`${dir}/${n}`, part)));
  const etags = puts.map((reply) => reply.headers.etag!);
  const commit = (listed = etags) => site.manta.post(`${dir}/commit`, { parts: listed });
  return { id, dir, etags, commit };
}

test('the listed parts become one object, with the headers given at the start', async () => {
  const { manta } = site;
  const whole = Buffer.concat([FULL_PART, FULL_PART, Buffer.from('end')]);
  const headers = { 'm-kept': 'yes', 'content-length': whole.length, 'content-md5': md5(whole) };
  const { dir, etags, commit } = await begin([FULL_PART, FULL_PART, 'end', 'unused'], headers);
  expect((await manta.get(dir)).names).toEqual(['0', '1', '2', '3']);
  expect((await manta.head(`${dir}/2`)).headers.etag).toBe(etags[2]);
  expect((await manta.head(objectPath)).status).toBe(404);

  const reply = await commit(etags.slice(0, 3));
  expect(reply.status).toBe(201);
  expect(reply.headers).toMatchObject({ location: objectPath, 'computed-md5': md5(whole) });

  const got = await manta.get(objectPath);
  expect([got.body.equals(whole), got.headers['m-kept']]).toEqual([true, 'yes']);
  const across = await manta.get(objectPath, { range: `bytes=${2 * FULL_PART.length - 2}-` });
  expect(across.body).toEqual(whole.subarray(-5));
  expect((await manta.get(dir)).names).toEqual([]);
  expect((await manta.get(`${dir}/state`)).json).toMatchObject({
    state: 'done',
    result: 'committed',
    targetObject: objectPath,
    partsMD5Summary: md5(etags.slice(0, 3).join('')),
  });
});

test('a commit can be repeated without undoing a later write, but not changed', async () => {
  const { manta } = site;
  const { dir, commit } = await begin(['first']);
  await commit();
  await manta.put(objectPath, 'later');

  expect((await commit()).status).toBe(201);
  expect((await commit([])).outcome).toBe(FINISHED);
  expect((await manta.post(`${dir}/abort`)).outcome).toBe(FINISHED);
  expect((await manta.put(`${dir}/0`, 'x')).outcome).toBe(FINISHED);
  expect((await manta.get(objectPath)).text).toBe('later');
});

test('an abort can be repeated, and leaves no object', async () => {
  const { manta } = site;
  const { dir, commit } = await begin(['part']);
  for (let i = 0; i < 2; i++) expect((await manta.post(`${dir}/abort`)).status).toBe(204);
  expect((await commit()).outcome).toBe(FINISHED);
  expect((await manta.get(`${dir}/state`)).json).toMatchObject({
    state: 'done',
    result: 'aborted',
  });
  expect((await manta.head(objectPath)).status).toBe(404);
});

test('a refused commit leaves the upload open', async () => {
  const { manta } = site;
  objectPath += '/file';
  const { dir, etags, commit } = await begin(['small', 'small'], { 'content-md5': md5('right') });
  expect((await commit()).outcome).toBe(INVALID);
  expect((await commit([randomUUID()])).outcome).toBe(INVALID);
  expect((await commit(etags.slice(0, 1))).outcome).toBe('404 DirectoryDoesNotExist');
  await manta.mkdir(objectPath.replace(/\/file$/, ''));
  expect((await commit(etags.slice(0, 1))).json.message).toMatch(/MD5/);

  const { etag } = (await manta.put(`${dir}/0`, 'right')).headers;
  expect((await commit([etag!])).status).toBe(201);
  expect((await manta.get(objectPath)).text).toBe('right');
});

test('no parts make an empty object', async () => {
  expect((await (await begin([])).commit()).headers['computed-md5']).toBe(md5(''));
  expect((await site.manta.get(objectPath)).headers['content-length']).toBe('0');
});

test('of a commit and a racing overwrite of its part, exactly one succeeds', async () => {
  const [, other] = site.spread(2);
  for (let round = 0; round < 10; round++) {
    const { dir, commit } = await begin(['listed']);
    const replies = await Promise.all([commit(), other!.put(`${dir}/0`, '')]);
    expect([`201,${FINISHED}`, `${INVALID},204`]).toContain(replies.map((r) => r.outcome).join());
  }
});

test('an upload is found by its id, and by walking the prefixes', async () => {
  const { manta } = site;
  const { id, dir } = await begin([]);
  const uploads = `/${manta.login}/uploads`;
  const redirect = await manta.head(`${uploads}/${id}/7`);
  expect([redirect.status, redirect.headers.location]).toEqual([301, `${dir}/7`]);
  expect((await manta.head(`${uploads}/${randomUUID()}`)).status).toBe(404);
  expect((await manta.get(`${uploads}?limit=1024`)).names).toContain(id.slice(0, 3));
  expect((await manta.get(`${uploads}/${id.slice(0, 3)}`)).names).toContain(id);
});

test('parts have rules of their own', async () => {
  const { manta } = site;
  const { dir } = await begin(['x']);
  for (const number of ['10000', '01', '-1', 'x']) {
    expect((await manta.put(`${dir}/${number}`, 'x')).outcome).toBe(INVALID);
  }
  expect((await manta.put(`${dir}/1`, 'x', { 'durability-level': 1 })).outcome).toBe(INVALID);
  expect((await manta.get(`${dir}/0`)).status).toBe(405);
  expect((await manta.delete(`${dir}/0`)).status).toBe(405);
});

test('an operator who insists can delete a part, and then its upload', async () => {
  const operator = await site.as('poseidon');
  const { dir } = await begin(['x']);
  expect((await operator.delete(`${dir}/0`)).status).toBe(422);
  expect((await operator.delete(`${dir}?allowMpuDeletes=true`)).outcome).toBe(
    '400 DirectoryNotEmpty',
  );
  expect((await operator.delete(`${dir}/0?allowMpuDeletes=true`)).status).toBe(204);
  expect((await operator.delete(`${dir}?allowMpuDeletes=true`)).status).toBe(204);
  expect((await site.manta.get(`${dir}/state`)).status).toBe(404);
});

test.each([
  [{ 'if-match': 'x' }, INVALID],
  [{ 'content-length': -1 }, INVALID],
  [{ 'm-split': 'a\r\nb: c' }, INVALID],
  [{ 'm-nested': {} }, INVALID],
  [{ 'durability-level': 99 }, '400 InvalidDurabilityLevel'],
  [{ 'm-long': 'x'.repeat(100_000) }, '413 RequestEntityTooLargeError'],
])('bad headers %# begin no upload', async (headers, outcome) => {
  expect((await create(headers)).outcome).toBe(outcome);
});

test('a body that is not JSON is refused', async () => {
  const { manta } = site;
  const reply = await manta.send('POST', `/${manta.login}/uploads`, {}, '{"objectPath":');
  expect(reply.outcome).toBe('400 InvalidContent');
});
