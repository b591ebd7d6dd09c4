import { checkFormat, dnsLabelSchema, NamedError, parseConfig } from '@mobula/runtime';
import HashRing from 'hashring';
import * as z from 'zod';
import { VNODE_COUNT } from './vnode.ts';

const RING_FORMAT = 1;

/** Keeps at least four vnodes on each shard, so that loads differ by a quarter at most. */
export const MAX_SHARDS = VNODE_COUNT / 4;

export const shardListSchema = z
  .array(dnsLabelSchema)
  .min(1)
  .max(MAX_SHARDS)
  .refine((shards) => new Set(shards).size === shards.length, 'name each shard once');

const tableSchema = z
  .strictObject({
    format: z.literal(RING_FORMAT),
    /** Made up once, so that a database from another cluster is recognised. */
    cluster: z.string().min(1),
    /** 0 only enrols a shard in the cluster: it owns nothing yet. */
    version: z.int().min(0),
    shards: shardListSchema,
    /** For each vnode, its owner's position in `shards`. */
    owners: z.array(z.int().min(0)).length(VNODE_COUNT),
    /** During a resharding, the shards to end with. */
    goal: shardListSchema.optional(),
  })
  .refine(
    ({ shards, owners }) => owners.every((owner) => owner < shards.length),
    'a vnode belongs to no listed shard',
  );

/** A ring as it is stored and sent. */
export type RingTable = z.output<typeof tableSchema>;

/** All the vnodes that one shard gives to another. */
export interface Move {
  from: string;
  to: string;
  vnodes: number[];
}

/** One version of the table that maps vnodes to shards. Immutable. */
export class Ring {
  readonly cluster: string;
  readonly version: number;
  /** In the order in which they joined. */
  readonly shards: readonly [string, ...string[]];

  readonly goal: readonly string[] | undefined;
  private destinations: (string | undefined)[] | undefined;

  private constructor(private readonly table: RingTable) {
    this.goal = table.goal;
    this.cluster = table.cluster;
    this.version = table.version;
    this.shards = table.shards as [string, ...string[]];
  }

  static parse(stored: unknown): Ring {
    const { format } = parseConfig(z.object({ format: z.int() }), stored, 'the ring');
    checkFormat('the ring', format, RING_FORMAT);
    return new Ring(parseConfig(tableSchema, stored, 'the ring'));
  }

  /** Version 0 of a new cluster's ring. */
  static propose(cluster: string, shards: readonly string[]): Ring {
    const sorted = shards.toSorted();
    const owners = balance(sorted, Array<undefined>(VNODE_COUNT).fill(undefined));
    return Ring.parse({ format: RING_FORMAT, cluster, version: 0, shards: sorted, owners });
  }

  /** The next version: even over `shards`, with the fewest vnodes moved. */
  next(shards: readonly string[] = this.shards): Ring {
    const current = this.table.owners.map((owner) => this.shards[owner]);
    const owners = balance(shards, current);
    return Ring.parse({ ...this.table, version: this.version + 1, shards, owners });
  }

  /** The next version: the same owners, and a goal that differs. */
  aimedAt(goal: readonly string[]): Ring {
    return Ring.parse({ ...this.table, version: this.version + 1, goal });
  }

  get vnodesToMove(): number {
    return this.plan().filter(Boolean).length;
  }

  /** The next step towards the goal. It follows from the table alone, so every shard finds the same. */
  get move(): Move | undefined {
    const plan = this.plan();
    const first = plan.findIndex(Boolean);
    const to = plan[first];
    if (to === undefined) return undefined;
    const from = this.ownerOf(first);
    return { from, to, vnodes: this.vnodesOf(from).filter((vnode) => plan[vnode] === to) };
  }

  /** The next version: with `move` made. */
  afterMove(): Ring {
    const { to = '', vnodes = [] } = this.move ?? {};
    const shards = [...new Set([...this.shards, to])];
    const owners = [...this.table.owners];
    for (const vnode of vnodes) owners[vnode] = shards.indexOf(to);
    return Ring.parse({ ...this.table, version: this.version + 1, shards, owners });
  }

  /** The next version, once no move is left: without the goal, and without the shards not in it. */
  arrived(): Ring {
    const shards = this.shards.filter((shard) => this.goal?.includes(shard));
    const owners = this.table.owners.map((_, vnode) => shards.indexOf(this.ownerOf(vnode)));
    return Ring.parse({
      ...this.table,
      version: this.version + 1,
      shards,
      owners,
      goal: undefined,
    });
  }

  ownerOf(vnode: number): string {
    const shard = this.shards[this.table.owners[vnode] ?? -1];
    if (shard !== undefined) return shard;
    throw new NamedError('InvalidArgumentError', `there is no vnode ${vnode}`);
  }

  vnodesOf(shard: string): number[] {
    const position = this.shards.indexOf(shard);
    return this.table.owners.flatMap((owner, vnode) => (owner === position ? [vnode] : []));
  }

  toJSON(): RingTable {
    return this.table;
  }

  /** For each vnode that must move, where to. */
  private plan(): (string | undefined)[] {
    const { goal } = this;
    if (!goal) return [];
    const current = this.table.owners.map((owner) => this.shards[owner]);
    return (this.destinations ??= balance(goal, current).map((owner, vnode) =>
      goal[owner] === current[vnode] ? undefined : goal[owner],
    ));
  }
}

/**
 * Consistent hashing with bounded loads. The hash ring alone leaves shards a tenth apart, so it
 * only ranks the shards for each vnode. A vnode moves only from a shard with more than its share,
 * and goes to the best-ranked shard that has less.
 */
function balance(shards: readonly string[], current: readonly (string | undefined)[]): number[] {
  const owners = [...current];
  const surplus = surplusOf(shards, current);
  const surplusAt = (shard: string | undefined) => surplus.get(shard) ?? Infinity;

  const hashRing = new HashRing([...shards]);
  const rankings = owners.map((_, vnode) => hashRing.range(`vnode-${vnode}`));

  for (let rank = 0; rank < shards.length; rank++) {
    rankings.forEach((ranking, vnode) => {
      const [from, to] = [owners[vnode], ranking[rank]];
      if (surplusAt(from) <= 0 || surplusAt(to) >= 0) return;
      owners[vnode] = to;
      surplus.set(from, surplusAt(from) - 1).set(to, surplusAt(to) + 1);
    });
  }
  return owners.map((owner) => shards.findIndex((shard) => shard === owner));
}

/** How far each shard is over its share. The odd vnodes count as the share of the fullest. */
function surplusOf(
  shards: readonly string[],
  owners: readonly (string | undefined)[],
): Map<string | undefined, number> {
  const share = Math.floor(VNODE_COUNT / shards.length);
  const odd = VNODE_COUNT % shards.length;
  return new Map(
    shards
      .map((shard) => ({ shard, load: owners.filter((owner) => owner === shard).length }))
      .sort((a, b) => b.load - a.load)
      .map(({ shard, load }, place) => [shard, load - share - (place < odd ? 1 : 0)]),
  );
}
