/*
 * Answers changes among the nodes. It moves every copy off those that are gone or draining, and
 * looks for each copy that a node with a new, empty disk should have.
 */
import { type Cursor, findCopy, type StorageNode } from '@mobula/store';
import { isDeepStrictEqual } from 'node:util';
import type { Chore, Workshop } from '../chore.ts';
import { diagnose } from '../diagnosis.ts';
import { survey } from '../survey.ts';
import { finishDrain } from './drain.ts';

const FIRST_RETRY_MS = 1000;
const MAX_RETRY_MS = 15 * 60_000;

/** For each node, its disk's id, or that it is being left. */
type Situation = Record<string, string>;

export interface HealProgress {
  cursor?: Cursor;
  /** As it was when the pass began. */
  situation: Situation;
  /** The nodes that had stopped taking blobs by then. */
  draining: string[];
  /** By the node that lost them. */
  mended: Record<string, number>;
  /** By node: why one of its copies could not be moved, rebuilt or looked at. */
  problems: Record<string, string>;
}

export interface HealResult extends Omit<HealProgress, 'cursor' | 'draining'> {
  /** How many passes in a row have left something undone. */
  failedPasses: number;
  /** The new disks that are to be looked at again. */
  unchecked?: string[];
  /** When to try again. */
  retryAt?: number;
  /** Why a drain that has moved everything is not yet over. */
  waitingFor?: string;
}

export const HEAL = 'heal';

export function heal(workshop: Workshop): Chore<HealProgress, HealResult> {
  const { store, watch } = workshop;
  const { upkeep } = store;

  const isSealed = (node: StorageNode) =>
    node.mode === 'draining' && !(node.isUp && node.record?.acceptsBlobs);
  const describe = (node: StorageNode) =>
    isSealed(node) ? 'sealed' : watch.isLeaving(node) ? 'leaving' : (node.record?.diskId ?? '');
  const situation = (): Situation =>
    Object.fromEntries(upkeep.nodes.listed.map((node) => [node.id, describe(node)]));

  return {
    name: HEAL,

    isDue(last) {
      const hasChanged = !isDeepStrictEqual(situation(), last?.result.situation);
      return hasChanged || (last?.result.retryAt ?? Infinity) <= Date.now();
    },

    async run(shift) {
      await upkeep.nodes.refresh();
      const progress = (shift.progress ??= {
        situation: situation(),
        draining: upkeep.nodes.listed.filter(isSealed).map(({ id }) => id),
        mended: {},
        problems: {},
      });
      const { mended, problems } = progress;
      const { situation: known = {}, unchecked: left = [] } = shift.last?.result ?? {};
      const isNew = (id: string) => known[id] !== progress.situation[id] || left.includes(id);

      await survey(
        upkeep,
        shift,
        async (extent) => {
          const { remedy, unreachable } = await diagnose(workshop, extent, (node) =>
            isNew(node.id) ? findCopy(node, extent) : 'good',
          );
          for (const id of unreachable) problems[id] = 'it did not answer';
          return remedy;
        },
        ({ remedy: { damaged, leaving }, done, problem }, { name }) => {
          for (const id of done) mended[id] = (mended[id] ?? 0) + 1;
          for (const id of problem === undefined ? [] : [...damaged, ...leaving]) {
            if (!done.includes(id)) problems[id] = `${name.blobOwner}: ${problem ?? ''}`;
          }
        },
      );

      const result: HealResult = {
        situation: progress.situation,
        mended,
        problems,
        failedPasses: 0,
      };
      if (Object.keys(problems).length > 0) {
        result.unchecked = Object.keys(problems).filter(isNew);
        result.failedPasses = (shift.last?.result.failedPasses ?? 0) + 1;
        result.retryAt =
          Date.now() + Math.min(FIRST_RETRY_MS * 2 ** (result.failedPasses - 1), MAX_RETRY_MS);
      }
      for (const node of upkeep.nodes.named(progress.draining.filter((id) => !(id in problems)))) {
        const wait = await finishDrain(upkeep, node, mended[node.id] ?? 0, shift);
        if (wait && wait.retryAt < (result.retryAt ?? Infinity)) Object.assign(result, wait);
      }
      return result;
    },
  };
}
