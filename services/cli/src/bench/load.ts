/** The measured part: each worker starts a request when its last has ended, until a limit is met. */
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { chooser, type Operation, type Weighted } from './notation.ts';
import type { Statemap } from './statemap.ts';
import type { Store } from './store.ts';
import type { Client, Outcome } from './targets/target.ts';

/** Keeps a worker from spinning on a port that refuses connections. A 503 gets no pause. */
const PAUSE_AFTER_ERROR_MS = 10;

export interface Limits {
  durationMs: number;
  operations: number;
  bytes: number;
}

export interface Load {
  mix: Weighted<Operation>;
  sleepMs: number;
  limits: Limits;
  /** How long every request may fail before the run is given up. */
  timeoutMs: number;
  interrupt: AbortSignal;
  statemap?: Statemap | undefined;
  record: (operation: Operation, ms: number, bytes: number, outcome: Outcome) => void;
}

export type Ending =
  'duration' | 'operations' | 'bytes' | 'no objects' | 'too many objects' | 'failures' | 'signal';

export async function applyLoad(store: Store, clients: Client[], load: Load): Promise<Ending> {
  const { limits, sleepMs, statemap, interrupt } = load;
  const { population, catalog } = store;
  const choose = chooser(load.mix);
  const writes = load.mix.some(({ value }) => value === 'write');
  const begun = { operations: 0, bytes: 0 };
  let failingSince: number | undefined;

  let ending: Ending | undefined;
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  const end = (why: Ending) => {
    ending ??= why;
    ended.abort();
  };
  const pause = (ms: number) => sleep(ms, null, { signal: ended.signal }).catch(() => null);

  /** Undefined once the run is over. */
  function nextOperation(): Operation | undefined {
    let operation = choose(Math.random());
    if (population.size === 0 && operation !== 'list') operation = 'write';
    if (operation === 'write' && !writes) end('no objects');
    if (operation === 'write' && population.full) end('too many objects');
    return ending ? undefined : operation;
  }

  function objectFor(operation: Operation): number {
    if (operation === 'list') return 0;
    if (operation === 'write') return population.allot();
    return operation === 'delete' ? population.take() : population.touch();
  }

  function perform(client: Client, operation: Operation, id: number): Promise<Outcome> {
    if (operation === 'list') return store.list(client);
    if (operation === 'read' || operation === 'head') return store.fetch(client, operation, id);
    return store[operation](client, id);
  }

  async function work(client: Client, worker: number): Promise<void> {
    for (let operation; (operation = nextOperation());) {
      const id = objectFor(operation);
      const bytes = operation === 'read' || operation === 'write' ? catalog.sizeOf(id) : 0;
      if (++begun.operations >= limits.operations) end('operations');
      if ((begun.bytes += bytes) >= limits.bytes) end('bytes');
      if (operation === 'delete') await store.readersOf(id);

      const startedAt = performance.now();
      statemap?.enter(worker, operation, startedAt);
      const outcome = await perform(client, operation, id);
      const endedAt = performance.now();
      statemap?.enter(worker, outcome ? 'failed' : 'idle', endedAt);
      load.record(operation, endedAt - startedAt, bytes, outcome);

      failingSince = outcome && (failingSince ?? startedAt);
      if (failingSince !== undefined && endedAt - failingSince >= load.timeoutMs) end('failures');
      const pauseMs = Math.max(sleepMs, outcome?.kind === 'error' ? PAUSE_AFTER_ERROR_MS : 0);
      if (pauseMs > 0) await pause(pauseMs);
    }
  }

  const onInterrupt = () => end('signal');
  interrupt.addEventListener('abort', onInterrupt);
  if (interrupt.aborted) end('signal');
  if (limits.operations === 0) end('operations');
  const timer = Number.isFinite(limits.durationMs)
    ? setTimeout(end, limits.durationMs, 'duration')
    : undefined;

  // No worker may outlive this call, even if another has thrown.
  const workers = clients.map((client, worker) =>
    work(client, worker).finally(() => end('failures')),
  );
  await Promise.allSettled(workers);
  clearTimeout(timer);
  interrupt.removeEventListener('abort', onInterrupt);
  await Promise.all(workers);
  return ending ?? 'failures';
}
