import { expect, test } from 'vitest';
import { waitFor } from '../harness/index.ts';
import type { Site } from './site.ts';

export function clusterSuite(site: Site) {
  test('a stopped node turns red, the doctor names it, and it turns green again', async () => {
    const visitor = await site.visit('cluster', site.operator);
    const node = visitor.page.getByRole('button', { name: /^mako-3:/ });
    async function colourWhen(health: string) {
      await visitor.page.getByRole('button', { name: `mako-3: ${health}` }).waitFor();
      return node.evaluate((each) => getComputedStyle(each, '::before').backgroundColor);
    }
    const computed = (name: string) =>
      visitor.page.locator('body').evaluate((body, variable) => {
        const probe = body.appendChild(body.ownerDocument.createElement('span'));
        probe.style.color = `var(${variable})`;
        const { color } = getComputedStyle(probe);
        probe.remove();
        return color;
      }, name);
    const [green, red] = [await computed('--good'), await computed('--bad')];
    expect(green).not.toBe(red);
    expect(await colourWhen('up')).toBe(green);
    await visitor.sees(/iB free · /, visitor.region('Capacity'));

    await site.cluster.mobula('instance', 'stop', 'mako-3');
    try {
      expect(await colourWhen('stopped')).toBe(red);
      await waitFor(async () => {
        await site.manta.head('/local/stor');
        return /[1-9][\d.]* m?s/.test(
          await visitor.region('Latency').locator('strong').first().innerText(),
        );
      });
      await visitor.link('Ask the doctor').click();
      await visitor.page.getByRole('heading', { name: /mako-3/ }).waitFor();
    } finally {
      await site.cluster.mobula('instance', 'start', 'mako-3');
    }
    await visitor.link('Overview').click();
    expect(await colourWhen('up')).toBe(green);
  });

  test('posts a notice, and closes it', async () => {
    const visitor = await site.visit('notices', site.operator);
    await visitor.press('New notice');
    await visitor.complete('Post', { Synopsis: 'Rack 4 moves <today>' });
    await visitor.link('Overview').click();
    await visitor.sees('Rack 4 moves <today>', visitor.page.getByRole('note'));
    await visitor.link('Notices').click();
    await visitor.press('Close notice');
    await visitor.complete('Close notice');
    expect((await site.operator.get('/_admin/notices?state=active')).json.notices).toEqual([]);
  });

  test("draws a request's trace", async () => {
    const { headers } = await site.manta.put('/local/stor/traced.txt', 'x');
    const visitor = await site.visit('trace', site.operator);
    await visitor.page.getByLabel('Request ID').fill(String(headers['x-request-id']));
    await visitor.press('Trace');
    await visitor.sees('PUT /local/stor/traced.txt');
    for (const service of [/^webapi-1/, /^mako-\d/, /^moray-1/]) {
      await visitor.sees(service, visitor.region('Timeline'));
    }
  });

  test("a plain user reaches no operator's data", async () => {
    const { headers } = await site.operator.put('/poseidon/stor/operators-only.txt', 'x');
    const id = String(headers['x-request-id']);
    const { json: notice } = await site.operator.post('/_admin/notices', { synopsis: 'Quiet' });

    const visitor = await site.visit('files/local');
    await visitor.link('Keys').waitFor();
    expect(await visitor.page.getByRole('group', { name: 'Cluster' }).count()).toBe(0);
    const titles = {
      cluster: 'Cluster',
      doctor: 'Doctor',
      notices: 'Notices',
      accounts: 'Accounts',
    };
    for (const [route, title] of Object.entries({ ...titles, [`trace/${id}`]: 'Traces' })) {
      await visitor.go(route);
      await visitor.page.getByRole('heading', { name: title, level: 1 }).waitFor();
      await visitor.sees('You do not have access');
    }

    const operator = await site.visit('accounts', site.operator);
    const routes = [
      'cluster',
      'doctor',
      'notices',
      `notices/${notice.id}`,
      `traces/${id}`,
      'accounts',
      'accounts/poseidon/access-keys',
    ];
    for (const target of [...routes.map((route) => `/_admin/${route}`), '/poseidon/stor']) {
      expect((await visitor.fetch(`/manta${target}`)).status, target).toBe(403);
      if (!target.endsWith('doctor'))
        expect((await operator.fetch(`/manta${target}`)).status, target).toBe(200);
    }
    const promotion = { method: 'PATCH', body: '{"operator": true}' };
    expect((await visitor.fetch('/manta/_admin/accounts/local', promotion)).status).toBe(403);
  });
}
