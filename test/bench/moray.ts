// Measures a shard's CPU time, moray's plus PostgreSQL's, per put and per get of the stock client.
// Usage: npm run bench:moray [-- CALLS]     It reads /proc, so it needs Linux.
import { readdirSync, readFileSync } from 'node:fs';
import { connectStockMoray } from '../clients/stock-moray.ts';
import { startCluster } from '../harness/cluster.ts';

const CALLS = Number(process.argv[2] ?? 30_000);
const WARM_UP_CALLS = 10_000;
const IN_FLIGHT = 32;
const VALUE_BYTES = 300;
const MICROSECONDS_PER_TICK = 10_000;

/** A process's parent, and the CPU time of it and of the children that it has reaped. */
function statOf(pid: string) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
    const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    return [{ pid: Number(pid), parent: Number(fields[1]), cpuUs: ticks * MICROSECONDS_PER_TICK }];
  } catch {
    return [];
  }
}

/** The CPU time of each of these processes, with all its descendants. */
function cpuUsOf(roots: number[]): number[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap(statOf);
  const total = (root: number): number =>
    all.reduce((sum, { pid, parent, cpuUs }) => {
      if (pid === root) return sum + cpuUs;
      return parent === root ? sum + total(pid) : sum;
    }, 0);
  return roots.map(total);
}

async function repeat(first: number, count: number, call: (index: number) => Promise<unknown>) {
  let next = first;
  const callers = Array.from({ length: IN_FLIGHT }, async () => {
    while (next < first + count) await call(next++);
  });
  await Promise.all(callers);
}

const cluster = await startCluster({ shards: 1, makos: 0, webapis: 0 });
try {
  const [moray] = await cluster.instances('moray');
  const [postgres] = await cluster.instances('postgres');
  const pids = [moray!.pid, postgres!.pid];
  const client = await connectStockMoray(moray!.url);

  async function measure(what: string, call: (index: number) => Promise<unknown>) {
    await repeat(0, WARM_UP_CALLS, call);
    const [before, startedAt] = [cpuUsOf(pids), performance.now()];
    await repeat(WARM_UP_CALLS, CALLS, call);
    const perSecond = Math.round((CALLS * 1000) / (performance.now() - startedAt));
    const [node, database] = cpuUsOf(pids).map((us, i) => Math.round((us - before[i]!) / CALLS));
    const cost = `${node! + database!} µs (moray ${node}, PostgreSQL ${database})`;
    console.log(`${what}: ${cost}, ${perSecond} a second`);
  }

  const keyOf = (index: number) => (Math.imul(index, 0x9e3779b1) >>> 0).toString(16);
  function valueOf(index: number) {
    const value = { owner: `owner-${index % 100}`, size: index, padding: '' };
    return { ...value, padding: 'x'.repeat(VALUE_BYTES - JSON.stringify(value).length) };
  }

  const index = { owner: { type: 'string' }, size: { type: 'number' } };
  await client.call('createBucket', 'bench', { index });
  await measure('put', (i) => client.call('putObject', 'bench', keyOf(i), valueOf(i)));
  await measure('get', async (i) => {
    const { value } = await client.call('getObject', 'bench', keyOf(i));
    if (value.size !== i) throw new Error(`object ${i} read back as ${value.size}`);
  });
  await client.close();
} finally {
  await cluster.stop();
}
