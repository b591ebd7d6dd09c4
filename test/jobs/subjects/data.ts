import { createHash, randomBytes } from 'node:crypto';
import { chmod, open } from 'node:fs/promises';
import { beforeAll, expect, test } from 'vitest';
import type { Person } from '../../access/person.ts';
import { waitFor } from '../../harness/index.ts';
import { encode, Job, putAll, reduce } from '../job.ts';
import { metricOf, type Site } from '../use-jobs.ts';

const md5sum = (bytes: Buffer) => `${createHash('md5').update(bytes).digest('hex')}  -\n`;

export function testData(site: Site) {
  let user: Person;
  let inputs: string[];
  beforeAll(async () => {
    user = await site.newAccount();
    inputs = await putAll(user, `it's "$odd" é`, ['one\n', 'two\n']);
  });

  test('tasks get the documented environment, and outputs the documented names', async () => {
    const map = 'printenv MANTA_{USER,JOB_ID,INPUT_OBJECT,INPUT_FILE,OUTPUT_BASE,NO_AUTH} HOME';
    const [input] = inputs;
    const { job, texts, outputs } = await Job.run(
      user,
      [`${map}; cat "$mc_input_file" -`],
      [input!],
    );
    const base = `${job.path}/stor${input}.0.`;
    const variables = [user.login, job.id, input, `/manta${input}`, base, 'true', '/root'];
    expect(texts).toEqual([[...variables, 'one', 'one', ''].join('\n')]);
    expect(outputs[0]!.slice(0, -36)).toBe(base);

    const reduced = await Job.run(user, [
      reduce('echo $MANTA_REDUCER; cat /dev/stdin', { count: 2 }),
    ]);
    expect(reduced.texts).toEqual(['0\n', '1\n']);
    expect(reduced.outputs[0]).toMatch(/\/stor\/reduce\.0\.[0-9a-f-]{36}$/);
  });

  test('assets can be run, and init prepares the instance', async () => {
    const [script] = await putAll(user, 'script', ['#!/bin/sh\ncat greeting -\n']);
    const phase = { assets: [script], init: 'printf "hello " >greeting', exec: `/assets${script}` };
    expect((await Job.run(user, [phase], inputs)).texts).toEqual(['hello one\n', 'hello two\n']);
  });

  test.each([
    [{ init: 'echo broken >&2; false' }, 'TaskInitError', 'init: user command exited with code 1'],
    [{ assets: ['/nobody/stor/gone'] }, 'TaskInitError', 'asset /nobody/stor/gone'],
    [{ disk: 1024 }, 'TaskInitError', 'not enough disk'],
    [{ image: '13.x' }, 'InvalidArgumentError', 'no image matches'],
  ])('a phase with %j fails with %s', async (more, code, message) => {
    const { job, errors } = await Job.run(user, [reduce('true', more)]);
    expect(errors).toMatchObject([
      { code, message: expect.stringContaining(message), what: 'phase 0: reduce' },
    ]);
    if ('init' in more) expect(await job.read(errors[0].stderr)).toBe('broken\n');
  });

  test.each([['cat'], [reduce('sort')]])('bad inputs to %j become errors', async (phase) => {
    const [secret] = await putAll(await site.newAccount(), 'secret', ['secret']);
    const expected = {
      [`${user.stor}/missing`]: 'ResourceNotFoundError',
      [`${user.stor}/../stor/x`]: 'ResourceNotFoundError',
      [`/${user.login}/buckets/none/objects/x`]: 'ResourceNotFoundError',
      'not a path': 'ResourceNotFoundError',
      [user.stor]: 'InvalidArgumentError',
      [secret!]: 'AuthorizationError',
      [`${secret}-or-not`]: 'AuthorizationError',
    };
    const { texts, errors } = await Job.run(user, [phase], [...Object.keys(expected), ...inputs]);
    expect(texts.join('')).toBe('one\ntwo\n');
    expect(Object.fromEntries(errors.map(({ input, code }) => [input, code]))).toEqual(expected);
  });

  test('inputs may be bucket objects, under any name', async () => {
    const objects = `/${user.login}/buckets/data/objects`;
    const names = ['a/b c', '../../../../up', 'n'.repeat(300)];
    await user.put(`/${user.login}/buckets/data`);
    for (const name of names) await user.put(`${objects}/${encodeURIComponent(name)}`, name);
    const paths = names.map((name) => `${objects}/${name}`);
    const { texts, errors } = await Job.run(user, ['mcat "$MANTA_INPUT_OBJECT"', 'cat'], paths);
    expect(texts, JSON.stringify(errors)).toEqual(names.sort());
  });

  test('intermediate objects are deleted once used, and nothing else is', async () => {
    const kept = `${user.stor}/kept`;
    const { job, outputs, texts } = await Job.run(
      user,
      ['mcat "$MANTA_INPUT_OBJECT"', 'msplit -n 1', reduce(`sort | mpipe ${kept}`), 'cat', 'cat'],
      inputs,
    );
    expect(texts).toEqual(['one\ntwo\n']);
    await waitFor(async () => (await job.stored()).length === 1);
    expect(await job.stored()).toEqual(outputs);
    for (const path of [kept, ...inputs]) expect((await user.head(encode(path))).status).toBe(200);
  });

  test('an intermediate object that is passed on by reference stays', async () => {
    const phases = ['cat', 'mcat "$MANTA_INPUT_OBJECT"'];
    const job = await Job.start(user, phases, inputs);
    await waitFor(async () => (await job.status()).timeArchiveDone);
    await waitFor(async () => (await metricOf(site.cluster, 'runner_attempts_running')) === 0);
    expect((await job.result()).texts).toEqual(['one\n', 'two\n']);
  });

  test('curl can emit outputs, but a failed task passes none on', async () => {
    const emit = (reducer: number) =>
      `curl -s -T - -H 'X-Manta-Stream: stdout' -H 'X-Manta-Reducer: ${reducer}' ` +
      `$MANTA_URL${user.stor}/$SRANDOM`;
    const map = `read word; ${emit(1)} <<<$word; ${emit(2)} <<<x >&2; [ $word = one ]`;
    const phases = [map, reduce('echo $MANTA_REDUCER $(cat)', { count: 2 })];
    const { job, texts, errors } = await Job.run(user, phases, inputs);
    expect(texts).toEqual(['0\n', '1 one\n']);
    expect(await job.read(errors[0].stderr)).toContain('there is no reducer 2');
  });

  test('a map task runs where the only copy is, and reads that very file', async () => {
    const bytes = randomBytes(300_000);
    const paths = [1, 2, 3, 4, 5, 6].map((n) => `${user.stor}/lone-${n}`);
    for (const path of paths) await user.put(path, bytes, { 'durability-level': 1 });
    const mounted = () => metricOf(site.cluster, 'runner_inputs_total{by="mount"}');
    const before = await mounted();
    // The first phase's output is too large to be held in memory.
    const { texts } = await Job.run(user, ['cat', 'md5sum'], paths);
    expect(texts).toEqual(paths.map(() => md5sum(bytes)));
    expect((await mounted()) - before).toBe(2 * paths.length);
  });

  test('no task sees a corrupt byte, though every copy has one', async () => {
    const bytes = randomBytes(300_000);
    const [path] = await putAll(user, 'damaged', [bytes]);
    const { extents } = await site.cluster.json('locate', path!);
    for (const [index, { file }] of extents[0].copies.entries()) {
      await chmod(file, 0o644);
      const copy = await open(file, 'r+');
      await copy.write('damage', 100_000 * (index + 1));
      await copy.close();
    }
    expect((await Job.run(user, ['md5sum'], [path!])).texts).toEqual([md5sum(bytes)]);
    expect((await Job.run(user, [reduce('md5sum')], [path!])).texts).toEqual([md5sum(bytes)]);
  });
}
