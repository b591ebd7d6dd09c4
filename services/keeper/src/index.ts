import { joinCluster } from '@mobula/discovery';
import { connectToRouter } from '@mobula/moray-client';
import {
  formatAddress,
  parseConfig,
  repeat,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import { Blobs, Store } from '@mobula/store';
import { type Config, configSchema } from './config.ts';
import { applyLifecycles } from './lifecycle.ts';

export { type Config, configSchema };

/** A pass that is overdue, because it is the first or the last one failed, waits no longer than this. */
const MAX_CHECK_INTERVAL_MS = 30_000;

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "keeper's configuration");
  const { secret, host, lifecycleIntervalMs } = settings;

  return startInstance('keeper', settings, (instance) => {
    const { log } = instance;
    const member = joinCluster(instance, settings);
    const { discovery } = member;
    const moray = connectToRouter(discovery, { secret });
    instance.onClose(() => moray.close());
    const blobs = new Blobs({ moray, discovery, secret, log });
    instance.onClose(() => blobs.close());
    const store = new Store(moray, blobs);

    let dueAt = 0;
    async function runIfDue(stopped: AbortSignal): Promise<void> {
      if (Date.now() < dueAt) return;
      if (dueAt === 0) await store.setUp();
      await applyLifecycles(store, settings, log, stopped);
      dueAt = Date.now() + lifecycleIntervalMs;
    }
    const passes = repeat(Math.min(lifecycleIntervalMs, MAX_CHECK_INTERVAL_MS), runIfDue, (err) =>
      log.warn({ err }, 'a pass failed'),
    );
    instance.onClose(() => passes.stop());

    member.announce('keeper');
    return Promise.resolve({
      url: `http://${formatAddress(host, instance.metricsPort)}`,
      ports: {},
    });
  });
}
