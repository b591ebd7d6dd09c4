import { applyLoad, type Load } from './load.ts';
import type { Plan } from './plan.ts';
import type { Result } from './report.ts';
import type { Store } from './store.ts';
import { Tally } from './tally.ts';
import type { Target } from './targets/target.ts';

/** Warms up, and then applies the load over the same connections, reporting as it goes. */
export async function measure(
  plan: Plan,
  target: Target,
  store: Store,
  { interrupt, statemap }: Pick<Load, 'interrupt' | 'statemap'>,
): Promise<Result> {
  const { kind, concurrency, reporter, mix, sleepMs, timeoutMs, limits } = plan;
  const load = { mix, sleepMs, timeoutMs, limits, interrupt };
  const clients = Array.from({ length: concurrency }, () => target.newClient());
  let ticker: NodeJS.Timeout | undefined;
  try {
    reporter.note?.(`Loading ${target.location} with ${concurrency} in flight.`);
    let earlyDamage: Parameters<Load['record']> | undefined;
    if (plan.warmupMs > 0) {
      await applyLoad(store, clients, {
        ...load,
        limits: { ...limits, durationMs: plan.warmupMs },
        // Speed does not count yet, but wrong bytes always do.
        record: (...event) => {
          if (event[3]?.kind === 'corrupt') earlyDamage ??= event;
        },
      });
    }

    reporter.begin?.();
    statemap?.begin(`mobula bench ${kind}`);
    // A parent with an IPC channel can sample the servers over just the measured time.
    process.send?.('measuring');
    const startedAt = performance.now();
    const whole = new Tally();
    if (earlyDamage) whole.record(...earlyDamage);
    let recent: Tally | undefined;
    if (reporter.interval) {
      recent = new Tally();
      ticker = setInterval(() => {
        if (recent) reporter.interval?.((performance.now() - startedAt) / 1000, recent.summary());
        recent = new Tally();
      }, plan.intervalMs);
    }

    const endedBy = await applyLoad(store, clients, {
      ...load,
      statemap,
      record(operation, ms, bytes, outcome) {
        whole.record(operation, ms, bytes, outcome);
        recent?.record(operation, ms, bytes, outcome);
      },
    });
    const summary = whole.summary();
    process.send?.('measured');
    const objects = store.population.size;
    return { kind, location: target.location, concurrency, endedBy, objects, ...summary };
  } finally {
    clearInterval(ticker);
    for (const client of clients) client.close();
  }
}
