// What is stored stays data, and what other origins serve gets nothing from the console.
import { expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import type { Site } from './site.ts';

const MARK = "localStorage.setItem('ran', 'yes')";
const STORED = {
  'page.html': ['text/html', `<h1>Hello</h1><script>${MARK}</script>`],
  'drawing.svg': [
    'image/svg+xml',
    `<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"><script>${MARK}</script></svg>`,
  ],
} as const;

export function isolationSuite(site: Site) {
  test('stored HTML and SVG are shown and saved, and never run', async () => {
    const { path, route } = await site.folder('markup');
    const eager = { 'content-disposition': 'inline', 'cache-control': 'public, max-age=600' };
    for (const [name, [type, body]] of Object.entries(STORED)) {
      await site.manta.put(`${path}/${name}`, body, { 'content-type': type, ...eager });
    }
    await site.manta.put(`${path}/${encodeURIComponent('<img src=x>')}`, 'x');

    const visitor = await site.visit(`${route}&open=stor/markup/page.html`);
    const { page } = visitor;
    expect(await visitor.region('Preview').textContent()).toBe(STORED['page.html'][1]);
    await visitor.sees('public, max-age=600');
    await page.keyboard.press('Escape');
    await visitor.link('<img src=x>').waitFor();
    await visitor.link('drawing.svg').click();
    await waitFor(() => page.getByAltText('Preview').evaluate((image) => image.naturalWidth === 7));
    await page.keyboard.press('Escape');

    for (const [name, [, body]] of Object.entries(STORED)) {
      const link = await visitor.share(name);
      expect((await visitor.follow(link)).body.toString()).toBe(body);
      const { headers } = await fetch(link);
      expect(headers.get('content-security-policy')).toContain('sandbox');
      expect(headers.get('content-type')).not.toContain('html');
      expect(headers.get('cache-control')).toBe('no-store');
    }
    // The preview has just fetched this very URL, and no cache may answer for it.
    const again = `fetch('/api/manta${path}/page.html', { cache: 'force-cache' })`;
    expect(await page.evaluate(`${again}.then(({ status }) => status)`)).toBe(401);
    expect(await page.evaluate("localStorage.getItem('ran')")).toBeNull();
  });

  test('a page on the Manta port of the same host is nobody to the console', async () => {
    const { path, route } = await site.folder('neighbour');
    await site.manta.put(`${path}/a.txt`, 'x', { 'access-control-allow-origin': '*' });
    await site.manta.put('/local/public/page.html', '<h1>Hello</h1>', {
      'content-type': 'text/html',
    });
    const visitor = await site.visit(route);
    const { page, origin } = visitor;
    await visitor.link('a.txt').waitFor();
    expect(await page.context().cookies()).toEqual([]);

    // A link needs no session, so only the want of this header keeps a page from reading it.
    const shared = await fetch(await visitor.share('a.txt'), {
      headers: { origin: site.env.MANTA_URL! },
    });
    expect(await shared.text()).toBe('x');
    expect(shared.headers.get('stored-access-control-allow-origin')).toBe(site.env.MANTA_URL);
    expect(shared.headers.get('access-control-allow-origin')).toBeNull();

    await page.goto(`${site.env.MANTA_URL}/local/public/page.html`);
    expect(await visitor.secret()).toBeNull();
    const keys = '/_admin/accounts/local/access-keys';
    const before = (await site.manta.get(keys)).json;
    const attempt = (target: string, init: RequestInit) =>
      page.evaluate(
        ([url, options]) =>
          fetch(url, { ...options, credentials: 'include' }).then(
            () => 'read',
            () => 'refused',
          ),
        [`${origin}/api/manta${target}`, init] as const,
      );
    expect(await attempt(`${path}/a.txt`, {})).toBe('refused');
    expect(await attempt(`${path}/a.txt`, { method: 'DELETE' })).toBe('refused');
    await attempt(keys, { method: 'POST', mode: 'no-cors' });
    expect((await site.manta.get(keys)).json).toEqual(before);
    expect((await site.manta.head(`${path}/a.txt`)).status).toBe(200);

    const policy = (await fetch(origin)).headers.get('content-security-policy');
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  });

  test('a link reads its one target until it expires, and does nothing else', async () => {
    const { path, route } = await site.folder('links');
    for (const name of ['a', 'b']) await site.manta.put(`${path}/${name}`, name);
    const visitor = await site.visit(route);
    const ask = (target: string, lifetimeSeconds = 60) =>
      visitor.fetch('/links', {
        method: 'POST',
        body: JSON.stringify({ target, lifetimeSeconds }),
      });
    const make = async (target: string, lifetimeSeconds?: number) =>
      `${visitor.origin}/shared/b?signature=${(await (await ask(target, lifetimeSeconds)).json()).secret}`;

    const brief = await make(`/manta${path}/a`, 1);
    const link = await make(`/manta${path}/a`);
    expect(await (await fetch(link)).text()).toBe('a');
    for (const method of ['PUT', 'DELETE']) expect((await fetch(link, { method })).ok).toBe(false);
    expect((await site.manta.get(`${path}/a`)).text).toBe('a');
    expect(await (await fetch(link.slice(0, -1))).text()).toContain('this link is incomplete');
    expect((await fetch(await make('/manta/_admin/accounts/local/keys'))).status).toBe(403);
    expect((await ask('/session')).status).toBe(400);
    expect((await ask(`/manta${path}/a`, 8 * 86_400)).status).toBe(400);
    await waitFor(async () => (await (await fetch(brief)).text()).includes('this link expired'));
  });
}
