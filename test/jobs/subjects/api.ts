import { beforeAll, expect, test } from 'vitest';
import type { Person } from '../../access/person.ts';
import { waitFor } from '../../harness/index.ts';
import { Gate, Job, putAll, reduce } from '../job.ts';
import type { Site } from '../use-jobs.ts';

export function testApi(site: Site) {
  let user: Person;
  let inputs: string[];
  beforeAll(async () => {
    user = await site.newAccount();
    inputs = await putAll(user, 'in', ['one\n', 'two\n']);
  });

  test.each([
    [{}, 'phases'],
    [{ phases: [] }, 'phases'],
    [{ phases: [{ exec: '' }] }, 'phases[0].exec'],
    [{ phases: [{ exec: 'a\0b' }] }, 'phases[0].exec'],
    [{ phases: [{ exec: 'wc' }, { exec: 'wc', type: 'fold' }] }, 'phases[1].type'],
    [{ phases: [reduce('wc', { count: 129 })] }, 'phases[0].count'],
    [{ phases: [{ exec: 'wc', memory: 1000 }] }, 'phases[0].memory'],
    [{ phases: [{ exec: 'wc', assets: ['script.sh'] }] }, 'phases[0].assets[0]'],
    [{ phases: [{ exec: 'wc', image: 'newest' }] }, 'phases[0].image'],
    [{ phases: [{ exec: 'wc', colour: 'red' }] }, 'phases[0].colour'],
    [{ phases: [{ exec: 'wc' }], options: {} }, 'options'],
  ])('%j is refused, naming %s', async (definition, field) => {
    const reply = await user.post(`/${user.login}/jobs`, definition);
    expect(reply.outcome).toBe('400 InvalidJob');
    expect(reply.json.message).toContain(`${field}:`);
  });

  test('what is no JSON, or too long, is refused and leaves no job', async () => {
    const jobs = `/${user.login}/jobs`;
    expect((await user.send('POST', jobs, {}, '{')).outcome).toBe('400 InvalidContent');
    expect((await user.post(jobs, { phases: [{ exec: 'x'.repeat(100_000) }] })).status).toBe(413);
    expect((await user.get(jobs)).names).toEqual([]);
  });

  test('a job takes input until it is ended, is listed, and is archived', async () => {
    const job = await Job.create(user, ['cat'], 'my-job');
    const listed = async (query: string) => (await user.get(`/${user.login}/jobs${query}`)).names;
    for (const query of ['', '/live', '?state=running', '?state=', '?name=my-job']) {
      expect(await listed(query), query).toEqual([job.id]);
    }
    expect(await listed('?name=another')).toEqual([]);
    expect((await user.get(`/${user.login}/jobs?state=odd`)).outcome).toBe('400 InvalidParameter');

    await job.add([`${inputs[0]}\r`, '']);
    await waitFor(async () => (await job.list('out')).length === 1);
    expect(await job.status()).toMatchObject({ state: 'running', inputDone: false });
    await job.through(site.elsewhere(user)).add([inputs[1]!, `${user.stor}/missing`]);
    expect((await job.post('in/end')).status).toBe(202);
    expect((await job.add(inputs)).outcome).toBe('409 InvalidJobState');

    const { stats, texts } = await job.result();
    expect(texts).toEqual(['one\n', 'two\n']);
    expect(stats).toEqual({ errors: 1, outputs: 2, retries: 0, tasks: 3, tasksDone: 3 });
    expect(await job.list('in')).toEqual([...inputs, `${user.stor}/missing`]);
    expect((await job.post('cancel')).outcome).toBe('409 InvalidJobState');
    expect(await listed('?state=running')).toEqual([]);

    await waitFor(async () => (await job.status()).timeArchiveDone);
    expect((await user.get(`${job.path}/job.json`)).json).toEqual(await job.status());
    for (const report of ['in', 'out', 'fail', 'err']) {
      expect(await job.read(`${job.path}/${report}.txt`)).toBe((await job.get(report)).text);
    }
    expect(await user.run('mrm', '-r', job.path)).toMatchObject({ ok: true });
    expect(await listed('')).toEqual([]);
  });

  test("a job is not found in another's account, nor under an unknown id", async () => {
    const [job, other] = [await Job.create(user, ['cat']), await site.newAccount()];
    const status = (login: string, id: string) => `/${login}/jobs/${id}/live/status`;
    expect((await other.get(status(other.login, job.id))).outcome).toBe('404 ResourceNotFound');
    expect((await other.get(status(user.login, job.id))).status).toBe(403);
    expect((await user.get(status(user.login, 'nonsense'))).outcome).toBe('404 ResourceNotFound');

    const attach = `/${user.login}/medusa/attach/${job.id}/master`;
    expect((await user.get(attach)).outcome).toBe('400 ExpectedUpgrade');
    await job.post('cancel');
    const upgrade = {
      connection: 'upgrade',
      upgrade: 'websocket',
      'sec-websocket-key': `${'A'.repeat(22)}==`,
    };
    expect((await user.get(attach, upgrade)).outcome).toBe('409 InvalidJobState');
  });

  test('a PUT that offers an upgrade still has its body read', async () => {
    const offer = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
    expect((await user.put(`${user.stor}/offered`, 'whole', offer)).status).toBe(204);
    expect((await user.get(`${user.stor}/offered`)).text).toBe('whole');
  });

  test('a short job overtakes one whose tasks hold every slot', async () => {
    const gate = await Gate.create(user, 'hog');
    const hog = await Job.start(user, [gate.wait], Array(12).fill(inputs[0]));
    await gate.untilReachedBy(4);
    expect((await Job.run(user, ['cat'], inputs)).texts).toEqual(['one\n', 'two\n']);
    expect((await hog.status()).stats.tasksDone).toBe(0);
    await hog.post('cancel');
  });
}
