import { beforeAll, expect, test } from 'vitest';
import type { Person } from '../../access/person.ts';
import { Job, reduce } from '../job.ts';
import type { Site } from '../use-jobs.ts';

export function testTaskTools(site: Site) {
  let user: Person;
  beforeAll(async () => {
    user = await site.newAccount();
  });

  test('a script stores, links, lists, reads and removes', async () => {
    await user.put(`/${user.login}/buckets/shelf`);
    const script = `set -eo pipefail
      d='~~/stor/a b/ü?%' o='~~/buckets/shelf/objects/x/../y z'
      echo page | mtee -p "$d/page.html" | mput "$o"
      mln "$d/page.html" ~~/stor/link
      mmkdir "$d/sub"
      seq 400000 > numbers
      mput -f numbers "$d"
      cat numbers | mput -p "$d/new/piped"
      mls "$d"
      mget "$d/numbers" "$d/new/piped" | cmp - <(cat numbers numbers)
      mget "$o"
      mrm -r '~~/stor/a b' "$o"
      mpipe ~~/stor/none/x < numbers 2>&1 | cut -d: -f3 || true`;
    const { texts, errors } = await Job.run(user, [reduce(script)]);
    expect(errors).toEqual([]);
    expect(texts).toEqual(['new/\nnumbers\npage.html\nsub/\npage\n DirectoryDoesNotExist\n']);
    expect((await user.get(user.stor)).names).toEqual(['link']);
    expect((await user.get(`${user.stor}/link`)).headers['content-type']).toBe('text/html');
  });

  test('msplit feeds maggr in the least memory that a task can have', async () => {
    const rows = `seq 60000 | awk '{ print $1 % 3, $1 }'`;
    const { texts, errors } = await Job.run(user, [
      reduce(`${rows} | msplit -z -i -d ' ' -n 3`, { memory: 128 }),
      reduce('gunzip | maggr -c1=key count,max', { memory: 128, count: 3 }),
    ]);
    expect(errors).toEqual([]);
    expect(texts).toEqual(['0 20000,60000\n', '1 20000,59998\n', '2 20000,59999\n']);
  });
}
