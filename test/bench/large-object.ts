// Sends one large object up and back, and reports each process's peak of heap and buffers.
// Usage: npm run bench:large [-- GIB]
import { createCipheriv, createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { MantaHttp, Reply } from '../clients/manta-http.ts';
import { startCluster } from '../harness/cluster.ts';

const MIB = 1024 * 1024;
const SAMPLE_MS = 200;
const sizeMib = Number(process.argv[2] ?? 5) * 1024;

const cluster = await startCluster();
try {
  const manta = new MantaHttp(await cluster.env());
  const path = `${manta.stor}/large`;
  const instances = await cluster.instances();
  const peaks = new Map<string, number>();

  const transferred = new AbortController();
  const sampling = (async () => {
    while (!transferred.signal.aborted) {
      for (const { name, metricsUrl } of instances.filter((instance) => instance.metricsUrl)) {
        peaks.set(name, Math.max(peaks.get(name) ?? 0, await heapAndBuffers(metricsUrl)));
      }
      await sleep(SAMPLE_MS);
    }
  })();

  const [sent, received] = [createHash('sha256'), createHash('sha256')];
  await timed('PUT', async () => {
    const request = manta.open('PUT', path, { 'content-length': sizeMib * MIB });
    const [reply] = await Promise.all([Reply.to(request), pipeline(noise(sent), request)]);
    if (reply.status !== 204) throw new Error(reply.text);
  });
  await timed('GET', async () => {
    const [response] = await once(manta.open('GET', path).end(), 'response');
    for await (const chunk of response) received.update(chunk);
  });
  transferred.abort();
  await sampling;

  if (sent.digest('hex') !== received.digest('hex'))
    throw new Error('the object came back changed');
  console.log('The object came back intact. Peaks, in MiB:');
  const rows = instances.map(async ({ name, pid }) => ({
    name,
    heapAndBuffers: peaks.has(name) ? Math.round(peaks.get(name)! / MIB) : '-',
    resident: await peakResidentMib(pid),
  }));
  console.table(await Promise.all(rows));
} finally {
  await cluster.stop();
}

function* noise(hash: ReturnType<typeof createHash>) {
  const cipher = createCipheriv('aes-128-ctr', randomBytes(16), randomBytes(16));
  const zeros = Buffer.alloc(MIB);
  for (let i = 0; i < sizeMib; i++) {
    const chunk = cipher.update(zeros);
    hash.update(chunk);
    yield chunk;
  }
}

async function timed(name: string, transfer: () => Promise<void>) {
  const startedAt = performance.now();
  await transfer();
  const seconds = (performance.now() - startedAt) / 1000;
  console.log(
    `${name} ${sizeMib} MiB in ${seconds.toFixed(1)} s: ${Math.round(sizeMib / seconds)} MiB/s`,
  );
}

async function heapAndBuffers(metricsUrl: string) {
  const text = await (await fetch(metricsUrl)).text();
  const gauges = /^nodejs_(?:heap_size_total|external_memory)_bytes(?:\{.*\})? (\d+)/gm;
  const found = [...text.matchAll(gauges)];
  if (found.length !== 2) throw new Error(`${metricsUrl} does not report its memory`);
  return found.reduce((sum, [, bytes]) => sum + Number(bytes), 0);
}

async function peakResidentMib(pid: number) {
  const [, kib] = /VmHWM:\s+(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8'))!;
  return Math.round(Number(kib) / 1024);
}
