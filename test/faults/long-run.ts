// Usage: npm run faults [-- --seed TEXT --faults N --operations N]
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startCluster } from '../harness/cluster.ts';
import { runTrial, SPEC } from './trial.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: `${Date.now()}` },
    faults: { type: 'string', default: '500' },
    operations: { type: 'string', default: '200000' },
  },
});
const cluster = await startCluster(SPEC);
console.error(`Seed ${values.seed}, in ${cluster.scratch}`);

const startedAt = Date.now();
let shownAt = startedAt;
const { report, workload, nemesis } = await runTrial(cluster, {
  ...{ seed: values.seed, faults: Number(values.faults), operations: Number(values.operations) },

  groups: 12,
  onProgress({ history }, { total }) {
    if (Date.now() - shownAt < 30_000) return;
    shownAt = Date.now();
    console.error(
      `${total} faults, ${JSON.stringify(history.counts)}, ${history.violations.length} violations so far`,
    );
  },
});
console.log(
  JSON.stringify({ ...report, seconds: Math.round((Date.now() - startedAt) / 1000) }, null, 2),
);

if (report.blobsLeft === 0) await cluster.stop();
else {
  const evidence = { faults: nemesis.log, calls: Object.fromEntries(workload.history.byName) };
  await writeFile(join(cluster.scratch, 'history.json'), JSON.stringify(evidence));
  await cluster.down();
  console.error(`FAILED. The history, the logs and the data are kept in ${cluster.scratch}`);
  process.exitCode = 1;
}
