import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import { HARD_NAMES, inByteOrder, ORDERED_NAMES } from './hard-names.ts';
import { useManta } from './use-manta.ts';

const site = useManta({ webapis: 2 });
let dir: string;

beforeEach(async () => {
  dir = `${site.manta.stor}/${randomUUID()}`;
  expect((await site.manta.mkdir(dir)).status).toBe(204);
});

const fill = (names: string[]) =>
  Promise.all(names.map((name) => site.manta.put(`${dir}/${encodeURIComponent(name)}`, name)));

describe('the top level', () => {
  test('lists the same directories for every account, after an exclusive marker', async () => {
    const { manta } = site;
    const all = ['jobs', 'public', 'reports', 'stor', 'uploads'];
    expect((await manta.get(`/${manta.login}`)).names).toEqual(all);
    expect((await manta.get(`/${manta.login}?marker=reports&limit=1`)).names).toEqual(['stor']);
  });

  test.each(['stor', 'public', 'uploads'])('%s can be made again, but not removed', async (top) => {
    const { manta } = site;
    const path = `/${manta.login}/${top}`;
    expect((await manta.mkdir(path)).status).toBe(204);
    expect((await manta.put(path, 'x')).outcome).toBe('400 OperationNotAllowedOnRootDirectory');
    expect((await manta.delete(path)).outcome).toBe('400 OperationNotAllowedOnRootDirectory');
  });

  test('has no other directories', async () => {
    const { manta } = site;
    expect((await manta.mkdir(`/${manta.login}/other`)).outcome).toBe('404 ResourceNotFound');
    expect((await manta.get('/nobody/stor')).outcome).toBe('403 AccountDoesNotExist');
  });

  test('public is open to all, and stor to its owner', async () => {
    const { manta } = site;
    const nobody = manta.anonymous();
    const open = `/${manta.login}/public/open`;
    await manta.put(open, 'hello');

    const reply = await nobody.get(open);
    expect([reply.text, reply.headers['access-control-allow-origin']]).toEqual(['hello', '*']);
    expect((await nobody.get(`/${manta.login}/public`)).names).toContain('open');
    expect((await nobody.put(open, 'x')).outcome).toBe('403 AuthorizationFailed');
    expect((await nobody.get(dir)).outcome).toBe('403 AuthorizationFailed');
    expect((await nobody.get(`${dir}/missing`)).outcome).toBe('403 AuthorizationFailed');
    expect((await nobody.get(`/${manta.login}/public/../stor`)).status).toBe(400);
  });
});

describe('directories', () => {
  test('need a parent that is a directory', async () => {
    const { manta } = site;
    await fill(['file']);
    expect((await manta.mkdir(`${dir}/a/b`)).outcome).toBe('404 DirectoryDoesNotExist');
    expect((await manta.put(`${dir}/a/b`, 'x')).outcome).toBe('404 DirectoryDoesNotExist');
    expect((await manta.mkdir(`${dir}/file/b`)).outcome).toBe('400 ParentNotDirectory');
    expect((await manta.put(dir, 'x')).outcome).toBe('400 OperationNotAllowedOnDirectory');
  });

  test('are removed only when empty', async () => {
    const { manta } = site;
    await fill(['file']);
    expect((await manta.delete(dir)).outcome).toBe('400 DirectoryNotEmpty');
    await manta.delete(`${dir}/file`);
    expect((await manta.delete(dir)).status).toBe(204);
    expect((await manta.get(dir)).json.message).toBe(`${dir} was not found`);
    expect((await manta.put(`${dir}/late`, 'x')).outcome).toBe('404 DirectoryDoesNotExist');
  });

  test('can be made by many clients at once', async () => {
    const replies = await Promise.all(site.spread(20).map((manta) => manta.mkdir(`${dir}/new`)));
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([204]));
    expect((await site.manta.head(dir)).headers['result-set-size']).toBe('1');
  });

  test('keep their entries when made again with new headers', async () => {
    const { manta } = site;
    await fill(['file']);
    await manta.mkdir(dir, { 'm-colour': 'blue' });
    const reply = await manta.get(dir);
    expect([reply.names, reply.headers['m-colour']]).toEqual([['file'], 'blue']);
  });

  test('take the place of an object, unless a condition forbids it', async () => {
    const { manta } = site;
    await fill(['file']);
    expect((await manta.mkdir(`${dir}/file`, { 'if-none-match': '*' })).status).toBe(412);
    expect((await manta.mkdir(`${dir}/file`)).status).toBe(204);
    expect((await manta.get(dir)).lines).toMatchObject([{ name: 'file', type: 'directory' }]);
  });

  test('are never removed under a racing PUT', async () => {
    const [one, other] = site.spread(2);
    await Promise.all(
      Array.from({ length: 60 }, async (_, round) => {
        const racing = `${dir}/${round}`;
        await one!.mkdir(racing);
        if (round % 2) await one!.mkdir(`${racing}/warm`).then(() => one!.delete(`${racing}/warm`));
        const [put, removal] = await Promise.all([
          one!.mkdir(`${racing}/x`),
          other!.delete(racing),
        ]);

        expect(['204, 400 DirectoryNotEmpty', '404 DirectoryDoesNotExist, 204']).toContain(
          `${put.outcome}, ${removal.outcome}`,
        );
        expect((await one!.head(`${racing}/x`)).status).toBe(put.status === 204 ? 200 : 404);
      }),
    );
  });
});

