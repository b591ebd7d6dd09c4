// Measures Mobula beside Ceph RGW and nginx in alternating rounds, and prints Markdown tables.
// Usage: npm run bench:ceph -- --help
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { run } from '../harness/run.ts';
import { readOptions } from './versus/options.ts';
import { type Round, Rounds } from './versus/rounds.ts';
import { startSides, TITLES } from './versus/sides.ts';
import { figure, tables } from './versus/tables.ts';

const options = readOptions();
const interrupt = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interrupt.abort());

const scratch = await mkdtemp(join(tmpdir(), 'mobula-versus-'));
const stops: (() => Promise<unknown>)[] = [];
try {
  const results = await measure();
  console.log([await setting(), ...tables(results, options.workloads, options.sides)].join('\n\n'));
  if (results.some(({ failures }) => failures.length > 0)) process.exitCode = 1;
} catch (error) {
  console.error(interrupt.signal.aborted ? 'Interrupted.' : error);
  process.exitCode = 1;
} finally {
  for (const stop of stops) await stop().catch(console.error);
  await rm(scratch, { recursive: true, force: true });
}

async function measure() {
  console.error(`Starting ${options.sides.join(', ')}.`);
  const sides = await startSides(options.sides, scratch, options.spec, (stop) => stops.push(stop));
  const rounds = new Rounds(scratch, options.seconds, options.objects, interrupt.signal);

  // Reads go first, before a faster side's writes have left it with more to search.
  const reads = options.workloads.filter(({ operation }) => operation !== 'write');
  const writes = options.workloads.filter(({ operation }) => operation === 'write');
  if (options.alwaysPopulate || reads.some(({ size }) => size === '4k')) {
    for (const side of sides) {
      console.error(`Writing ${figure(options.objects)} objects to ${TITLES[side.name]}.`);
      await rounds.populate(side);
    }
  }

  const results: Round[] = [];
  for (const workload of [...reads, ...writes]) {
    for (let number = 1; number <= options.rounds; number++) {
      // No side always runs in the wake of the same other.
      for (const side of number % 2 ? sides : sides.toReversed()) {
        const round = await rounds.run(side, workload, number === 1);
        results.push(round);
        const score = `${figure(round.score)} ${workload.unit}`;
        console.error(`${workload.title}, round ${number}, ${TITLES[side.name]}: ${score}`);
      }
    }
  }
  return results;
}

async function setting() {
  const { rounds, seconds, objects, sides, spec } = options;
  const ceph = sides.includes('ceph') && (await run('radosgw', ['--version'])).stdout.split(' ')[2];
  return (
    `${availableParallelism()} cores (${cpus()[0]?.model}), ${figure(totalmem() / 2 ** 30)} GiB, ` +
    `Node ${process.versions.node}${ceph ? `, Ceph ${ceph}` : ''}. ` +
    `Rounds: ${rounds} of ${seconds} s. Small reads choose among ${figure(objects)} objects. ` +
    `Mobula's spec: \`${JSON.stringify(spec)}\`.`
  );
}
