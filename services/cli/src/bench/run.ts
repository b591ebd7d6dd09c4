/*
 * A run: make a bucket or directory (or find a kept one), populate it, warm up, measure, and then
 * remove it (or record what it holds). A first signal skips to that last step; a second kills.
 */
import { asError, NamedError } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { Catalog } from './catalog.ts';
import { Housekeeping } from './housekeeping.ts';
import { type Kept, nothingKept, readKept, writeKept } from './kept.ts';
import { measure } from './measure.ts';
import { parseSizes, type Weighted } from './notation.ts';
import type { Plan } from './plan.ts';
import { type Addressing, Population } from './population.ts';
import type { Result } from './report.ts';
import { Statemap } from './statemap.ts';
import { Store } from './store.ts';
import { openTarget, type TargetChoice } from './targets/open-target.ts';
import { PAGE_KEYS } from './targets/target.ts';

const DEFAULT_SIZES = '128k,256k,512k';
const MAX_DEFAULT_POPULATION_BYTES = 256 * 1024 * 1024;

export async function runBench(plan: Plan): Promise<Result> {
  const { keep, reporter } = plan;
  const earlier = keep !== undefined && existsSync(keep) ? await reuse(keep, plan) : undefined;
  const kept = earlier ?? nothingKept(plan.kind, plan.sizes ?? parseSizes(DEFAULT_SIZES));
  const { target, store, housekeeping } = await open(plan, kept, plan.addressing);
  const statemap = plan.statemap === undefined ? undefined : new Statemap(plan.statemap);
  const interrupt = interruptOnSignal();

  if (!earlier) await housekeeping.create();
  // Nothing is kept until the file has proved writable.
  let keepIn = earlier && keep;
  const finish = async () => {
    if (keepIn === undefined) {
      reporter.note?.('Cleaning up.');
      return housekeeping.clean();
    }
    await writeKept(keepIn, { ...kept, population: store.population.state });
    reporter.note?.(`Kept ${store.population.size} objects, recorded in ${keepIn}.`);
  };

  let result: Result;
  try {
    if (keep !== undefined && !earlier) await writeKept(keep, kept);
    keepIn = keep;
    const meanBytes = meanOf(kept.sizes);
    const objects = plan.objects ?? (store.population.size || defaultObjects(plan, meanBytes));
    if (objects > store.population.size) {
      reporter.note?.(`Writing ${objects - store.population.size} objects first.`);
      await housekeeping.populate(objects, meanBytes, interrupt);
    }
    result = await measure(plan, target, store, { interrupt, statemap });
    statemap?.close();
    reporter.end(result);
  } catch (error) {
    await finish().catch((later: unknown) => {
      throw new NamedError('BenchError', `${asError(error).message}\n${asError(later).message}`);
    });
    throw error;
  }
  await finish();
  return result;
}

/** Removes the objects that `file` records, and then the file. */
export async function cleanKept(file: string, choice: TargetChoice): Promise<void> {
  const { housekeeping } = await open(choice, await reuse(file, choice), 'lru');
  await housekeeping.clean();
  await rm(file);
}

async function open(choice: TargetChoice, kept: Kept, addressing: Addressing) {
  const target = await openTarget(choice, kept.folder);
  const catalog = new Catalog(kept.folder, kept.sizes);
  const store = new Store(catalog, new Population(addressing, kept.population));
  return { target, store, housekeeping: new Housekeeping(target, store) };
}

async function reuse(file: string, { kind, sizes }: Pick<Plan, 'kind'> & Partial<Plan>) {
  const kept = await readKept(file);
  if (kept.kind !== kind) {
    const problem = `${file} records objects in ${kept.kind}, not ${kind}`;
    throw new NamedError('BenchError', `${problem}; run "mobula bench ${kept.kind}"`);
  }
  if (sizes && !isDeepStrictEqual(sizes, kept.sizes)) {
    const problem = `${file} records objects of other sizes`;
    throw new NamedError('BenchError', `${problem}; leave out --sizes, or name another file`);
  }
  return kept;
}

function meanOf(sizes: Weighted<number>): number {
  const weights = sizes.reduce((sum, { weight }) => sum + weight, 0);
  return sizes.reduce((sum, { value, weight }) => sum + value * weight, 0) / weights;
}

function defaultObjects({ mix }: Plan, meanBytes: number): number {
  if (mix.every(({ value }) => value === 'write')) return 0;
  if (mix.some(({ value }) => value === 'list')) return PAGE_KEYS;
  return Math.min(PAGE_KEYS, Math.ceil(MAX_DEFAULT_POPULATION_BYTES / meanBytes));
}

function interruptOnSignal(): AbortSignal {
  const controller = new AbortController();
  const onSignal = () => {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    controller.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return controller.signal;
}
