import { beforeAll, expect, test } from 'vitest';
import type { Person } from '../../access/person.ts';
import { waitFor } from '../../harness/index.ts';
import { Gate, Job, putAll, reduce } from '../job.ts';
import { metricOf, type Site } from '../use-jobs.ts';

const NUMBERS = Array.from({ length: 12 }, (_, n) => `${n}\n`);
/** Two runners, with two slots each. */
const SLOTS = 4;

export function testRecovery(site: Site) {
  const { cluster } = site;
  let user: Person;
  let inputs: string[];
  beforeAll(async () => {
    user = await site.newAccount();
    inputs = await putAll(user, 'number', NUMBERS);
  });

  /** Each task has emitted its output by the time that it waits, so any attempt that counted would show. */
  async function startAndHold(name: string) {
    const gate = await Gate.create(user, name);
    const emit = `curl -sf -T - -H 'X-Manta-Stream: stdout' $MANTA_URL${user.stor}/$SRANDOM`;
    const job = await Job.start(user, [`${emit} && ${gate.wait}`, reduce('sort -n')], inputs);
    await gate.untilReachedBy(SLOTS);
    return { gate, job };
  }

  async function expectWholeResult(job: Job) {
    const { texts, stats, errors } = await job.result();
    expect(errors).toEqual([]);
    expect(texts).toEqual([NUMBERS.join('')]);
    expect(stats).toMatchObject({ tasks: 13, tasksDone: 13, outputs: 1 });
    expect(stats.retries).toBeGreaterThanOrEqual(2);
  }

  test('a runner that is killed in mid-job changes nothing in the result', async () => {
    const { gate, job } = await startAndHold('killed');
    process.kill((await cluster.instance('runner-1')).pid, 'SIGKILL');
    await gate.open();
    await expectWholeResult(job);
  });

  test("a frozen runner's tasks go to another, and its own attempts never count", async () => {
    const { gate, job } = await startAndHold('frozen');
    const { pid } = await cluster.instance('runner-2');
    process.kill(pid, 'SIGSTOP');
    try {
      await gate.open();
      await expectWholeResult(job);
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    await waitFor(async () => (await metricOf(cluster, 'runner_attempts_running')) === 0);
    await expectWholeResult(job);
  });

  test('a job survives the death of the whole cluster', async () => {
    const { job } = await startAndHold('restart');
    await cluster.down('SIGKILL');
    await cluster.up();
    user = user.with({ MANTA_URL: (await cluster.instance('webapi-1')).url });
    await (await Gate.create(user, 'restart')).open();
    await expectWholeResult(job.through(user));
  });
}
