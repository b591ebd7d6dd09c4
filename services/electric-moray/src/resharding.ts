/*
 * Takes the ring to its goal, one move at a time. All the state is on the shards, and every step
 * names the version of the ring that it is for, so any number of callers may drive it at once.
 *
 *   1. See that every shard holds the ring, and then let them tidy up after the last move.
 *   2. Have the move's target copy the rows, until it has nearly caught up.
 *   3. Store the next ring on the source. That is the decision: it stops serving those vnodes.
 *   4. Offer that ring to the others. The target applies the last changes before it accepts.
 *
 * After a crash before 3, the source still serves everything. After 3, the first router that is
 * refused by the source finds the new ring there, and does step 4 itself.
 */
import type { Receipt, ReshardProgress } from '@mobula/moray-client';
import type { Ring } from '@mobula/ring';
import type { Call } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';
import { Attempt } from './attempt.ts';
import { readSettledBucket } from './bucket-changes.ts';
import type { RingTracker } from './ring-tracker.ts';
import type { Shards } from './shards.ts';

const MAX_PROPOSALS = 10;
const UNLIMITED = { timeoutMs: Infinity };

export class Resharding {
  /** The version of the ring for which step 1 is known to be done. */
  private readyFor = -1;

  constructor(
    private readonly shards: Shards,
    private readonly rings: RingTracker,
  ) {}

  /** Adds a shard to the goal, or takes one out. That may turn back a resharding under way. */
  async aim(call: Call, shard: string, isWanted: boolean): Promise<void> {
    for (let attempt = 0; attempt < MAX_PROPOSALS; attempt++) {
      const ring = await this.latest();
      const goal = ring.goal ?? ring.shards;
      if (goal.includes(shard) === isWanted) return;
      if (!isWanted && goal.length === 1) throw refusal(`${shard} is the only shard`);
      if (isWanted) await this.requireFit(shard, ring);

      await this.spread(ring);
      if (!ring.goal) await this.settleBuckets(call, ring);
      const next = ring.aimedAt(
        isWanted ? [...goal, shard] : goal.filter((name) => name !== shard),
      );
      await this.propose(ring, next);
    }
    throw refusal('the ring kept changing; try again');
  }

  async step(call: Call): Promise<ReshardProgress> {
    const ring = await this.latest();
    const { version, move, vnodesToMove: vnodesLeft } = ring;
    if (this.readyFor !== version) {
      await this.spread(ring);
      await Promise.all(
        ring.shards.map((shard) => this.shards.call(shard, 'tidyMoves', [version, {}], UNLIMITED)),
      );
      if (move) await Promise.all([this.settleBuckets(call, ring), this.hand(move.to, ring)]);
      this.readyFor = version;
    }
    if (!move) {
      if (ring.goal) await this.propose(ring, ring.arrived());
      return { rows: 0, vnodesLeft, isDone: !ring.goal };
    }

    const [receipt] = (await this.shards.call(
      move.to,
      'receiveRows',
      [version, {}],
      UNLIMITED,
    )) as [Receipt];
    if (receipt.isCaughtUp) await this.propose(ring, ring.afterMove());
    return {
      rows: receipt.rows,
      vnodesLeft,
      move: { from: move.from, to: move.to },
      isDone: false,
    };
  }

  private async latest(): Promise<Ring> {
    await this.rings.refresh();
    return this.rings.ready();
  }

  /** Each version's successor is decided by one shard, which keeps the first offer that it gets. */
  private async propose(ring: Ring, next: Ring): Promise<void> {
    const { ring: decided = ring } = await this.rings.exchange(
      ring.move?.from ?? ring.shards[0],
      next,
    );
    // So that a shard on its way out refuses whoever still asks it.
    const leaving = ring.shards.filter((shard) => !decided.shards.includes(shard));
    await Promise.allSettled(leaving.map((shard) => this.rings.exchange(shard, decided)));
    await this.spread(decided);
  }

  private async spread(ring: Ring): Promise<void> {
    await Promise.all(ring.shards.map((shard) => this.hand(shard, ring)));
  }

  private async hand(shard: string, ring: Ring): Promise<void> {
    const { ring: held } = await this.rings.exchange(shard, ring);
    if (held?.cluster === ring.cluster && held.version >= ring.version) return;
    throw refusal(
      `${shard} will not take version ${ring.version} of the ring; it has ${held?.version ?? 'none'}`,
    );
  }

  private async requireFit(shard: string, ring: Ring): Promise<void> {
    const { ring: held } = await this.rings.exchange(shard);
    if (
      !held ||
      ring.shards.includes(shard) ||
      (held.cluster === ring.cluster && held.vnodesOf(shard).length === 0)
    )
      return;
    throw refusal(
      `the database of ${shard} holds part of cluster ${held.cluster}; give it an empty one`,
    );
  }

  /** Rows can move only between tables that are alike. No new change starts while there is a goal. */
  private async settleBuckets(call: Call, ring: Ring): Promise<void> {
    const unsettled = () =>
      this.shards.call(ring.shards[0], 'listUnsettled', [{}], {}) as Promise<string[]>;
    const attempt = new Attempt(this.shards, call, {}, ring, {});
    for (const name of await unsettled()) await readSettledBucket(attempt, name);
    const [stuck] = await unsettled();
    if (stuck !== undefined)
      throw refusal(`a change to bucket ${stuck} is unfinished; finish or replace it first`);
  }
}

function refusal(message: string): NamedError {
  return new NamedError('ReshardingError', message);
}
