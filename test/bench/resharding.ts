// Adds a shard and removes another under load, and prints the longest that any request waited.
// Usage: npm run bench:resharding [-- OBJECTS]
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { MantaHttp } from '../clients/manta-http.ts';
import { startCluster } from '../harness/cluster.ts';

const OBJECTS = Number(process.argv[2] ?? 50_000);
const WRITERS = 16;

const cluster = await startCluster();
try {
  const keep = ['--keep', join(cluster.scratch, 'objects.json')];
  await cluster.mobula(...`bench s3 -d 1k --objects ${OBJECTS} -n 0`.split(' '), ...keep);

  const manta = new MantaHttp(await cluster.env());
  const bucket = `/${manta.login}/buckets/live`;
  await manta.put(bucket);
  const write = () => manta.put(`${bucket}/objects/${randomUUID()}`, 'x');
  const list = () => manta.get(`${bucket}/objects?limit=100`);

  console.log('| Command | Took | Requests | Failed | Longest write | Longest listing |');
  console.log('| --- | --- | --- | --- | --- | --- |');
  for (const command of ['shard add', 'shard remove shard-1']) {
    let [isOver, requests, failed] = [false, 0, 0];
    async function longestOf(request: typeof write) {
      let longestMs = 0;
      while (!isOver) {
        const startedAt = performance.now();
        if ((await request()).status >= 300) failed++;
        requests++;
        longestMs = Math.max(longestMs, performance.now() - startedAt);
      }
      return Math.round(longestMs);
    }

    const startedAt = performance.now();
    const writers = Promise.all(Array.from({ length: WRITERS }, () => longestOf(write)));
    const lister = longestOf(list);
    await cluster.mobula(...command.split(' ')).finally(() => (isOver = true));
    const took = `${Math.round((performance.now() - startedAt) / 1000)} s`;
    const longest = [Math.max(...(await writers)), await lister].map((ms) => `${ms} ms`);
    console.log(`| ${[command, took, requests, failed, ...longest].join(' | ')} |`);
  }
} finally {
  await cluster.stop();
}
