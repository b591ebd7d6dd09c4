// Times compute jobs on the default cluster, and watches every process's memory.
// Usage: npm run bench:jobs [-- small] [grep] [many] [--inputs N] [--seconds N]
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { MantaHttp } from '../clients/manta-http.ts';
import { startCluster } from '../harness/cluster.ts';
import { waitFor } from '../harness/conditions.ts';
import { run } from '../harness/run.ts';
import { Job, type Phase, putAll, reduce } from '../jobs/job.ts';
import { cpuMicros } from './versus/processes.ts';

const MIB = 1024 * 1024;
const SMALL_INPUTS = 2000;
const SMALL_TEXT = 'word '.repeat(200);
const [GREP_FILES, GREP_FILE_MIB, GREP_ROUNDS] = [16, 64, 5];
/** A fixed text, and a pattern that has none. */
const PATTERNS = ['grep -c needle', `grep -cE '[a-z]{6} [0-9]+'`];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    inputs: { type: 'string', default: '100000' },
    seconds: { type: 'string', default: 'Infinity' },
  },
});
const benchmarks = { small, grep, many };
const chosen = positionals.length > 0 ? positionals : Object.keys(benchmarks);
const unknown = chosen.find((name) => !(name in benchmarks));
if (unknown) throw new Error(`${unknown} is none of ${Object.keys(benchmarks).join(', ')}`);

const cluster = await startCluster({ runners: true });
const manta = new MantaHttp(await cluster.env());
const instances = await cluster.instances();
const tiers = new Map(instances.map(({ pid, service }) => [pid, service]));
try {
  console.log(`An idle runner holds ${anonymousMiB((await cluster.instance('runner-1')).pid)} MiB`);
  // The first job also pays for loading the runners' code.
  await Job.run(manta, [reduce('true', { count: 6 })]);
  for (const name of chosen) await benchmarks[name as keyof typeof benchmarks]();
} finally {
  await cluster.stop();
}

/** From creation to `done`. Inputs go in as `mjob` sends them: batches of 1,000, all at once. */
async function timeJob(
  phases: Phase[],
  inputs: string[],
  pollMs: number,
  onPoll?: (status: { stats: { tasksDone: number } }, job: Job) => unknown,
) {
  const [startedAt, cpuBefore] = [performance.now(), cpuMicros(tiers)];
  const job = await Job.create(manta, phases);
  const batches = Array.from({ length: Math.ceil(inputs.length / 1000) }, (_, n) =>
    inputs.slice(n * 1000, (n + 1) * 1000),
  );
  const adding = Promise.all(batches.map((batch) => job.add(batch))).then(() => job.post('in/end'));
  for (let status; (status = await job.status()).state !== 'done'; await sleep(pollMs)) {
    await onPoll?.(status, job);
  }
  const seconds = (performance.now() - startedAt) / 1000;
  const costs = Object.entries(cpuMicros(tiers)).map(
    ([tier, micros]) =>
      `${tier} ${((micros - cpuBefore[tier]!) / 1000 / inputs.length).toFixed(1)}`,
  );
  await adding;
  const { stats, cancelled } = await job.status();
  if (stats.errors > 0 || (stats.tasksDone < stats.tasks && !cancelled))
    throw new Error(JSON.stringify(stats));
  const cost = `  CPU ms a task, the runner's with its sandboxes: ${costs.join(', ')}`;
  return { job, seconds, cost };
}

/** The same command with no store and no sandbox. */
async function timeLocally(command: string, files: string[], atOnce: number) {
  const startedAt = performance.now();
  const xargs = ['-0', '-n1', `-P${atOnce}`, 'bash', '-c', `${command} <"$0"`];
  const env = { PATH: process.env.PATH };
  const { stdout } = await run('xargs', xargs, { input: files.join('\0'), env });
  return { stdout, seconds: (performance.now() - startedAt) / 1000 };
}

async function smallObjects(stem: string) {
  const paths: string[] = [];
  for (let batch = 0; paths.length < SMALL_INPUTS; batch++) {
    paths.push(...(await putAll(manta, `${stem}-${batch}`, Array(50).fill(SMALL_TEXT))));
  }
  return paths;
}

