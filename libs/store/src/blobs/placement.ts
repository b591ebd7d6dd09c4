/** Which node gets a blob's next copy. Pure: the caller supplies the nodes and the randomness. */
import * as z from 'zod';
import { affinityRuleSchema } from './affinity.ts';

const MAX_RULES = 64;
const percent = z.int().min(1).max(100);

/** Everything that places copies must be given the same. The limits' defaults are Manta's. */
export const placementSchema = z
  .strictObject({
    affinity: z.array(affinityRuleSchema).max(MAX_RULES).default([]),
    /** A node that is fuller than this gets no new blobs. */
    maxUtilizationPct: percent.default(90),
    /** The same for operators' writes, and for repair. */
    maxOperatorUtilizationPct: percent.default(92),
  })
  .prefault({});

export type Placement = z.output<typeof placementSchema>;

export interface Candidate {
  readonly datacenter: string;
  readonly availableBytes: number;
  readonly percentUsed: number;
  /** Slow or failing of late, though not known to be down. */
  readonly isSuspect: boolean;
  /** The number of soft affinity rules that it goes against. */
  readonly dislike: number;
}

export function hasRoom(node: Candidate, sizeBytes: number, maxPercentUsed: number): boolean {
  return node.availableBytes >= Math.max(1, sizeBytes) && node.percentUsed <= maxPercentUsed;
}

/**
 * Picks among the candidates that hold no copy yet: first for the datacenters with the fewest
 * copies, then for nodes that are not suspect, then by the soft rules, then by lot, weighted by free
 * space.
 *
 * @param random gives numbers from 0 up to 1.
 */
export function chooseNode<Node extends Candidate>(
  candidates: readonly Node[],
  holders: readonly Node[],
  random: () => number,
): Node | undefined {
  const free = candidates.filter((node) => !holders.includes(node));
  const spread = lowest(free, ({ datacenter }) => copiesIn(datacenter, holders));
  const healthy = lowest(spread, ({ isSuspect }) => Number(isSuspect));
  const finalists = lowest(healthy, ({ dislike }) => dislike);

  let ticket = random() * finalists.reduce((sum, node) => sum + node.availableBytes, 0);
  return finalists.find((node) => (ticket -= node.availableBytes) < 0) ?? finalists.at(-1);
}

function copiesIn(datacenter: string, holders: readonly Candidate[]): number {
  return holders.reduce((count, holder) => count + Number(holder.datacenter === datacenter), 0);
}

function lowest<Item>(items: Item[], score: (item: Item) => number): Item[] {
  const scores = items.map(score);
  const best = Math.min(...scores);
  return items.filter((_, i) => scores[i] === best);
}
