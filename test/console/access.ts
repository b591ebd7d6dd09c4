import { expect, test } from 'vitest';
import { s3Client } from '../s3/client.ts';
import type { Site } from './site.ts';
import type { Visitor } from './visitor.ts';

async function createKey(visitor: Visitor) {
  await visitor.press('Create access key');
  const id = await visitor.dialog.getByLabel('Access key ID').inputValue();
  const secret = await visitor.dialog.getByLabel('Secret access key').inputValue();
  await visitor.press('Done');
  return { id, secret };
}

export function accessSuite(site: Site) {
  test('creates a key that S3 takes, and removes it', async () => {
    const visitor = await site.visit('keys/local');
    const { id, secret } = await createKey(visitor);
    const s3 = s3Client({ ...site.env, AWS_ACCESS_KEY_ID: id, AWS_SECRET_ACCESS_KEY: secret });
    expect((await s3.listBuckets()).Owner!.DisplayName).toBe('local');

    await visitor.press(`Remove ${id}`);
    await visitor.complete('Remove');
    await expect(s3.listBuckets()).rejects.toMatchObject({ name: 'InvalidAccessKeyId' });

    await visitor.press('Add SSH key');
    await visitor.submit('Add', { 'Public key': '-----BEGIN OPENSSH PRIVATE KEY-----' });
    await visitor.sees('That is a private key, so it was not sent');
  });

  test('gives a subuser one folder to read, and the console gives it no more', async () => {
    const { path, route } = await site.folder('lent');
    await site.manta.put(`${path}/menu.txt`, 'soup');
    await site.manta.put('/local/stor/diary.txt', 'private');

    const owner = await site.visit('policies/local');
    await owner.press('New policy');
    await owner.submit('Save', { Name: 'lend', Rules: 'CAN fly' });
    await owner.sees(/fly/, owner.page.getByRole('alert'));
    await owner.complete('Save', { Rules: `CAN getobject, getdirectory ${path}*\n` });
    await owner.link('Subusers').click();
    await owner.press('New subuser');
    await owner.complete('Create', { Login: 'bob' });
    await owner.link('bob').click();
    const { id, secret } = await createKey(owner);
    await owner.link('Roles').click();
    await owner.press('New role');
    await owner.complete('Create', { Name: 'borrowers' });
    await owner.press('Add member');
    await owner.complete('Add', { Login: 'bob' });
    await owner.press('Attach policy');
    await owner.dialog.getByLabel('Policy').selectOption('lend');
    await owner.complete('Attach');

    const bob = await site.stranger();
    await bob.go('');
    await bob.signIn(id, secret);
    await bob.sees('You do not have access');
    expect(await bob.link('Keys').count()).toBe(0);
    await bob.press('Go to');
    await bob.complete('Go', { Path: '~~/stor/lent/menu.txt' });
    expect(await bob.region('Preview').textContent()).toBe('soup');
    await bob.go(route);
    await bob.press('Delete menu.txt');
    await bob.submit('Delete');
    await bob.sees('local/bob may not deleteobject');

    expect(
      (await bob.fetch('/manta/_admin/accounts/local/access-keys', { method: 'POST' })).status,
    ).toBe(403);
    const wish = JSON.stringify({ target: '/manta/local/stor/diary.txt', lifetimeSeconds: 60 });
    const link = await (await bob.fetch('/links', { method: 'POST', body: wish })).json();
    expect((await fetch(`${bob.origin}/shared/x?signature=${link.secret}`)).status).toBe(403);
  });

  test('a subuser who may only write is asked, and can then replace', async () => {
    const { path, route } = await site.folder('inbox');
    await site.s3.createBucket({ Bucket: 'inbox' });
    const objects = '/local/buckets/inbox/objects';
    const account = '/_admin/accounts/local';
    const rules = [`CAN putobject ${path}/*, ${objects}/*`];
    await site.manta.put(`${account}/policies/post`, JSON.stringify({ rules }));
    await site.manta.post(`${account}/users`, { login: 'courier' });
    await site.manta.post(`${account}/roles`, { name: 'couriers' });
    await site.manta.put(`${account}/roles/couriers/policies/post`);
    await site.manta.put(`${account}/roles/couriers/users/courier`, '{"default": true}');
    const { id, secret } = (await site.manta.post(`${account}/users/courier/access-keys`)).json;

    const visitor = await site.stranger();
    await visitor.go('');
    await visitor.signIn(id, secret);
    await visitor.sees('Signed in as local/courier');
    for (const [folder, page] of [
      [path, route],
      [objects, 'buckets/local/inbox'],
    ] as const) {
      await site.manta.put(`${folder}/a.txt`, 'old');
      await visitor.go(page);
      await visitor.page.reload();
      await visitor.upload({ 'a.txt': 'new' });
      await visitor.sees('Already there: something that you may not read');
      expect((await site.manta.get(`${folder}/a.txt`)).text).toBe('old');
      await visitor.press('Replace');
      await visitor.complete('Replace');
      await visitor.sees('Uploaded 1 file');
      expect((await site.manta.get(`${folder}/a.txt`)).text).toBe('new');
    }
  });

  test('a double click creates one key', async () => {
    const keys = async () => (await site.manta.get('/_admin/accounts/local/access-keys')).json;
    const before = await keys();
    const visitor = await site.visit('keys/local');
    await visitor.page.getByRole('button', { name: 'Create access key' }).dblclick();
    await visitor.press('Done');
    expect(await keys()).toHaveLength(before.length + 1);
  });

  test('does not save a policy over rules that it never showed', async () => {
    const policies = '/_admin/accounts/local/policies';
    const set = (...rules: string[]) =>
      site.manta.put(`${policies}/shared`, JSON.stringify({ rules }));
    const stored = async () => (await site.manta.get(policies)).json;
    await set('CAN getobject', 'CAN deleteobject');
    const visitor = await site.visit('policies/local');
    await visitor.press('Edit shared');
    await set('CAN getobject');
    await visitor.submit('Save');
    await visitor.sees('has changed since you opened it');
    expect(await stored()).toContainEqual({ name: 'shared', rules: ['CAN getobject'] });

    await visitor.press('Cancel');
    await visitor.sees(/^CAN getobject$/);
    await visitor.press('Edit shared');
    await visitor.complete('Save', { Rules: 'CAN putobject' });
    expect(await stored()).toContainEqual({ name: 'shared', rules: ['CAN putobject'] });
  });

  test('an operator creates an account and sets its quota', async () => {
    const visitor = await site.visit('accounts', site.operator);
    await visitor.press('New account');
    await visitor.complete('Create', { Login: 'ada' });
    await visitor.link('Usage').click();
    await visitor.press('Quota and settings');
    await visitor.complete('Save', { 'Storage quota': '1 KiB' });
    await visitor.link('Files').click();
    await visitor.upload({ 'big.txt': 'x'.repeat(2000), 'small.txt': 'x'.repeat(256) });
    await visitor.sees('Uploaded 1 file; 1 failed');
    await visitor.sees('past its quota');
    await visitor.link('Usage').click();
    await visitor.sees('25% of 1 KiB');
  });

  test("blocking an account stops an operator's shared links, but not its downloads", async () => {
    await site.operator.post('/_admin/accounts', { login: 'eve' });
    await site.operator.put('/eve/stor/a.txt', 'file');
    await site.operator.put('/eve/buckets/eves');
    await site.operator.put('/eve/buckets/eves/objects/b.txt', 'object');
    const visitor = await site.visit('buckets/eve/eves', site.operator);
    const links = [await visitor.share('b.txt')];
    await visitor.go('files/eve');
    links.push(await visitor.share('a.txt'));
    const statuses = () => Promise.all(links.map(async (link) => (await fetch(link)).status));
    expect(await statuses()).toEqual([200, 200]);

    await visitor.fetch('/manta/_admin/accounts/eve', {
      method: 'PATCH',
      body: '{"blocked": true}',
    });
    expect(await statuses()).toEqual([403, 403]);
    const saved = await visitor.saved(() => visitor.press('Download a.txt'));
    expect(saved.body.toString()).toBe('file');

    const body = JSON.stringify({
      target: '/manta/eve/stor/a.txt',
      lifetimeSeconds: 301,
      isForOwnUse: true,
    });
    expect((await visitor.fetch('/links', { method: 'POST', body })).status).toBe(400);

    await visitor.press('Share a.txt');
    await visitor.complete('Create link');
    await visitor.sees('stops while the account eve is blocked');
  });
}
