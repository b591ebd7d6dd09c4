// Measures two default clusters in alternating rounds, one with ten times the objects of the other.
// Usage: npm run bench:scale [-- OBJECTS]
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { total } from './versus/processes.ts';
import { type Round, Rounds } from './versus/rounds.ts';
import { startSides } from './versus/sides.ts';
import { figure, median, table } from './versus/tables.ts';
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

  const [rates, costs]: [string[][], string[][]] = [[], []];
  let tiers: string[] = [];
  for (const name of ['get', 'head', 'list', 'put']) {
    const workload = WORKLOADS.find((known) => known.name === name)!;
    const results: Round[][] = stores.map(() => []);
    for (let number = 0; number < ROUNDS; number++) {
      for (const [i, { side, rounds }] of stores.entries())
        results[i]!.push(await rounds.run(side, workload, number === 0));
    }
    const typical = (pick: (round: Round) => number) =>
      results.map((all) => figure(median(all.map(pick))));
    tiers = Object.keys(results[0]![0]!.cpuMicrosPerRequest);
    const cost = (tier: string) => typical((round) => round.cpuMicrosPerRequest[tier]!);
    const all = typical((round) => total(round.cpuMicrosPerRequest));
    rates.push([`${workload.title} (${workload.unit})`, ...typical(({ score }) => score)]);
    costs.push([workload.title, ...[...tiers.map(cost), all].map((pair) => pair.join(' / '))]);
  }
  const sizes = [MANY / 10, MANY].map((objects) => `${figure(objects)} objects`);
  console.log(table('Rate, or median latency', ['Workload', ...sizes], rates));
  console.log(
    table(`CPU per request, in µs: ${sizes.join(' / ')}`, ['Workload', ...tiers, 'All'], costs),
  );
} finally {
  for (const stop of stops) await stop();
  await rm(scratch, { recursive: true, force: true });
}