async function small() {
  const inputs = await smallObjects('small');
  const { job, seconds, cost } = await timeJob(['wc -w'], inputs, 250);
  if ((await job.list('out')).length !== inputs.length) throw new Error('outputs are missing');
  const file = join(cluster.scratch, 'small');
  await writeFile(file, SMALL_TEXT);
  const local = await timeLocally('wc -w', Array(inputs.length).fill(file), 2);
  const rate = (taken: number) => (inputs.length / taken).toFixed(0);
  console.log(`${inputs.length} small inputs: ${rate(seconds)} tasks a second\n${cost}`);
  console.log(`  on local files, two at a time: ${rate(local.seconds)} a second`);
}

async function grep() {
  const lines = randomBytes(MIB)
    .toString('base64')
    .replace(/.{71}/g, '$&\n')
    .slice(0, MIB - 11);
  const text = Buffer.from(`${lines}\nneedle 42\n`.repeat(GREP_FILE_MIB));
  const [files, inputs]: [string[], string[]] = [[], []];
  for (let n = 0; n < GREP_FILES; n++) {
    files.push(join(cluster.scratch, `text-${n}`));
    await writeFile(files[n]!, text, { flush: true });
    inputs.push(...(await putAll(manta, `text-${n}`, [text])));
  }

  for (const command of PATTERNS) {
    const rounds: number[][] = [];
    let lastCost = '';
    for (let round = 0; round < GREP_ROUNDS; round++) {
      const [one, two] = [
        await timeLocally(command, files, 1),
        await timeLocally(command, files, 2),
      ];
      const { job, seconds, cost } = await timeJob([command], inputs, 50);
      lastCost = cost;
      if ((await job.result()).texts.join('') !== one.stdout) throw new Error('the counts differ');
      // Or the archiving would slow the next local run.
      await waitFor(async () => (await job.status()).timeArchiveDone);
      rounds.push([seconds, one.seconds, two.seconds]);
    }
    const sorted = (column: number) => rounds.map((round) => round[column]!).sort((a, b) => a - b);
    const median = (column: number) => sorted(column)[GREP_ROUNDS >> 1]!.toFixed(2);
    const each = rounds.map(([seconds]) => seconds!.toFixed(1)).join(', ');
    console.log(`${command} over 1 GiB: ${median(0)} s as a job (${each})`);
    console.log(`  on local files, ${median(1)} s one at a time and ${median(2)} s two at a time`);
    console.log(lastCost);
  }
}

/** Reduces them all, and then maps them, until that is done or `--seconds` are up. */
async function many() {
  const objects = await smallObjects('many');
  const length = Number(values.inputs);
  const inputs = Array.from({ length }, (_, n) => objects[n % objects.length]!);
  const services = instances.filter(({ service }) => service !== 'postgres');
  const peaks: Record<string, Record<string, number>> = Object.fromEntries(
    services.map(({ name }) => [name, {}]),
  );
  function sample(stage: string) {
    for (const { name, pid } of services) {
      peaks[name]![stage] = Math.max(peaks[name]![stage] ?? 0, anonymousMiB(pid));
    }
  }

  const reduced = await timeJob([reduce('wc -w')], inputs, 200, () => sample('reduce'));
  const { texts } = await reduced.job.result();
  if (Number(texts[0]) !== 200 * length) throw new Error(`the sum is ${texts[0]}`);
  console.log(`${length} inputs to one reducer: ${reduced.seconds.toFixed(0)} s`);

  const [startedAt, limitMs] = [Date.now(), Number(values.seconds) * 1000];
  const { job, seconds } = await timeJob(['wc -w'], inputs, 500, async ({ stats }, running) => {
    const share = Math.max(stats.tasksDone / length, (Date.now() - startedAt) / limitMs);
    sample(`map, quarter ${Math.min(4, Math.floor(4 * share) + 1)}`);
    if (share > 1) await running.post('cancel');
  });
  await waitFor(async () => (sample('archive'), (await job.status()).timeArchiveDone));
  const { tasks, tasksDone } = (await job.status()).stats;
  console.log(`${tasksDone} of ${tasks} map tasks: ${seconds.toFixed(0)} s. Peak MiB:`);
  console.table(peaks);
}

/** Resident memory, without the pages of files. */
function anonymousMiB(pid: number) {
  const kibibytes = /^RssAnon:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1];
  return Math.round(Number(kibibytes) / 1024);
}
