// Times a page of a small and of a huge directory and bucket, and a small and a huge group.
// Usage: npm run bench:listing [-- ENTRIES]
import { randomInt } from 'node:crypto';
import { MantaHttp } from '../clients/manta-http.ts';
import { startCluster } from '../harness/cluster.ts';

const SMALL = 10_000;
const HUGE = Number(process.argv[2] ?? 1_000_000);
const PAGE = 1000;
const ROUNDS = 100;
const WRITERS = 256;

const cluster = await startCluster();
try {
  const manta = new MantaHttp(await cluster.env());
  const buckets = `/${manta.login}/buckets`;
  const nameOf = (index: number) => String(index).padStart(7, '0');

  async function fill(folder: string, count: number, prefix = '') {
    let next = 0;
    const writers = Array.from({ length: WRITERS }, async () => {
      while (next < count) {
        // A stride that is coprime to the count scatters the names, as real writers do.
        const reply = await manta.put(`${folder}/${prefix}${nameOf((next++ * 7919) % count)}`);
        if (reply.status !== 204) throw new Error(reply.text);
      }
    });
    await Promise.all(writers);
  }

  async function measure(what: string, expectedLines: number, pathOf: () => string) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const startedAt = performance.now();
      const reply = await manta.get(pathOf());
      times.push(performance.now() - startedAt);
      if (reply.lines.length !== expectedLines)
        throw new Error(`${what}: ${reply.text.slice(0, 200)}`);
    }
    const median = times.sort((a, b) => a - b)[ROUNDS / 2]!;
    console.log(`${what}: median ${median.toFixed(1)} ms`);
  }

  // The small ones are measured while the tables are small too.
  for (const count of [SMALL, HUGE]) {
    const [directory, bucket] = [`${manta.stor}/${count}`, `${buckets}/of-${count}`];
    await Promise.all([manta.mkdir(directory), manta.put(bucket)]);
    const page = () => `?limit=${PAGE}&marker=${nameOf(randomInt(count - PAGE - 1))}`;

    await fill(directory, count);
    await measure(`directory of ${count}`, PAGE, () => directory + page());
    await measure(
      `directory of ${count}, by time`,
      PAGE,
      () => `${directory}?limit=${PAGE}&sort=mtime`,
    );
    await fill(`${bucket}/objects`, count);
    await measure(`bucket of ${count}`, PAGE, () => `${bucket}/objects${page()}`);
  }

  for (const count of [1, 50_000]) {
    const objects = `${buckets}/group-of-${count}/objects`;
    await manta.put(`${buckets}/group-of-${count}`);
    await fill(objects, count, 'group-');
    await measure(`group of ${count}`, 1, () => `${objects}?delimiter=-`);
  }
} finally {
  await cluster.stop();
}
