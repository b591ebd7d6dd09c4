/** Reads the background work under way out of what the keepers save as they go. */
import { VNODE_COUNT } from '@mobula/ring';
import type { ChoreRecord } from '@mobula/store';
import type { Activity } from './cluster-state.ts';
import type { Records } from './observer.ts';

/** The parts of the keeper's records that tell how far it has got. Both maps are by node. */
export interface Healing {
  mended: Record<string, number>;
  problems: Record<string, string>;
  waitingFor?: string;
}

interface Rebalancing {
  bytesToMove?: number;
  movedBytes: number;
  problem?: string;
}

export function healingOf({ chores }: Records): ChoreRecord<Healing, Healing> {
  return (chores?.get('heal') ?? {}) as ChoreRecord<Healing, Healing>;
}

export function activitiesOf(records: Records): Activity[] {
  return [repairs, drains, rebalance, reshard, scrub].flatMap((find) => find(records));
}

function repairs(records: Records): Activity[] {
  const { storage = [], repairs: queue = [] } = records;
  const { pass } = healingOf(records);
  const rebuilds = Object.entries(pass?.progress?.mended ?? {})
    .filter(([node]) => storage.find((it) => it.manta_storage_id === node)?.mode !== 'draining')
    .map(([subject, done]): Activity => {
      const problem = pass?.error ?? pass?.progress?.problems[subject];
      return {
        kind: 'repair',
        subject,
        startedAt: pass?.startedAt,
        done,
        total: null,
        unit: 'copies',
        problem,
      };
    });
  if (queue.length === 0) return rebuilds;
  return [...rebuilds, { kind: 'repair', done: 0, total: queue.length, unit: 'copies' }];
}

function drains(records: Records): Activity[] {
  const { pass, last } = healingOf(records);
  const latest = pass?.progress ?? last?.result;
  return (records.storage ?? [])
    .filter(({ mode }) => mode === 'draining')
    .map(({ manta_storage_id: subject, blobs }) => {
      const done = latest?.mended[subject] ?? 0;
      const waiting = latest?.waitingFor && `waiting for ${latest.waitingFor}`;
      return {
        ...{ kind: 'drain', subject, startedAt: (pass ?? last)?.startedAt },
        ...{ done, total: Math.max(done, blobs), unit: 'copies' },
        problem: pass?.error ?? latest?.problems[subject] ?? waiting,
      };
    });
}

function rebalance({ chores }: Records): Activity[] {
  const { pass } = (chores?.get('rebalance') ?? {}) as ChoreRecord<Rebalancing>;
  if (!pass) return [];
  const { startedAt, progress, error } = pass;
  const [done, total] = [progress?.movedBytes ?? 0, progress?.bytesToMove ?? null];
  return [
    {
      kind: 'rebalance',
      startedAt,
      done,
      total,
      unit: 'bytes',
      problem: error ?? progress?.problem,
    },
  ];
}

/** The ring does not say where a resharding began, so `done` counts the vnodes that are in place. */
function reshard({ ring, chores }: Records): Activity[] {
  if (!ring?.goal) return [];
  const { startedAt, error: problem } = chores?.get('reshard')?.pass ?? {};
  const done = VNODE_COUNT - ring.vnodesToMove;
  const subject = ring.goal.join(', ');
  return [
    { kind: 'reshard', subject, startedAt, done, total: VNODE_COUNT, unit: 'vnodes', problem },
  ];
}

/** A scrub keeps no count. */
function scrub({ chores }: Records): Activity[] {
  const { pass } = chores?.get('scrub') ?? {};
  if (!pass) return [];
  const { startedAt, error: problem } = pass;
  return [{ kind: 'scrub', startedAt, done: 0, total: null, unit: 'copies', problem }];
}
