// Times a page of a small and of a huge directory and bucket, and a small and a huge group.
// Usage: npm run bench:listing [-- ENTRIES]
import { randomInt } from 'node:crypto';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { startCluster } from '../harness/cluster.ts';

const SMALL = 10_000;
const HUGE = Number(process.argv[2] ?? 1_000_000);
const PAGE = 1000;
const ROUNDS = 100;
const WRITERS = 1024;
const newestFirst = { attribute: '_mtime', order: 'DESC' } as const;

const cluster = await startCluster();
const { moray, close } = await connectMoray(cluster);
try {
  const manta = new MantaHttp(await cluster.env());
  const buckets = `/${manta.login}/buckets`;
  const nameOf = (index: number) => String(index).padStart(7, '0');

  /** Puts one real object, and has Moray store its record again under all the other names. */
  async function fill(table: string, folder: string, count: number, prefix = '') {
    await manta.put(`${folder}/${prefix}${nameOf(0)}`, 'x');
    const [model] = await moray.findObjects(table, '(_id>=0)', { sort: newestFirst, limit: 1 });
    const stem = model!.key.slice(0, -nameOf(0).length);

    let next = 1;
    const writers = Array.from({ length: WRITERS }, async () => {
      while (next < count) {
        // A stride that is coprime to the count scatters the names, as real writers do.
        const name = nameOf((next++ * 7919) % count);
        await moray.putObject(table, stem + name, { ...model!.value, name, mtime: Date.now() });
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

    await fill('manta', directory, count);
    await measure(`directory of ${count}`, PAGE, () => directory + page());
    await measure(
      `directory of ${count}, by time`,
      PAGE,
      () => `${directory}?limit=${PAGE}&sort=mtime`,
    );
    await fill('manta_bucket_objects', `${bucket}/objects`, count);
    await measure(`bucket of ${count}`, PAGE, () => `${bucket}/objects${page()}`);
  }

  for (const count of [1, 50_000]) {
    const objects = `${buckets}/group-of-${count}/objects`;
    await manta.put(`${buckets}/group-of-${count}`);
    await fill('manta_bucket_objects', objects, count, 'group-');
    await measure(`group of ${count}`, 1, () => `${objects}?delimiter=-`);
  }
} finally {
  await close();
  await cluster.stop();
}
