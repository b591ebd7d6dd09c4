import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, chown, cp, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Person } from '../access/person.ts';
import { MOBULA, run, waitFor } from '../harness/index.ts';
import { Gate, Job, putAll, reduce } from './job.ts';
import { canRunJobs, useJobs } from './use-jobs.ts';

const LIMITS = { maxScratchMiB: 8, maxProcesses: 40, maxOutputMiB: 4 };
/** Who runs the runners, if these tests are run by root. */
const PLAIN_USER = process.getuid!() === 0 ? { uid: 54_321, gid: 54_321 } : undefined;

describe.runIf(canRunJobs)('a runner', () => {
  const site = useJobs(1, LIMITS);
  const { cluster } = site;
  let user: Person;
  const bytes = randomBytes(100_000);
  let input: string;
  let inputFile: string;

  beforeAll(async () => {
    user = await site.newAccount();
    [input] = (await putAll(user, 'input', [bytes])) as [string];
    inputFile = (await cluster.json('locate', input)).extents[0].copies[0].file;
  });

  /** Runs a script on the input. */
  async function task(exec: string, more: object = {}) {
    const { job, texts, errors } = await Job.run(user, [{ exec, ...more }], [input]);
    const [error] = errors;
    return { stdout: texts[0], error, stderr: error?.stderr && (await job.read(error.stderr)) };
  }

  /** Those of the host's processes whose command line holds `mark`. */
  async function processesWith(mark: string) {
    const { stdout } = await run('ps', ['-eww', '-o', 'uid=,args=']);
    return stdout.split('\n').filter((line) => line.includes(mark));
  }

  /** A runner of our own, beside the cluster's mako, and without root's powers. */
  async function serveRunner(name: string, settings: object) {
    const home = join(cluster.scratch, name);
    const nodeDir = (await cluster.instance('mako-1')).dataDir;
    await cp(dirname(MOBULA), join(home, 'dist'), { recursive: true });
    await writeFile(join(home, 'package.json'), '{"type": "module"}');
    const { domain, resolvers, secret } = await cluster.internals();
    const own = { name, node: 'mako-1', nodeDir, workDir: join(home, 'work'), logLevel: 'error' };
    const config = { domain, resolvers, secret, ...own, ...LIMITS, ...settings };
    await writeFile(join(home, 'runner.json'), JSON.stringify(config));
    if (PLAIN_USER) {
      // As when one user runs the whole cluster, the input belongs to the task's own uid.
      for (const path of [home, inputFile]) await chown(path, PLAIN_USER.uid, PLAIN_USER.gid);
      for (let path = nodeDir; path.startsWith(cluster.scratch); path = dirname(path)) {
        await chmod(path, 0o711);
      }
    }
    const child = spawn(
      process.execPath,
      ['dist/mobula.js', 'serve', 'runner', '--config=runner.json'],
      {
        ...PLAIN_USER,
        cwd: home,
        stdio: 'inherit',
      },
    );
    return async () => child.kill() && (await once(child, 'exit'));
  }

  function testConfinement() {
    test('its tasks have no privilege, inside or on the host', async () => {
      const gate = await Gate.create(user, randomBytes(8).toString('hex'));
      const status = `id -un; grep -E '^(CapEff|CapBnd|NoNewPrivs|Seccomp):' /proc/self/status | cut -f2`;
      const running = task(`${status}; unshare --user true || echo refused; ${gate.wait}`);
      await gate.untilReachedBy(1);
      const uids = (await processesWith(gate.wait.slice(-60))).map((line) => parseInt(line));
      await gate.open();
      expect(uids).not.toEqual([]);
      expect(uids).not.toContain(0);
      const none = '0'.repeat(16);
      expect((await running).stdout).toBe(`task\n${none}\n${none}\n1\n2\nrefused\n`);
    });

    test("they cannot reach the cluster's ports, and have no route at all", async () => {
      const urls = (await cluster.instances()).flatMap(({ metricsUrl }) => metricsUrl ?? []);
      expect((await run('curl', ['-sf', urls[0]!])).status).toBe(0);
      const knock = urls.map((url) => `curl -s ${url}; echo $?`).join(';');
      const network = `awk -F: 'NR > 2 { print $1 }' /proc/net/dev | tr -d ' '; sed 1d /proc/net/route`;
      expect((await task(`${knock}; ${network}`)).stdout).toBe(`${'7\n'.repeat(urls.length)}lo\n`);
    });

    test("they see none of the cluster's files, processes, descriptors or variables", async () => {
      const script = [
        `for p in "${cluster.dataDir}" "${MOBULA}" /stage /etc/shadow; do [ -e "$p" ] && echo $p; done`,
        'echo /proc/[0-9]*',
        'echo /proc/1/fd/*',
        `tr '\\0' '\\n' </proc/1/environ | cut -d= -f1 | grep -vi '^m\\(anta\\|c\\)_' | sort | xargs`,
      ];
      const { stdout } = await task(script.join('\n'));
      expect(stdout).toMatch(
        /^\/proc\/1 \/proc\/2\n(\/proc\/1\/fd\/[012]\s){3}HOME PATH PWD SHELL\n$/,
      );
    });

    test('they can change neither their input nor the system', async () => {
      const changes = [
        'chmod u+w "$MANTA_INPUT_FILE"',
        'chmod u+w /dev/stdin',
        'echo x >>"$MANTA_INPUT_FILE"',
        'echo x >>/proc/self/fd/0',
        'rm -f "$MANTA_INPUT_FILE"',
        ...['', '/usr', '/etc', '/dev', '/manta', '/assets', '/opt/mobula'].map(
          (at) => `touch ${at}/x`,
        ),
      ];
      const script = changes.map((change, index) => `(${change}) && echo ${index}`).join(';');
      expect((await task(`${script}; stat -c %s:%i "$MANTA_INPUT_FILE"`)).stdout).toBe(
        `${bytes.length}:${(await stat(inputFile)).ino}\n`,
      );
      expect(await readFile(inputFile)).toEqual(bytes);
    });

    test('memory is limited, for one process and for all together', async () => {
      const hold = (mib: number) => `{ head -c ${mib}M /dev/zero; sleep 600; } | tail`;
      for (const script of [hold(1024), `for i in 1 2 3 4; do ${hold(50)} & done; wait`]) {
        const { error } = await task(script, { memory: 128 });
        expect(error.message).toBe('user command ran out of memory (128 MiB)');
      }
    });

    test('processes are limited, and none outlives its task', async () => {
      const mark = `600.${Date.now()}`;
      const { stdout } = await task(
        `sh -c 'for i in $(seq 100); do setsid sleep ${mark} & done'; set /proc/[0-9]*; echo $#`,
      );
      expect(Number(stdout)).toBeGreaterThan(LIMITS.maxProcesses / 2);
      expect(Number(stdout)).toBeLessThanOrEqual(LIMITS.maxProcesses);
      expect(await processesWith(mark)).toEqual([]);
    });

    test('scratch space is limited, in bytes and in files', async () => {
      // The pipeline would exit with 0 even if a write failed.
      const fill = 'for d in ~ /tmp /dev/shm; do head -c 3M /dev/zero >$d/f; done | cat';
      for (const script of [fill, 'seq 10000 | xargs touch; sleep 600']) {
        const { error } = await task(script);
        expect(error?.message).toBe('user command ran out of scratch space (8 MiB)');
      }
      const { stdout } = await task('df -BM --output=size /tmp | tail -1');
      expect(stdout?.trim()).toBe(`${8 + 256}M`);
    });

    test('output is limited, on stdout and through the proxy, and stderr is cut', async () => {
      for (const script of ['yes', `yes | curl -s -T - $MANTA_URL${user.stor}/flood`]) {
        const { error } = await task(script);
        expect(error).toMatchObject({
          code: 'TaskKilledError',
          message: expect.stringContaining('4 MiB'),
        });
      }
      expect((await user.head(`${user.stor}/flood`)).status).toBe(404);
      const { stderr } = await task('{ yes | head -c 5M; echo last words; } >&2; false');
      expect([stderr.length, stderr.slice(-11)]).toEqual([1024 * 1024, 'last words\n']);
    });

    test('the tools work within the least memory, and an upload ends with its task', async () => {
      const late = `${user.stor}/late`;
      const upload = `{ echo start; touch begun; sleep 600; } | curl -s -T - $MANTA_URL${late}`;
      const script = `${upload} & until [ -e begun ]; do sleep 0.1; done; echo piped | mpipe`;
      expect(await task(script, { memory: 128 })).toMatchObject({ stdout: 'piped\n' });
      expect((await user.head(late)).status).toBe(404);
    });

    test("one job's scratch files are not there for the next", async () => {
      await task('touch ~/left /tmp/left');
      expect((await task('ls -A ~ /tmp | grep -c left; true')).stdout).toBe('0\n');
    });
  }

  describe("that is the cluster's own", testConfinement);

  test('that is killed takes its tasks with it', async () => {
    const mark = `600.${Date.now()}`;
    const job = await Job.start(user, [reduce(`sleep ${mark}`)]);
    await waitFor(async () => (await processesWith(mark)).some((line) => /\d sleep/.test(line)));
    process.kill((await cluster.instance('runner-1')).pid, 'SIGKILL');
    await job.post('cancel');
    await waitFor(async () => (await processesWith(mark)).length === 0);
    await waitFor(async () => (await Job.run(user, [reduce('true')])).stats.outputs === 1);
    await cluster.mobula('instance', 'stop', 'runner-1');
  });

  describe.runIf(PLAIN_USER)('that is not root', () => {
    let stop: () => Promise<unknown>;
    beforeAll(async () => {
      stop = await serveRunner('plain', {});
      await waitFor(() => task('true'));
    });
    afterAll(() => stop());
    testConfinement();
  });

  describe('with little patience', () => {
    let stop: () => Promise<unknown>;
    beforeAll(async () => {
      const times = { maxTaskMs: 3000, idleInputMs: 500, keepLiveMs: 500 };
      stop = await serveRunner('hasty', times);
    });
    afterAll(() => stop());

    test('limits time, ends idle input, and later leaves only the archive', async () => {
      const job = await waitFor(() => Job.create(user, [reduce('trap "" TERM; sleep 600')]));
      await waitFor(async () => (await job.get('status')).status === 404);
      expect((await user.get(`${job.path}/err.txt`)).json).toMatchObject({
        code: 'TaskKilledError',
        message: 'the task ran for its limit of 3 seconds',
      });
      const { stdout } = await user.run('mjob', 'get', job.id);
      expect(JSON.parse(stdout)).toMatchObject({ state: 'done', inputDone: true });
    });
  });

  test('without bubblewrap, makes the creation of a job fail with what to install', async () => {
    const stop = await serveRunner('bare', { bubblewrap: 'no-such-bwrap' });
    try {
      const create = () => user.post(`/${user.login}/jobs`, { phases: [reduce('true')] });
      await waitFor(async () => (await create()).text.includes('apt-get install bubblewrap'));
      expect((await create()).outcome).toBe('503 ServiceUnavailable');
    } finally {
      await stop();
    }
  });
});
