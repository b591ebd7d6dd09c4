// Times a page of a small and of a huge directory and bucket, and a small and a huge group. Each size
// has a cluster of its own, and they take turns.
// Usage: npm run bench:listing [-- ENTRIES]
import { randomInt } from 'node:crypto';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import { type Cluster, startCluster } from '../harness/cluster.ts';

const SIZES = [
  { entries: 10_000, grouped: 1 },
  { entries: Number(process.argv[2] ?? 1_000_000), grouped: 50_000 },
];
const PAGE = 1000;
const ROUNDS = 60;
const WRITERS = 1024;
const newestFirst = { attribute: '_mtime', order: 'DESC' } as const;

const nameOf = (index: number) => String(index).padStart(7, '0');

/** Fills a cluster, and gives the listings to time: each a request, and the lines that it must have. */
async function prepare(cluster: Cluster, { entries, grouped }: (typeof SIZES)[number]) {
  const manta = new MantaHttp(await cluster.env());
  const { moray, close } = await connectMoray(cluster);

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

  const directory = `${manta.stor}/flat`;
  const [flat, group] = [`/${manta.login}/buckets/flat`, `/${manta.login}/buckets/group`];
  await Promise.all([manta.mkdir(directory), manta.put(flat), manta.put(group)]);
  await fill('manta_bucket_objects', `${group}/objects`, grouped, 'group-');
  await fill('manta_bucket_objects', `${flat}/objects`, entries);
  await fill('manta', directory, entries);
  await close();

  const page = () => `?limit=${PAGE}&marker=${nameOf(randomInt(entries - PAGE - 1))}`;
  const timer = (lines: number, pathOf: () => string) => async () => {
    const startedAt = performance.now();
    const reply = await manta.get(pathOf());
    const elapsed = performance.now() - startedAt;
    if (reply.lines.length !== lines) throw new Error(reply.text.slice(0, 200));
    return elapsed;
  };
  return new Map([
    ['A page of a directory', timer(PAGE, () => directory + page())],
    ['The same, by time', timer(PAGE, () => `${directory}?limit=${PAGE}&sort=mtime`)],
    ['A page of a bucket', timer(PAGE, () => `${flat}/objects${page()}`)],
    ['A group', timer(1, () => `${group}/objects?delimiter=-`)],
  ]);
}

const clusters = await Promise.all(SIZES.map(() => startCluster()));
try {
  const sides = await Promise.all(SIZES.map((size, i) => prepare(clusters[i]!, size)));
  console.log('| Listing | Small | Huge |\n| --- | --- | --- |');
  for (const what of sides[0]!.keys()) {
    const times: number[][] = sides.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, side] of sides.entries()) times[i]!.push(await side.get(what)!());
    }
    const medians = times.map((all) => all.sort((a, b) => a - b)[ROUNDS / 2]!.toFixed(1));
    console.log(`| ${what} | ${medians.join(' ms | ')} ms |`);
  }
} finally {
  await Promise.all(clusters.map((cluster) => cluster.stop()));
}
