import { randomBytes } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Site } from './site.ts';

const HARD_NAME = 'ü 写真 +%23&<b>.bin';

export function filesSuite(site: Site) {
  test('uploads, downloads and shares', async () => {
    const { path, route } = await site.folder('trip');
    const body = randomBytes(300_000);
    const visitor = await site.visit(route);
    await visitor.upload({ [HARD_NAME]: body, 'empty.txt': '' });
    await visitor.sees('Uploaded 2 files');
    expect(
      (await site.manta.get(`${path}/${encodeURIComponent(HARD_NAME)}`)).body.equals(body),
    ).toBe(true);
    expect((await site.manta.head(`${path}/empty.txt`)).headers['content-length']).toBe('0');

    const saved = await visitor.saved(() => visitor.press(`Download ${HARD_NAME}`));
    expect(saved.name).toBe('ü 写真 +%23&_b_.bin');
    expect(saved.body.equals(body)).toBe(true);

    const link = await visitor.share(HARD_NAME);
    const stranger = await site.stranger();
    expect(
      (await stranger.follow(link.replace(site.origins[0]!, site.origins[1]!))).body.equals(body),
    ).toBe(true);
  });

  test('takes a dropped folder, and leaves the metadata of one that exists', async () => {
    const { path, route } = await site.folder('drops');
    await site.manta.mkdir(`${path}/album`, { 'm-kept': 'yes' });
    const album = join(site.cluster.scratch, 'album');
    await mkdir(join(album, 'day 1'), { recursive: true });
    await writeFile(join(album, 'day 1/a.txt'), 'first');
    await writeFile(join(album, 'b.txt'), 'second');

    const visitor = await site.visit(route);
    await visitor.link('album').waitFor();
    // Playwright has no way to drag from the desktop, but the browser has.
    const browser = await visitor.page.context().newCDPSession(visitor.page);
    const drag = { x: 600, y: 400, data: { items: [], files: [album], dragOperationsMask: 1 } };
    await browser.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
    await browser.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
    await visitor.sees('Drop to upload');
    await browser.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
    await visitor.sees('Uploaded 2 files');

    expect((await site.manta.get(`${path}/album/day%201/a.txt`)).text).toBe('first');
    expect((await site.manta.head(`${path}/album`)).headers['m-kept']).toBe('yes');
  });

  test('replaces only when told to, and only what was asked about', async () => {
    const { path, route } = await site.folder('drafts');
    const stored = async () => (await site.manta.get(`${path}/a.txt`)).text;
    await site.manta.put(`${path}/a.txt`, 'mine');
    const visitor = await site.visit(route);

    await visitor.press('New folder');
    await visitor.submit('Create', { Name: 'a.txt' });
    await visitor.sees(`There is an object at ${path}/a.txt`);
    await visitor.press('Cancel');

    await visitor.upload({ 'a.txt': 'new' });
    await visitor.sees('Already there: 4 B');
    expect(await stored()).toBe('mine');

    await site.manta.put(`${path}/a.txt`, 'theirs');
    await visitor.press('Replace');
    await visitor.complete('Replace');
    await visitor.sees('Already there: 6 B');
    expect(await stored()).toBe('theirs');

    await visitor.press('Replace');
    await visitor.complete('Replace');
    await visitor.sees('Uploaded 1 file');
    expect(await stored()).toBe('new');
  });

  test('keeps what someone else writes while an upload is on its way', async () => {
    const { path, route } = await site.folder('rivals');
    const visitor = await site.visit(route);
    async function race(rival: string, act: () => Promise<unknown>) {
      const release = await visitor.hold('PUT', /\/rivals\/a\.txt$/, act);
      await site.manta.put(`${path}/a.txt`, rival);
      await release();
      await visitor.sees(`Already there: ${rival.length} B`);
      expect((await site.manta.get(`${path}/a.txt`)).text).toBe(rival);
    }
    await race('created', () => visitor.upload({ 'a.txt': 'new' }));
    await visitor.press('Replace');
    await race('replaced', () => visitor.complete('Replace'));
  });

  test('deletes only when confirmed, and only what was shown', async () => {
    const { path, route } = await site.folder('bin');
    await site.manta.mkdir(`${path}/old`);
    await site.manta.mkdir(`${path}/old/deep`);
    for (const name of ['a.txt', 'b.txt', 'old/deep/c.txt'])
      await site.manta.put(`${path}/${name}`, 'x');
    const names = async () => (await site.manta.get(path)).names;
    const visitor = await site.visit(route);

    // The focus starts on Cancel, and afterwards goes back to where it was.
    await visitor.press('Delete a.txt');
    await visitor.sees('This cannot be undone');
    await visitor.page.keyboard.press('Enter');
    await visitor.dialog.waitFor({ state: 'detached' });
    await visitor.page.keyboard.press('Enter');
    await visitor.sees('Delete a.txt?');
    await site.manta.put(`${path}/a.txt`, 'changed');
    await visitor.submit('Delete');
    await visitor.sees('has changed since it was listed');
    await visitor.page.keyboard.press('Escape');

    await visitor.page.getByLabel('Select old').check();
    await visitor.page.getByLabel('Select b.txt').check();
    await visitor.press('Delete 2 selected');
    await visitor.submit('Delete', { 'Type "delete" to confirm': 'yes' });
    await visitor.sees('Type "delete" to go on');
    expect(await names()).toEqual(['a.txt', 'b.txt', 'old']);
    await visitor.complete('Delete', { 'Type "delete" to confirm': 'delete' });
    expect(await names()).toEqual(['a.txt']);
  });

  test('forgets a search on going up from the default folder', async () => {
    const visitor = await site.visit('files/local');
    await visitor.page.getByLabel('Names that start with').fill('zzz');
    await visitor.sees('No name here starts with');
    await visitor.link('local').click();
    await visitor.link('public').waitFor();
    expect(await visitor.page.getByLabel('Names that start with').inputValue()).toBe('');
  });

  test('finds a top-level folder by its whole name', async () => {
    const visitor = await site.visit('files/local?path=');
    await visitor.link('public').waitFor();
    await visitor.page.getByLabel('Names that start with').fill('stor');
    await visitor.link('public').waitFor({ state: 'detached' });
    expect(await visitor.page.locator('tbody a').allTextContents()).toEqual(['stor']);
  });

  test('pages through a directory, finds names, and shows an object', async () => {
    const { path, route } = await site.folder('many');
    const names = Array.from({ length: 102 }, (_, index) => `n${String(index).padStart(3, '0')}`);
    const text = Buffer.from('\ufeffgrüße', 'utf16le');
    await Promise.all(
      names.map((name) => site.manta.put(`${path}/${name}`, text, { 'm-from': 'Ada' })),
    );
    const visitor = await site.visit(route);
    const shown = () => visitor.page.locator('tbody a').allTextContents();

    await visitor.sees('102 entries');
    expect(await shown()).toEqual(names.slice(0, 100));
    await visitor.press('Next page');
    await visitor.link('n100').waitFor();
    expect(await shown()).toEqual(['n100', 'n101']);
    await visitor.page.getByLabel('Names that start with').fill('n05');
    await visitor.link('n050').waitFor();
    expect(await shown()).toEqual(names.slice(50, 60));

    await visitor.link('n055').click();
    expect(await visitor.region('Preview').textContent()).toBe('grüße');
    await visitor.sees('Ada', visitor.dialog);
  });
}
