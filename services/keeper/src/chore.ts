import type { MorayClient } from '@mobula/moray-client';
import type { Logger } from '@mobula/runtime';
import type { ChoreRecord, Operation, Store, Throttle } from '@mobula/store';
import type { Settings } from './config.ts';
import type { NodeWatch } from './node-watch.ts';

/** What every chore works with. */
export interface Workshop {
  store: Store;
  moray: MorayClient;
  settings: Settings;
  watch: NodeWatch;
}

/** One keeper's time on one pass of a chore. */
export interface Shift<Progress, Result> {
  /** Saved every so often. After a crash, the next shift begins with what was saved. */
  progress: Progress | undefined;
  readonly startedAt: number;
  /** Someone has asked for this pass, or for the next. */
  isAwaited: boolean;
  readonly last: ChoreRecord<Progress, Result>['last'];
  readonly operation: Operation;
  readonly log: Logger;
  /** These keep to the rate limits, and throw once the shift is over. */
  pace(records: number): Promise<void>;
  paceLeisurely(records: number): Promise<void>;
  readonly paceScrub: Throttle;
  readonly paceCopy: Throttle;
  /** Adds to the metrics. */
  count(what: string, amount?: number): void;
}

/** A kind of background work, done in passes. Every step must be safe to repeat, also in parallel. */
export interface Chore<Progress = unknown, Result = unknown> {
  /** A kind, or `KIND/WHICH` for one of many. */
  readonly name: string;
  /** A pass also runs if it was requested, or was cut short. */
  isDue(
    last: ChoreRecord<Progress, Result>['last'],
    operation: Operation,
  ): Promise<boolean> | boolean;
  run(shift: Shift<Progress, Result>): Promise<Result>;
}

export function isOlderThan(last: ChoreRecord['last'], intervalMs: number): boolean {
  return !last || Date.now() - last.finishedAt >= intervalMs;
}
