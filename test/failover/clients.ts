// The clients that this trial adds to the workload of test/faults.
import { setTimeout as sleep } from 'node:timers/promises';
import { MorayClient } from '@mobula/moray-client';
import { connectFast } from '@mobula/rpc';
import type { MantaHttp } from '../clients/manta-http.ts';
import { ABSENT, History } from '../faults/history.ts';
import { findUnexplained } from '../faults/linearizability.ts';
import { waitFor } from '../harness/index.ts';

const PAUSE_MS = 25;
const WRITES_PER_KEY = 100;
const BUCKET = 'registers';

interface Address {
  host: string;
  port: number;
}

/** Puts one new object after another through the whole cluster, and remembers which were acknowledged. */
export class Ledger {
  readonly acknowledged: { path: string; start: number; end: number }[] = [];

  constructor(private readonly manta: MantaHttp) {}

  async run(isOver: () => boolean) {
    for (let i = 0; !isOver(); i++) {
      const [path, start] = [`${this.manta.stor}/ledger-${i}`, performance.now()];
      const { status } = await this.manta.put(path, path);
      if (status === 204) this.acknowledged.push({ path, start, end: performance.now() });
      await sleep(PAUSE_MS);
    }
  }

  hasWrittenSince(time: number) {
    return (this.acknowledged.at(-1)?.start ?? 0) > time;
  }

  /** The longest time without an acknowledgement, among those that ended after `time`. */
  longestGapSince(time: number) {
    const ends = this.acknowledged.map(({ end }) => end);
    return ends.reduce((max, end, i) => (end > time ? Math.max(max, end - ends[i - 1]!) : max), 0);
  }

  async lost() {
    const lost = [];
    for (const { path } of this.acknowledged) {
      if ((await this.manta.get(path)).text !== path) lost.push(path);
    }
    return lost;
  }
}

/** A reader and a writer at each of several morays, all on one key at a time. */
export class Registers {
  readonly history = new History();
  private writes = 0;

  static async isListening(address: Address) {
    await (await connectFast(address)).close();
    return true;
  }

  static async prepare(address: Address) {
    const moray = new MorayClient(await connectFast(address));
    await waitFor(() => moray.ping({ deep: true }).then(() => true));
    await moray.createBucket(BUCKET, {}).finally(() => moray.close());
  }

  async run(address: Address, isOver: () => boolean) {
    const moray = new MorayClient(await connectFast(address));
    const repeat = async (step: () => Promise<void>) => {
      while (!isOver()) await step().then(() => sleep(PAUSE_MS));
    };
    await Promise.all([repeat(() => this.read(moray)), repeat(() => this.write(moray))]);
    await moray.close();
  }

  violations() {
    return [...this.history.byName].flatMap(([key, calls]) => {
      const call = findUnexplained(calls);
      return call ? `register ${key} is not linearizable at ${JSON.stringify(call)}` : [];
    });
  }

  private get key() {
    return `${Math.floor(this.writes / WRITES_PER_KEY)}`;
  }

  private async read(moray: MorayClient) {
    const [key, start] = [this.key, performance.now()];
    try {
      const value = Number((await moray.lookup(BUCKET, key))?.value.number ?? ABSENT);
      this.history.add(key, { kind: 'read', value, start, end: performance.now() });
      this.history.counts.answered++;
    } catch {
      this.history.counts.failed++;
    }
  }

  private async write(moray: MorayClient) {
    const [number, key, start] = [++this.writes, this.key, performance.now()];
    const write = { kind: 'write' as const, values: [number], start };
    try {
      await moray.putObject(BUCKET, key, { number });
      this.history.add(key, { ...write, end: performance.now() });
      this.history.counts.answered++;
    } catch (error) {
      // This one promises that nothing was written, and the check holds it to that.
      const isRefused = (error as Error).name === 'NoDatabasePeersError';
      if (!isRefused) this.history.add(key, { ...write, end: Infinity });
      this.history.counts[isRefused ? 'failed' : 'unknown']++;
    }
  }
}
