// What every page shares: its theme, its width, and what it shows when no answer comes.
import { expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import type { Site } from './site.ts';

const PHONE = { width: 390, height: 844 };

export function shellSuite(site: Site) {
  test('changes its theme, and remembers it', async () => {
    const visitor = await site.visit('files/local');
    const ink = () => visitor.page.locator('body').evaluate((body) => getComputedStyle(body).color);
    const light = await ink();
    await visitor.page.emulateMedia({ colorScheme: 'dark' });
    const dark = await ink();
    expect(dark).not.toBe(light);

    await visitor.press('Theme: system. Change to light');
    await waitFor(async () => (await ink()) === light);
    await visitor.page.emulateMedia({ colorScheme: 'light' });
    await visitor.press('Theme: light. Change to dark');
    await visitor.page.reload();
    expect(await ink()).toBe(dark);
    await visitor.press('Theme: dark. Change to system');
    await waitFor(async () => (await ink()) === light);
  });

  test('needs no sideways scrolling on a phone', async () => {
    const { path, route } = await site.folder('narrow');
    await site.manta.put(`${path}/${'long'.repeat(40)}.txt`, 'x');
    await site.s3.createBucket({ Bucket: 'long'.repeat(15) });
    const own = ['buckets', 'jobs', 'usage', 'keys', 'users', 'roles', 'policies'];
    const { page } = await site.visit(route, site.operator);
    const desktop = page.viewportSize()!;
    await page.setViewportSize(PHONE);
    try {
      for (const each of [
        route,
        ...own.map((id) => `${id}/local`),
        'cluster',
        'notices',
        'accounts',
      ]) {
        await site.visit(each, site.operator);
        await page.locator('main .page').waitFor();
        await page.getByRole('status', { name: 'Loading' }).first().waitFor({ state: 'detached' });
        const width = await page.evaluate('document.documentElement.scrollWidth');
        expect.soft(width, each).toBeLessThanOrEqual(PHONE.width);
      }
    } finally {
      await page.setViewportSize(desktop);
    }
  });

  test('says when the server cannot be reached, and keeps the session', async () => {
    const { path, route } = await site.folder('cut-off');
    await site.manta.put(`${path}/a.txt`, 'x');
    const visitor = await site.visit('keys/local');
    await visitor.region('Access keys').waitFor();
    await visitor.page.route('**/api/**', (request) => request.abort('connectionrefused'));
    try {
      await visitor.go(route);
      await visitor.sees('cut-off');
      await visitor.sees('The cluster cannot answer just now');
      await visitor.sees('The server did not answer');
    } finally {
      await visitor.page.unroute('**/api/**');
    }
    await visitor.press('Try again');
    await visitor.link('a.txt').waitFor();
  });
}
