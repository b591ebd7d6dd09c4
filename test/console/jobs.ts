import { expect, test } from 'vitest';
import type { Site } from './site.ts';

export function jobsSuite(site: Site) {
  test('runs a job over a folder, for someone who came in by access key', async () => {
    const { path } = await site.folder('poems');
    await site.manta.put(`${path}/a%20b.txt`, 'one\ntwo\n');
    await site.manta.put(`${path}/c.txt`, 'three\n');

    const visitor = await site.stranger();
    await visitor.go('jobs/local');
    await visitor.signIn(site.env.AWS_ACCESS_KEY_ID!, site.env.AWS_SECRET_ACCESS_KEY!);
    await visitor.press('New job');
    await visitor.press('Add a phase');
    const commands = visitor.dialog.getByLabel('Command');
    await commands.nth(0).fill('wc -l');
    await commands.nth(1).fill("awk '{ sum += $1 } END { print sum }'");
    await visitor.complete('Run', { Name: 'count lines', Inputs: `${path}/` });

    expect(await visitor.region('Preview').textContent()).toBe('3\n');
    await visitor.sees('3 of 3');
    await visitor.link('Jobs').first().click();
    await visitor.sees('Done', visitor.page.getByRole('row', { name: 'count lines' }));
  });

  test("shows a failed task's stderr, and cancels a job", async () => {
    const visitor = await site.visit('jobs/local');
    await site.manta.put('/local/stor/fail', '');
    await site.manta.put('/local/stor/wait', '');
    await visitor.press('New job');
    await visitor.complete('Run', {
      Inputs: '~~/stor/fail\n~~/stor/wait',
      Command: '[[ $MANTA_INPUT_OBJECT == */wait ]] && sleep 600; echo "<no>" >&2; exit 3',
    });
    await visitor.sees('exited with code 3');
    await visitor.press('stderr');
    expect(await visitor.region('Preview').textContent()).toBe('<no>\n');
    await visitor.press('Close');

    await visitor.press('Cancel job');
    await visitor.complete('Cancel job');
    await visitor.sees(/^Cancelled$/);
  });

  test('closing the dialog while the inputs are listed starts no job', async () => {
    const { path } = await site.folder('unwanted');
    await site.manta.put(`${path}/a.txt`, 'x');
    const before = (await site.manta.get('/local/jobs')).names;
    const visitor = await site.visit('jobs/local');
    await visitor.press('New job');
    const release = await visitor.hold('GET', /\/unwanted\?/, () =>
      visitor.submit('Run', { Inputs: `${path}/`, Command: 'wc' }),
    );
    await visitor.page.keyboard.press('Escape');
    await release();
    await visitor.sees('Stopped before it finished');
    expect((await site.manta.get('/local/jobs')).names).toEqual(before);
  });

  test('closing the dialog while the inputs are sent cancels the job', async () => {
    await site.manta.put('/local/stor/regretted', 'x');
    const visitor = await site.visit('jobs/local');
    await visitor.press('New job');
    const release = await visitor.hold('POST', /\/live\/in$/, () =>
      visitor.submit('Run', { Name: 'regretted', Inputs: '~~/stor/regretted', Command: 'wc' }),
    );
    await visitor.press('Cancel');
    await release();
    await visitor.sees(/^Cancelled$/, visitor.page.getByRole('row', { name: 'regretted' }));
  });
}
