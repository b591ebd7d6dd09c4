import { beforeEach, expect, test } from 'vitest';
import type { Person } from '../../access/person.ts';
import { waitFor } from '../../harness/index.ts';
import { Job, putAll, reduce } from '../job.ts';
import type { Site } from '../use-jobs.ts';

const BOB = { type: 'user', login: 'bob', default: true };
const JOB_RULE = 'CAN createjob, getjob, managejob, getobject, putobject, putdirectory';

/** Prints the status of a request through the proxy. */
const ask = (path: string, options = '') =>
  `curl -s -o /dev/null -w '%{http_code} ' ${options} $MANTA_URL${path}`;

export function testRights(site: Site) {
  let owner: Person;
  let bob: Person;
  beforeEach(async () => {
    owner = await site.newAccount();
    bob = await site.newUser(owner, 'bob');
  });

  const tag = (path: string, role: string) =>
    owner.update(`${path}?metadata=true`, { 'role-tag': role });

  test('a subuser needs the rights to create a job, and to store its results', async () => {
    const create = async () =>
      (await bob.post(`/${bob.login}/jobs`, { phases: [{ exec: 'wc' }] })).outcome;
    await site.newRole(owner, 'starters', { members: [BOB], rules: ['CAN createjob'] });
    expect(await create()).toBe('403 NoMatchingRoleTag');
    await tag(`/${owner.login}/jobs`, 'starters');
    expect(await create()).toBe('403 MissingPermission');
  });

  test("tasks have their creator's rights and no more, with fromjob true", async () => {
    await site.newRole(owner, 'workers', { members: [BOB], rules: [JOB_RULE] });
    await site.newRole(owner, 'machines', {
      members: [BOB],
      rules: ['CAN getobject WHEN fromjob = true'],
    });
    await tag(`/${owner.login}/jobs`, 'workers');
    const [forJobs, untagged] = await putAll(owner, 'file', ['for jobs', 'untagged']);
    await tag(forJobs!, 'machines');
    expect((await bob.get(forJobs!)).status).toBe(403);

    const script = `cat; echo; ${ask(forJobs!)}; ${ask(untagged!)}`;
    const { texts, errors } = await Job.run(bob, [script], [forJobs!, untagged!]);
    expect(texts).toEqual(['for jobs\n200 403 ']);
    expect(errors).toMatchObject([{ code: 'AuthorizationError', input: untagged }]);
  });

  test('a task can get nothing that would outlive it', async () => {
    const script = [
      ask(owner.stor),
      ask(`/${owner.login}/tokens`, '-X POST'),
      ask(`/_admin/accounts/${owner.login}/keys`),
      ask('', `--request-target http://localhost/${owner.login}/stor`),
    ];
    expect((await Job.run(owner, [reduce(script.join(';'))])).texts).toEqual(['200 403 403 400 ']);
  });

  test('a right that is revoked is lost to a task that is running', async () => {
    await site.newRole(owner, 'workers', { members: [BOB], rules: [JOB_RULE] });
    for (const top of ['jobs', 'stor']) await tag(`/${owner.login}/${top}`, 'workers');
    const [file] = await putAll(bob, 'file', ['text']);
    const read = `curl -sf $MANTA_URL${file}`;
    const script = `${read}; ${ask(`${file}.seen`, '-X PUT -d x')}; until ${ask(file!)} | grep 403; do sleep 0.2; done`;
    const job = await Job.start(bob, [reduce(script)]);

    await waitFor(async () => (await owner.head(`${file}.seen`)).status === 200);
    expect((await owner.admin('DELETE', `/${owner.login}/users/bob`)).status).toBe(204);
    expect((await job.through(owner).result()).texts).toEqual(['text204 403 \n']);
  });
}
