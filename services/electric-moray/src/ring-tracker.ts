/**
 * Keeps this router's copy of the ring current, and founds a cluster that has none.
 *
 * Founding needs every shard, and takes two rounds. First version 0, which owns nothing, is offered
 * to each shard in turn; a shard keeps the first offer it gets, so rival routers all go on with the
 * one that the first shard kept. Only when all hold it is version 1 stored.
 *
 * So a version above 0 on any one shard proves that every shard was enrolled. A router can then
 * start from that shard alone; a shard still at 0 was merely interrupted, and is brought up to 1;
 * and a shard with no ring has lost its database, and is left to fail every call.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { StoredRing } from '@mobula/moray-client';
import { Ring } from '@mobula/ring';
import { asError, type Logger, NamedError } from '@mobula/runtime';
import { askAll, askAvailable, describeFailures, type Failure } from './fan-out.ts';
import type { Shards } from './shards.ts';

const RING_CALL_TIMEOUT_MS = 3000;
/** How long a call may wait for a router that has only just started. */
const FIRST_RING_WAIT_MS = 5000;
const FIRST_RING_RETRY_MS = 50;
/** Shards announce a new ring by refusing calls; this catches a shard that is gone for good. */
const SURVEY_INTERVAL_MS = 5000;

interface Holding {
  shard: string;
  ring: Ring | undefined;
}

export class RingTracker {
  current: Ring | undefined;
  private surveying: Promise<void> | undefined;
  /** What went wrong in the last survey. */
  private trouble = '';
  private readonly closing = new AbortController();

  constructor(
    private readonly shards: Pick<Shards, 'call'>,
    private readonly configured: readonly string[],
    private readonly log: Logger,
  ) {
    void this.poll();
  }

  /** The current ring, waiting a while if there is none yet. */
  async ready(): Promise<Ring> {
    const deadline = Date.now() + FIRST_RING_WAIT_MS;
    while (!this.current) {
      if (Date.now() > deadline) {
        const reason = this.trouble || 'no shard has answered';
        throw new NamedError('NoRingError', `the router has no ring yet: ${reason}`);
      }
      await sleep(FIRST_RING_RETRY_MS);
    }
    return this.current;
  }

  /** Asks the shards for their rings. Never fails: the ring in hand stays the best guess. */
  refresh(): Promise<void> {
    return (this.surveying ??= this.survey()
      .then(describeFailures, (error: unknown) => asError(error).message)
      .then((trouble) => {
        this.surveying = undefined;
        if (trouble === this.trouble || this.closing.signal.aborted) return;
        this.trouble = trouble;
        if (trouble) this.log.warn({ trouble }, 'not every shard is in service');
        else this.log.info('every shard is in service');
      }));
  }

  close(): void {
    this.closing.abort();
  }

  private async poll(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      await this.refresh();
      const pauseMs = this.current ? SURVEY_INTERVAL_MS : FIRST_RING_RETRY_MS;
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async survey(): Promise<Failure[]> {
    const shards = this.current?.shards ?? this.configured;
    const { answers, failures } = await askAvailable(shards, (shard) => this.exchange(shard));

    const ring = this.newestOf(answers);
    if (!ring) {
      if (failures.length === 0) await this.found(answers);
      return failures;
    }
    this.adopt(ring);

    // Whoever made this version may have died before every shard had it.
    const behind = answers.filter(
      (held) => held.ring?.cluster === ring.cluster && held.ring.version < ring.version,
    );
    const newcomers = ring.shards.filter((shard) => !shards.includes(shard));
    const completion = await askAll([...behind.map(({ shard }) => shard), ...newcomers], (shard) =>
      this.exchange(shard, ring),
    );
    return [...failures, ...completion.failures, ...strangers(answers, ring)];
  }

  private newestOf(holdings: Holding[]): Ring | undefined {
    const [first, ...others] = [this.current, ...holdings.map(({ ring }) => ring)].filter(
      (ring): ring is Ring => ring !== undefined && ring.version > 0,
    );
    if (!first) return undefined;
    const ours = others.filter(({ cluster }) => cluster === first.cluster);
    if (!this.current && ours.length < others.length) {
      const list = holdings.map(({ shard, ring }) => `${shard} to ${ring?.cluster ?? 'none'}`);
      throw new Error(`the shards' databases belong to different clusters: ${list.join(', ')}`);
    }
    return ours.reduce((newest, ring) => (ring.version > newest.version ? ring : newest), first);
  }

  private async found(holdings: Holding[]): Promise<void> {
    const proposal =
      holdings.find(({ ring }) => ring)?.ring ?? Ring.propose(randomUUID(), this.configured);
    for (const shard of proposal.shards) {
      const { ring } = await this.exchange(shard, proposal);
      if (ring?.cluster !== proposal.cluster) {
        throw new Error(
          `${shard} was enrolled by another router; give all routers the same shards`,
        );
      }
      // A rival has finished, so an empty shard from here on would be a wiped one.
      if (ring.version > 0) return;
    }
    const first = proposal.next();
    await Promise.all(first.shards.map((shard) => this.exchange(shard, first)));
    this.adopt(first);
  }

  private adopt(ring: Ring): void {
    if (ring === this.current) return;
    this.current = ring;
    const { cluster, version, shards } = ring;
    this.log.info({ cluster, version, shards }, 'using a new ring');
    const unused = this.configured.filter((shard) => !shards.includes(shard));
    if (unused.length > 0) this.log.warn({ unused }, 'some configured shards are not in the ring');
  }

  /** Learns which ring a shard holds, after offering it one if given. */
  async exchange(shard: string, offer?: Ring): Promise<Holding> {
    const options = { timeoutMs: RING_CALL_TIMEOUT_MS };
    const [stored] = (await (offer
      ? this.shards.call(shard, 'putRing', [offer, {}], options)
      : this.shards.call(shard, 'getRing', [{}], options))) as [StoredRing];
    if (stored.shard !== shard) throw new Error(`its address leads to ${stored.shard}`);
    return { shard, ring: stored.ring ? Ring.parse(stored.ring) : undefined };
  }
}

function strangers(holdings: Holding[], { cluster }: Ring): Failure[] {
  return holdings
    .filter(({ ring }) => ring?.cluster !== cluster)
    .map(({ shard, ring }) => ({
      shard,
      error: new Error(`its database ${ring ? `belongs to cluster ${ring.cluster}` : 'is empty'}`),
    }));
}
