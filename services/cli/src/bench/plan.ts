import type { Limits } from './load.ts';
import type { Operation, Weighted } from './notation.ts';
import type { Addressing } from './population.ts';
import type { Reporter } from './report.ts';
import type { TargetChoice } from './targets/open-target.ts';

/** A run, as the command line describes it. */
export interface Plan extends TargetChoice {
  sizes: Weighted<number> | undefined;
  mix: Weighted<Operation>;
  addressing: Addressing;
  concurrency: number;
  sleepMs: number;
  limits: Limits;
  warmupMs: number;
  intervalMs: number;
  objects: number | undefined;
  keep: string | undefined;
  statemap: string | undefined;
  reporter: Reporter;
}
