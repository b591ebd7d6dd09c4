import { createHash, randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Site } from './site.ts';

export function bucketsSuite(site: Site) {
  const read = async (Bucket: string, Key: string) =>
    (await site.s3.getObject({ Bucket, Key })).Body!.transformToString();

  test('keeps, restores and undeletes versions', async () => {
    const visitor = await site.visit('buckets/local');
    await visitor.press('New bucket');
    await visitor.page.getByLabel('Keep versions').check();
    await visitor.complete('Create', { Name: 'papers' });
    await visitor.sees('Versioning is on');
    await site.s3.putObject({ Bucket: 'papers', Key: 'a b+.txt', Body: 'first' });
    await visitor.upload({ 'a b+.txt': 'second' });
    await visitor.press('Replace');
    await visitor.complete('Replace');
    await visitor.sees('6 B', visitor.page.getByRole('table'));

    await visitor.press('Delete a b+.txt');
    await visitor.sees('you can bring objects back');
    await visitor.complete('Delete');
    await visitor.sees('Nothing here yet');
    await visitor.page.getByLabel('Show deleted').check();
    await visitor.link('a b+.txt Deleted').click();
    const oldest = visitor.dialog.getByRole('row').nth(3);
    const saved = await visitor.saved(() => visitor.press('Download this version', oldest));
    expect(saved.body.toString()).toBe('first');
    await visitor.press('Restore this version', oldest);
    await visitor.complete('Restore');
    expect(await visitor.region('Preview').textContent()).toBe('first');
    expect(await read('papers', 'a b+.txt')).toBe('first');
  });

  test('destroys nothing unshown once versioning is suspended', async () => {
    const [Bucket, Key] = ['paused', 'a.txt'];
    const turn = (Status: 'Enabled' | 'Suspended') =>
      site.s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status } });
    await site.s3.createBucket({ Bucket });
    await site.s3.putObject({ Bucket, Key, Body: 'from before versioning' });
    await turn('Enabled');
    const visitor = await site.visit(`buckets/local/${Bucket}`);
    await visitor.sees('Versioning is on');
    await visitor.press('Delete a.txt');
    await visitor.sees('you can bring objects back');
    await turn('Suspended');
    await visitor.submit('Delete');
    await visitor.sees('so this might not be undone');
    expect(await read(Bucket, Key)).toBe('from before versioning');

    await turn('Enabled');
    await site.s3.putObject({ Bucket, Key, Body: 'old' });
    await turn('Suspended');
    // The marker, and then the object that takes its place, are both the version "null".
    await site.s3.deleteObject({ Bucket, Key });
    await site.visit(`buckets/local/${Bucket}?open=${Key}`);
    const newest = visitor.dialog.getByRole('row').nth(1);
    await visitor.press('Delete this version', newest);
    await visitor.sees('This only marks a deletion');
    await site.s3.putObject({ Bucket, Key, Body: 'new' });
    await visitor.submit('Delete version');
    await visitor.sees('has changed since it was listed');
    await visitor.page.keyboard.press('Escape');

    await visitor.press('Restore this version');
    await visitor.submit('Restore');
    await visitor.sees('restoring could destroy another version');
    expect(await read(Bucket, Key)).toBe('new');

    await site.s3.deleteObject({ Bucket, Key });
    await site.visit(`buckets/local/${Bucket}?open=${Key}`);
    await visitor.press('Delete this version', newest);
    await visitor.complete('Delete version');
    expect(await read(Bucket, Key)).toBe('old');
  });

  test('stops deleting a folder when versioning is suspended midway', async () => {
    const Bucket = 'midway';
    const turn = (Status: 'Enabled' | 'Suspended') =>
      site.s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status } });
    await site.s3.createBucket({ Bucket });
    for (const Key of ['old/a', 'old/b'])
      await site.s3.putObject({ Bucket, Key, Body: 'only copy' });
    await turn('Enabled');
    const visitor = await site.visit(`buckets/local/${Bucket}`);
    await visitor.sees('Versioning is on');
    await visitor.press('Delete old');
    const release = await visitor.hold('DELETE', /old%2Fa$/, () =>
      visitor.submit('Delete', { 'Type "delete" to confirm': 'delete' }),
    );
    await turn('Suspended');
    await release();
    await visitor.sees('so this might not be undone');
    expect(await read(Bucket, 'old/b')).toBe('only copy');
  });

  test('pages through a bucket, and deletes only what is selected on the page', async () => {
    const Bucket = 'pages';
    await site.s3.createBucket({ Bucket });
    await site.s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
    const numbered = (length: number) =>
      Array.from({ length }, (_, index) => String(index).padStart(3, '0'));
    // The first page ends on a folder, whose name needs encoding and whose contents fill two pages.
    const first = numbered(99);
    const inside = numbered(101).map((name) => `a +%/${name}`);
    const last = ['a +%0', 'b'];
    const objects = `/local/buckets/${Bucket}/objects`;
    await Promise.all(
      [...first, ...inside, ...last].map((key) =>
        site.manta.put(`${objects}/${encodeURIComponent(key)}`, ''),
      ),
    );
    const visitor = await site.visit(`buckets/local/${Bucket}`);
    const shown = () => visitor.page.locator('tbody a').allTextContents();

    for (const withDeleted of [true, false]) {
      await visitor.page.getByLabel('Show deleted').setChecked(withDeleted);
      await visitor.link('000').waitFor();
      expect(await shown()).toEqual(['a +%', ...first]);
      await visitor.page.getByLabel('Select 000').check();
      await visitor.press('Next page');
      await visitor.link('b').waitFor();
      expect(await shown()).toEqual(last);
    }

    await visitor.page.getByLabel('Select b').check();
    await visitor.press('Delete 1 selected');
    await visitor.complete('Delete');
    await visitor.press('Previous page');
    await visitor.press('Delete a +%');
    await visitor.complete('Delete', { 'Type "delete" to confirm': 'delete' });

    expect((await site.manta.get(objects)).names).toEqual([...first, 'a +%0']);
  });

  test('reaches keys that a browser would take for paths', async () => {
    const Bucket = 'odd-keys';
    await site.s3.createBucket({ Bucket });
    const objects = `/local/buckets/${Bucket}/objects`;
    for (const key of ['.', '..', 'a/../b', 'b', '/lead', 'line\rbreak']) {
      await site.manta.put(`${objects}/${encodeURIComponent(key)}`, `<${key}>`);
    }
    const visitor = await site.visit(`buckets/local/${Bucket}`);
    await visitor.link('line\\u000dbreak').waitFor();
    expect((await visitor.saved(() => visitor.press('Download ..'))).body.toString()).toBe('<..>');

    for (const name of ['.', 'a'])
      await visitor.page.getByLabel(`Select ${name}`, { exact: true }).check();
    await visitor.press('Delete 2 selected');
    await visitor.complete('Delete', { 'Type "delete" to confirm': 'delete' });
    expect((await site.manta.get(objects)).names).toEqual(['..', '/lead', 'b', 'line\rbreak']);
  });

  test('sends a large file in parts, and sends a lost part again', async () => {
    await site.s3.createBucket({ Bucket: 'films' });
    const body = Buffer.alloc(32 * 2 ** 20 + 1, randomBytes(1001));
    const file = join(site.cluster.scratch, 'film.bin');
    await writeFile(file, body);
    const visitor = await site.visit('buckets/local/films');
    const browser = await visitor.page.context().newCDPSession(visitor.page);
    await browser.send('Network.enable');
    await browser.send('Network.setBlockedURLs', { urls: ['*partNumber=3'] });
    const lost = visitor.page.waitForEvent('requestfailed', (sent) =>
      sent.url().endsWith('partNumber=3'),
    );
    await visitor.upload(file);
    await lost;
    await browser.detach();
    await visitor.sees('Uploaded 1 file');

    const md5 = (bytes: Buffer) => createHash('md5').update(bytes).digest();
    const parts = [0, 1, 2].map((part) => md5(body.subarray(part * 2 ** 24, (part + 1) * 2 ** 24)));
    const { ETag } = await site.s3.headObject({ Bucket: 'films', Key: 'film.bin' });
    expect(ETag).toBe(`"${md5(Buffer.concat(parts)).toString('hex')}-3"`);
  });

  test('shows an operator the bucket of the account that is open, and no namesake', async () => {
    await site.s3.createBucket({ Bucket: 'twins' });
    await site.s3.putObject({ Bucket: 'twins', Key: 'local.txt', Body: 'x' });
    await site.operator.put('/poseidon/buckets/twins');
    await site.operator.put('/poseidon/buckets/twins/objects/own.txt', 'x');

    const visitor = await site.visit('buckets/local/twins', site.operator);
    await visitor.link('local.txt').waitFor();
    await visitor.go('buckets/poseidon/twins');
    await visitor.link('own.txt').waitFor();
    await site.s3.createBucket({ Bucket: 'only-local' });
    expect((await visitor.fetch('/s3/poseidon/only-local', { method: 'DELETE' })).status).toBe(403);
  });
}
