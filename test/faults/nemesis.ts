/** Does to a running cluster what machines and operators do, a few things at a time. */
import type { MorayClient } from '@mobula/moray-client';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, rm } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Instance } from '../harness/cluster.ts';
import { waitFor } from '../harness/conditions.ts';
import { childrenOf, MOBULA } from '../harness/run.ts';
import { filesOf, flipByte } from '../mako/nodes.ts';
import { Random } from './random.ts';

const MIX = {
  kill: 30,
  freeze: 30,
  restart: 10,
  outage: 5,
  corrupt: 10,
  wipe: 3,
  drain: 6,
  rebalance: 3,
  reshard: 8,
};
/** Some outlast a commit's deadline, the grace period and a node's time to be taken for dead. */
const FREEZES_MS = [100, 300, 300, 700, 700, 1500, 2500, 6000];
const OUTAGE_MS = 6000;
const MAX_PAUSE_MS = 1000;
/** Only one node ever loses data, so that each blob has a copy that nothing has touched. */
const BAD_DISK = 'mako-1';

export const SHARDS = ['shard-1', 'shard-2', 'shard-3'];

export class Nemesis {
  readonly counts: Record<string, number> = {};
  readonly log: string[] = [];
  private readonly busy = new Set<string>();

  constructor(
    private readonly cluster: Cluster,
    private readonly moray: MorayClient,
    private readonly seed: string,
  ) {}

  get total() {
    return Object.values(this.counts).reduce((sum, count) => sum + count, 0);
  }

  /** Each of the `hands` strikes whenever a fault is due. All is running again at the end. */
  async run(hands: number, isDue: () => boolean, isOver: () => boolean) {
    const hand = async (random: Random) => {
      while (!isOver()) {
        if (isDue()) await this.strike(random);
        await sleep(random.below(MAX_PAUSE_MS));
      }
    };
    await Promise.all(
      Array.from({ length: hands }, (_, i) => hand(new Random(`${this.seed} nemesis ${i}`))),
    );
    await waitFor(async () =>
      (await this.tell({ command: 'status' })).every(({ state }) => state === 'running'),
    );
  }

  private async strike(random: Random) {
    const fault = random.weighted(MIX);
    const instances = await this.tell({ command: 'status' });
    const service = random.pick([...new Set(instances.map(({ service }) => service))]);
    const kind = ['kill', 'freeze', 'restart'].includes(fault) ? service : 'mako';
    const drawn = random.pick(instances.filter((instance) => instance.service === kind));
    const victim = ['corrupt', 'wipe'].includes(fault)
      ? instances.find(({ name }) => name === BAD_DISK)!
      : drawn;
    // Two drains and an outage at once would leave no room for two copies.
    const claim =
      { drain: 'operator', rebalance: 'operator', reshard: 'ring' }[fault as string] ?? victim.name;
    const amount = random.below(2 ** 20);
    if (victim.state !== 'running' || this.busy.has(claim)) return;

    this.busy.add(claim);
    this.log.push(`${performance.now().toFixed()} ${fault} ${victim.name}`);
    const didStrike =
      (await this[fault](victim, amount).finally(() => this.busy.delete(claim))) ?? true;
    if (didStrike) this.counts[fault] = (this.counts[fault] ?? 0) + 1;
  }

  private async kill(victim: Instance) {
    await signalAll(victim, 'SIGKILL');
    await this.untilReplaced(victim);
  }

  private async freeze(victim: Instance, amount: number) {
    const pids = await signalAll(victim, 'SIGSTOP');
    await sleep(FREEZES_MS[amount % FREEZES_MS.length]);
    for (const pid of pids) signal(pid, 'SIGCONT');
  }

  private async restart({ name }: Instance) {
    await this.tell({ command: 'restart', instance: name });
  }

  private async outage({ name }: Instance) {
    await this.tell({ command: 'stop', instance: name });
    await sleep(OUTAGE_MS);
    await this.tell({ command: 'start', instance: name });
  }

  private async corrupt(victim: Instance, amount: number) {
    const files = (await filesOf(victim)).filter((name) => name.startsWith('blobs'));
    const file = join(victim.dataDir, files[amount % files.length] ?? 'none');
    const damage = amount % 3 === 0 ? rm(file) : flipByte({ file }, amount % 65_537);
    return damage.then(
      () => true,
      () => false,
    );
  }

  private async wipe({ name, dataDir }: Instance) {
    await this.tell({ command: 'stop', instance: name });
    await rm(dataDir, { recursive: true });
    await this.tell({ command: 'start', instance: name });
  }

  private async drain({ name }: Instance, amount: number) {
    await this.operate(amount, 'storage', 'drain', name);
    await waitFor(() => this.cluster.mobula('storage', 'writable', name), 120_000);
  }

  private rebalance(_victim: Instance, amount: number) {
    return this.operate(amount, 'storage', 'rebalance');
  }

  /** Sets out to empty a shard or to fill it again, and leaves that to the keepers. */
  private async reshard(_victim: Instance, amount: number) {
    try {
      const { shards, goal } = await this.moray.getRing();
      // Mostly let one finish, but now and then turn it back.
      if (goal && amount % 5 !== 0) return false;
      const wanted = goal ?? shards;
      const absent = SHARDS.find((shard) => !wanted.includes(shard));
      await this.moray.setShard(absent ?? SHARDS[amount % SHARDS.length]!, absent !== undefined);
      return true;
    } catch {
      return false;
    }
  }

  /** Runs a command, and interrupts it if it takes long. */
  private async operate(amount: number, ...args: string[]) {
    const timeout = 6000 + (amount % 14_000);
    await once(
      spawn(process.execPath, [MOBULA, '--data', this.cluster.dataDir, ...args], {
        stdio: 'ignore',
        timeout,
      }),
      'exit',
    );
  }

  private untilReplaced({ name, pid }: Instance) {
    return waitFor(async () => {
      const now = (await this.tell({ command: 'status' })).find(
        (instance) => instance.name === name,
      )!;
      return now.pid !== pid && now.state === 'running';
    }, 120_000).then(() => undefined);
  }

  /** Speaks to the supervisor as the commands do, without the cost of starting one. */
  private async tell(request: object): Promise<Instance[]> {
    const run = join(this.cluster.dataDir, 'run');
    const socket = connect(
      join(
        run,
        (await readdir(run)).find((name) => name.endsWith('.sock'))!,
      ),
    );
    socket.write(`${JSON.stringify(request)}\n`);
    const { status, error } = JSON.parse(await text(socket));
    if (error) throw new Error(error);
    return status.instances;
  }
}

/** PostgreSQL's backends are processes of their own. */
async function signalAll({ pid, service }: Instance, name: NodeJS.Signals) {
  signal(pid, 'SIGSTOP');
  const pids = [...(service === 'postgres' ? await childrenOf(pid) : []), pid];
  for (const each of pids) signal(each, name);
  return pids;
}

function signal(pid: number, name: NodeJS.Signals) {
  try {
    process.kill(pid, name);
  } catch {
    // It has just ended by itself.
  }
}
