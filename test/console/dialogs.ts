// A dialog that is closed while it looks at something goes no further.
import { expect, test } from 'vitest';
import type { Site } from './site.ts';
import type { Visitor } from './visitor.ts';

async function cancelDuring(
  visitor: Visitor,
  method: string,
  url: RegExp,
  act: () => Promise<unknown>,
) {
  const release = await visitor.hold(method, url, act);
  await visitor.press('Cancel');
  await release();
  await visitor.sees('Stopped before it finished');
}

export function dialogsSuite(site: Site) {
  test('makes no folder', async () => {
    const { path, route } = await site.folder('unmade');
    const visitor = await site.visit(route);
    await visitor.press('New folder');
    await cancelDuring(visitor, 'HEAD', /\/unmade\/new$/, () =>
      visitor.submit('Create', { Name: 'new' }),
    );
    expect((await site.manta.head(`${path}/new`)).status).toBe(404);
  });

  test('shows no link', async () => {
    const { path, route } = await site.folder('unshared');
    await site.manta.put(`${path}/a.txt`, 'x');
    const visitor = await site.visit(route);
    await visitor.press('Share a.txt');
    await cancelDuring(visitor, 'POST', /\/api\/links$/, () => visitor.submit('Create link'));
    expect(await visitor.dialog.count()).toBe(0);
  });

  test('saves no policy', async () => {
    const policies = '/_admin/accounts/local/policies';
    const before = (await site.manta.get(policies)).json;
    const visitor = await site.visit('policies/local');
    await visitor.press('New policy');
    await visitor.page.getByRole('status', { name: 'Loading' }).waitFor({ state: 'detached' });
    await cancelDuring(visitor, 'GET', /\/policies$/, () =>
      visitor.submit('Save', { Name: 'unsaved', Rules: 'CAN getobject' }),
    );
    expect((await site.manta.get(policies)).json).toEqual(before);
  });

  test('restores no version', async () => {
    const [Bucket, Key] = ['unrestored', 'a.txt'];
    await site.s3.createBucket({ Bucket });
    await site.s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
    for (const Body of ['old', 'new']) await site.s3.putObject({ Bucket, Key, Body });
    const visitor = await site.visit(`buckets/local/${Bucket}?open=${Key}`);
    await visitor.press('Restore this version');
    await cancelDuring(visitor, 'GET', /\?versioning$/, () => visitor.submit('Restore'));
    expect((await site.manta.get(`/local/buckets/${Bucket}/objects/${Key}`)).text).toBe('new');
  });
}
