import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { Person } from '../../access/person.ts';
import { MANTA_TOOLS, runStockManta } from '../../clients/stock-manta.ts';
import { needs, waitFor } from '../../harness/index.ts';
import { Gate, putAll } from '../job.ts';
import { metricOf, type Site } from '../use-jobs.ts';

export function testStockClients(site: Site) {
  let user: Person;
  let books: string[];
  beforeAll(async () => {
    user = await site.newAccount();
    books = await putAll(user, 'book', ['the cat sat\non the mat\n', 'the dog\n', 'a cat\n']);
  });

  const mjob = (args: string[], inputs: string[] = []) =>
    runStockManta(user.variables, 'mjob', args, inputs.map((path) => `${path}\n`).join(''));
  const lines = (text: string) => text.split('\n').filter(Boolean);

  test('mjob counts words', async () => {
    const sum = `awk '{ l += $1; w += $2; c += $3 } END { print l, w, c }'`;
    const counted = await mjob(['create', '-o', '-m', 'wc', '-r', sum], books);
    expect(counted).toMatchObject({ status: 0, stdout: '4 10 37\n' });
  });

  test('three phases, with msplit sending each word to one of three reducers', async () => {
    const phases = [
      ...['-m', `tr ' ' '\\n' | msplit -n 3`],
      ...['--count=3', '-r', `sort | uniq -c | awk '{ print $2, $1 }'`],
      ...['--count=1', '-r', 'sort'],
    ];
    const { stdout, stderr } = await mjob(['create', '-o', ...phases], books);
    expect(lines(stdout), stderr).toEqual([
      'a 1',
      'cat 2',
      'dog 1',
      'mat 1',
      'on 1',
      'sat 1',
      'the 3',
    ]);
  });

  test('mjob lists all of more than 100 outputs', async () => {
    const numbers = Array.from({ length: 120 }, (_, n) => `${n}`);
    const inputs = await putAll(
      user,
      'number',
      numbers.map((n) => `${n}\n`),
    );
    const { stdout, stderr } = await mjob(['create', '-o', '-m', 'cat'], inputs);
    expect(lines(stdout).sort(), stderr).toEqual(numbers.sort());
  });

  test('a failing task is reported with its stderr, and the others go on', async () => {
    const script = 'grep cat || { echo "no cat in $MANTA_INPUT_OBJECT" >/dev/stderr; exit 3; }';
    const created = await mjob(['create', '-w', '-m', script], books);
    expect(created.status).toBe(1);
    const id = created.stdout.trim();

    const error = JSON.parse((await mjob(['errors', id])).stdout);
    expect(error).toEqual({
      phase: 0,
      what: `phase 0: input "${books[1]}"`,
      code: 'UserTaskError',
      message: 'user command exited with code 3',
      input: books[1],
      p0input: books[1],
      stderr: expect.stringContaining(`/jobs/${id}/stor${books[1]}.0.err.`),
    });
    expect((await user.get(error.stderr)).text).toBe(`no cat in ${books[1]}\n`);
    const live = `/${user.login}/jobs/${id}/live`;
    expect((await user.get(`${live}/fail`)).text).toBe(`${books[1]}\n`);
    expect(lines((await user.get(`${live}/out`)).text)).toHaveLength(2);
  });

  test('mjob cancel kills the tasks that are running', async () => {
    const gate = await Gate.create(user, 'never');
    const id = (await mjob(['create', '-m', gate.wait], books)).stdout.trim();
    await gate.untilReachedBy(1);
    expect((await mjob(['cancel', id])).status).toBe(0);
    expect(JSON.parse((await mjob(['get', id])).stdout)).toMatchObject({
      state: 'done',
      cancelled: true,
      stats: { outputs: 0, errors: 0 },
    });
    await waitFor(async () => (await metricOf(site.cluster, 'runner_attempts_running')) === 0);
  });

  test.runIf(needs('script', 'bsdutils'))('mlogin opens a shell on an object', async () => {
    const env = {
      ...site.elsewhere(user).variables,
      HOME: dirname(dirname(user.variables.MANTA_KEY!)),
      PATH: process.env.PATH,
      NODE: process.execPath,
      MLOGIN: join(MANTA_TOOLS, 'mlogin'),
      OBJECT: books[1],
    };
    const resize = '(until [ -e resize ]; do sleep 0.1; done; stty -F /dev/tty cols 99) &';
    const command = `stty rows 30 cols 77; ${resize} exec "$NODE" "$MLOGIN" "$OBJECT"`;
    const terminal = spawn('script', ['-qefc', command, '/dev/null'], {
      env,
      cwd: site.cluster.scratch,
    });
    const exited = once(terminal, 'exit');
    let screen = '';
    terminal.stdout.on('data', (chunk) => (screen += chunk));
    const untilShown = (text: string) =>
      waitFor(() => screen.includes(text)).catch(() => expect(screen).toContain(text));

    try {
      await untilShown('$ ');
      terminal.stdin.write('stty size; tr a-z A-Z <$MANTA_INPUT_FILE\n');
      await untilShown('30 77\r');
      await untilShown('THE DOG');
      await writeFile(join(site.cluster.scratch, 'resize'), '');
      terminal.stdin.write('until [ "$(stty size)" = "30 99" ]; do sleep 0.1; done; exit\n');
      await untilShown('remote process exited');
      expect(await exited).toEqual([0, null]);
    } finally {
      terminal.kill();
    }
  });
}