describe('names', () => {
  test('are stored unchanged, listed, and fetched by the listed name', async () => {
    const { manta } = site;
    await fill(HARD_NAMES);
    const { names } = await manta.get(dir);
    expect(names).toEqual(inByteOrder(HARD_NAMES));
    for (const name of names) {
      expect((await manta.get(`${dir}/${encodeURIComponent(name)}`)).text).toBe(name);
      const page = await manta.get(`${dir}?limit=1&marker=${encodeURIComponent(name)}`);
      expect(page.names).toEqual([name]);
    }
  });

  test('keep a raw plus or hash, and lose repeated slashes', async () => {
    const { manta } = site;
    await manta.put(`${dir}//a+b#c/`, 'x');
    expect((await manta.get(dir)).names).toEqual(['a+b#c']);
  });

  test.each(['%00', '%ff', '%', '.', '%2e%2e', 'x'.repeat(2048)])(
    '%.12s is refused',
    async (bad) => {
      expect((await site.manta.put(`${dir}/${bad}`, 'x')).outcome).toBe('400 InvalidResource');
      expect((await site.manta.get(dir)).names).toEqual([]);
    },
  );

  test('may fill the limit with text that does not compress', async () => {
    const { manta } = site;
    const noise = Array.from({ length: 60 }, () => randomUUID()).join('');
    const name = noise.slice(0, 2048 - `${dir}/`.slice(manta.login.length + 2).length);
    expect((await manta.put(`${dir}/${name}`, 'x')).status).toBe(204);
    expect((await manta.get(dir)).names).toEqual([name]);
  });
});

describe('listings', () => {
  test('describe each entry', async () => {
    const { manta } = site;
    const { headers } = await manta.put(`${dir}/a`, 'hello', { 'content-type': 'text/plain' });
    await manta.mkdir(`${dir}/b`);

    const reply = await manta.get(dir);
    expect(reply.headers['content-type']).toBe('application/x-json-stream; type=directory');
    const mtime = expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/);
    const object = { size: 5, contentType: 'text/plain', contentMD5: headers['computed-md5'] };
    expect(reply.lines).toEqual([
      { name: 'a', type: 'object', mtime, etag: headers.etag, durability: 2, ...object },
      { name: 'b', type: 'directory', mtime },
    ]);
  });

  test('run in the order of UTF-8 bytes, either way', async () => {
    const { manta } = site;
    await fill(ORDERED_NAMES);
    expect((await manta.get(dir)).names).toEqual(ORDERED_NAMES);
    const reversed = await manta.get(`${dir}?sort_order=reverse&marker=o1`);
    expect(reversed.names).toEqual(['o1', 'o+', 'Z']);
  });

  test('sort by time and filter by type', async () => {
    const { manta } = site;
    for (const name of ['b', 'c']) await fill([name]);
    await manta.mkdir(`${dir}/a`);

    const { names, lines } = await manta.get(`${dir}?sort=mtime`);
    expect(names).toEqual(['a', 'c', 'b']);
    const list = async (query: string) => (await manta.get(`${dir}?${query}`)).names;
    expect(await list(`sort=mtime&marker=${lines[1].mtime}`)).toEqual(['c', 'b']);
    expect(await list(`sort=mtime&sort_order=reverse&marker=${lines[1].mtime}`)).toEqual([
      'c',
      'a',
    ]);
    expect(await list('dir')).toEqual(['a']);
    expect(await list('object=true')).toEqual(['b', 'c']);
    expect(await list('dir&obj')).toEqual(['a', 'b', 'c']);
  });

  test('come in pages, each with the full count', async () => {
    const { manta } = site;
    const names = Array.from({ length: 1100 }, (_, i) => String(i).padStart(4, '0'));
    for (let i = 0; i < names.length; i += 100) await fill(names.slice(i, i + 100));

    expect((await manta.get(dir)).names).toEqual(names.slice(0, 256));
    expect((await manta.get(`${dir}?limit=1024`)).names).toEqual(names.slice(0, 1024));
    const last = await manta.get(`${dir}?limit=1024&marker=1023`);
    expect([last.names, last.headers['result-set-size']]).toEqual([names.slice(1023), '1100']);
  });

  test.each([
    ['limit=0', '400 InvalidArgumentError'],
    ['limit=1025', '400 InvalidArgumentError'],
    ['limit=ten', '400 InvalidArgumentError'],
    ['marker=%00', '400 InvalidParameter'],
    ['sort=mtime&marker=never', '400 InvalidParameter'],
    ['sort=none', '403 QueryParameterForbidden'],
    ['skip_owner_check=true', '403 QueryParameterForbidden'],
  ])('refuse %s', async (query, outcome) => {
    expect((await site.manta.get(`${dir}?${query}`)).outcome).toBe(outcome);
  });
});
