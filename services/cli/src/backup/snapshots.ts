/**
 * Has every shard take its snapshot.
 *
 *   1. pause the writes on all of them;
 *   2. start each one's dump, whose first result says that its snapshot is taken;
 *   3. end the pauses.
 *
 * If no pause ran out before step 3, the snapshots show one moment of the whole cluster. In any case
 * they must show one version of the ring, or a vnode's rows could be in two of them or in none.
 */
import { type DumpHead, MAX_PAUSE_MS } from '@mobula/moray-client';
import { Ring } from '@mobula/ring';
import { NamedError } from '@mobula/runtime';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MetadataAccess } from '../cluster/metadata-access.ts';
import { ask, type ShardClients } from './shard-clients.ts';

/** After this many, a cluster that is too busy to pause is backed up without. */
const MAX_PAUSES = 5;
const MAX_RING_WAIT_MS = 60_000;
const RETRY_PAUSE_MS = 500;
const HEAD_TIMEOUT_MS = 60_000;

export interface Snapshots {
  ring: Ring;
  takenAt: Date;
  isOneMoment: boolean;
  /** In the ring's order. */
  dumps: { head: DumpHead; rest: AsyncIterator<unknown> }[];
}

/** The dumps last until they are read to their ends, or `clients` are closed. */
export async function takeSnapshots(
  { moray }: MetadataAccess,
  clients: ShardClients,
  wantsPause: boolean,
): Promise<Snapshots> {
  const deadline = Date.now() + MAX_RING_WAIT_MS;
  for (let pausesLeft = wantsPause ? MAX_PAUSES : 0; ; await sleep(RETRY_PAUSE_MS)) {
    const { shards } = await moray.getRing();
    // This also keeps the time that connecting takes out of the pause.
    await Promise.all(shards.map((shard) => ask(shard, clients.of(shard).call('getRing', [{}]))));

    const pauses = pausesLeft > 0 && shards.length > 1 ? new Pauses(clients, shards) : undefined;
    const dumping = cancellation();
    try {
      if (pauses && !(await pauses.areInForce())) {
        pausesLeft--;
      } else {
        const dumps = await openDumps(clients, shards, dumping);
        const isOneMoment = shards.length === 1 || (pauses?.haveLasted ?? false);
        const ring = commonRing(dumps.map(({ head }) => head));
        if (ring && (isOneMoment || !pauses)) {
          return { ring, takenAt: new Date(), isOneMoment, dumps };
        }
        if (ring) pausesLeft--;
        else if (Date.now() > deadline) throw ringsDiffer(dumps.map(({ head }) => head));
      }
    } finally {
      pauses?.end();
    }
    dumping.abort();
  }
}

class Pauses {
  private readonly startedAtMs = performance.now();
  private readonly ending = cancellation();
  private readonly beginnings: Promise<boolean>[];
  private isOver = false;

  constructor(clients: ShardClients, shards: readonly string[]) {
    const { signal } = this.ending;
    this.beginnings = shards.map(
      (shard) =>
        new Promise((resolve) => {
          const options = { signal, timeoutMs: MAX_PAUSE_MS, onResult: () => resolve(true) };
          const over = () => {
            this.isOver = true;
            resolve(false);
          };
          clients.of(shard).call('pauseWrites', [], options).then(over, over);
        }),
    );
  }

  async areInForce(): Promise<boolean> {
    return (await Promise.all(this.beginnings)).every(Boolean) && this.haveLasted;
  }

  get haveLasted(): boolean {
    return !this.isOver && performance.now() - this.startedAtMs < MAX_PAUSE_MS;
  }

  end(): void {
    this.ending.abort();
  }
}

async function openDumps(clients: ShardClients, shards: readonly string[], end: AbortController) {
  const timer = setTimeout(() => end.abort(), HEAD_TIMEOUT_MS);
  const open = async (shard: string) => {
    const results = clients.of(shard).stream('dumpShard', [], { signal: end.signal });
    const rest = results[Symbol.asyncIterator]();
    return { head: (await ask(shard, rest.next())).value as DumpHead, rest };
  };
  return Promise.all(shards.map(open)).finally(() => clearTimeout(timer));
}

/** The ring that every shard holds, if these are all of its shards. */
function commonRing(heads: DumpHead[]): Ring | undefined {
  const [first] = heads;
  if (!first?.ring) return undefined;
  const ring = Ring.parse(first.ring);
  const agrees = ({ shard, ring: held }: DumpHead, place: number) =>
    held?.cluster === ring.cluster && held.version === ring.version && shard === ring.shards[place];
  return heads.length === ring.shards.length && heads.every(agrees) ? ring : undefined;
}

function ringsDiffer(heads: DumpHead[]): NamedError {
  const held = heads.map(
    ({ shard, ring }) => `${shard} ${ring ? `has ${ring.version}` : 'is empty'}`,
  );
  const problem = `the shards do not hold one version of the ring (${held.join(', ')})`;
  return new NamedError('BackupError', `${problem}; let the resharding finish, and try again`);
}

function cancellation(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
