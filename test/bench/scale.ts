// Measures two default clusters in alternating rounds, one with ten times the objects of the other.
// Usage: npm run bench:scale [-- OBJECTS]
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Round, Rounds } from './versus/rounds.ts';
import { startSides } from './versus/sides.ts';
import { figure } from './versus/tables.ts';
import { WORKLOADS } from './versus/workloads.ts';

const MANY = Number(process.argv[2] ?? 1_000_000);
const [ROUNDS, SECONDS] = [3, 4];

const scratch = await mkdtemp(join(tmpdir(), 'mobula-scale-'));
const stops: (() => Promise<unknown>)[] = [];
try {
  const stores = [];
  for (const objects of [MANY, MANY / 10]) {
    const own = join(scratch, `${objects}`);
    await mkdir(own);
    const [side] = await startSides(['s3'], own, {}, (stop) => stops.push(stop));
    const rounds = new Rounds(own, SECONDS, objects, new AbortController().signal);
    console.error(`Writing ${figure(objects)} objects.`);
    await rounds.populate(side!);
    stores.unshift({ side: side!, rounds });
  }

  console.log(
    `| Workload | ${figure(MANY / 10)} objects | ${figure(MANY)} objects |\n| --- | --- | --- |`,
  );
  for (const name of ['get', 'head', 'list', 'put']) {
    const workload = WORKLOADS.find((known) => known.name === name)!;
    const results: Round[][] = stores.map(() => []);
    for (let number = 0; number < ROUNDS; number++) {
      for (const [i, { side, rounds }] of stores.entries())
        results[i]!.push(await rounds.run(side, workload, number === 0));
    }
    const median = (all: Round[]) =>
      all.map(({ score }) => score).sort((a, b) => a - b)[ROUNDS >> 1]!;
    console.log(
      `| ${workload.title} | ${results.map((all) => `${figure(median(all))} ${workload.unit}`).join(' | ')} |`,
    );
  }
} finally {
  for (const stop of stops) await stop();
  await rm(scratch, { recursive: true, force: true });
}
