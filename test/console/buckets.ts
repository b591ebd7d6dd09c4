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
