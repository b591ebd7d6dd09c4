/*
 * Answers changes among the nodes. It moves every copy off those that are gone or draining, and
 * looks for each copy that a node with a new, empty disk should have.
 */
import { type Cursor, findCopy, type StorageNode } from '@mobula/store';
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
  failures: number;
  problem?: string;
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
      const hasChanged = Object.entries(situation()).some(
        ([id, now]) => last?.result.situation[id] !== now,
      );
      return hasChanged || (last?.result.retryAt ?? Infinity) <= Date.now();
    },

    async run(shift) {
      await upkeep.nodes.refresh();
      const progress = (shift.progress ??= {
        situation: situation(),
        draining: upkeep.nodes.listed.filter(isSealed).map(({ id }) => id),
        mended: {},
        failures: 0,
      });
      const { mended } = progress;
      const { situation: known = {}, unchecked: left = [] } = shift.last?.result ?? {};
      const isNew = (id: string) => known[id] !== progress.situation[id] || left.includes(id);
      function fail(problem: string): void {
        progress.failures++;
        progress.problem = problem;
      }

      await survey(
        upkeep,
        shift,
        async (extent) => {
          const { remedy, isPartial } = await diagnose(workshop, extent, (node) =>
            isNew(node.id) ? findCopy(node, extent) : 'good',
          );
          if (isPartial) fail(`one of ${extent.nodes.join(', ')} did not answer`);
          return remedy;
        },
        ({ done, problem }) => {
          for (const id of done) mended[id] = (mended[id] ?? 0) + 1;
          if (problem !== undefined) fail(problem);
        },
      );

      const { failures, problem, draining } = progress;
      if (failures > 0) {
        const failedPasses = (shift.last?.result.failedPasses ?? 0) + 1;
        const retryAt =
          Date.now() + Math.min(FIRST_RETRY_MS * 2 ** (failedPasses - 1), MAX_RETRY_MS);
        const unchecked = Object.keys(progress.situation).filter(isNew);
        return {
          situation: progress.situation,
          unchecked,
          mended,
          failures,
          problem,
          failedPasses,
          retryAt,
        };
      }

      const result: HealResult = {
        situation: progress.situation,
        mended,
        failures,
        failedPasses: 0,
      };
      for (const node of upkeep.nodes.named(draining)) {
        const wait = await finishDrain(upkeep, node, mended[node.id] ?? 0, shift);
        if (wait && wait.retryAt < (result.retryAt ?? Infinity)) Object.assign(result, wait);
      }
      return result;
    },
  };
}
