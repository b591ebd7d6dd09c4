import { joinCluster } from '@mobula/discovery';
import { connectToRouter } from '@mobula/moray-client';
import {
  formatAddress,
  parseConfig,
  repeat,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import { backgroundOperation, Blobs, type ChoreRecord, Store } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Chore, Workshop } from './chore.ts';
import { collect } from './chores/collect.ts';
import { heal } from './chores/heal.ts';
import { lifecycles } from './chores/lifecycle.ts';
import { archiveLogs } from './chores/logs.ts';
import { rebalance } from './chores/rebalance.ts';
import { repair } from './chores/repair.ts';
import { reshard } from './chores/reshard.ts';
import { scrub } from './chores/scrub.ts';
import { sweep } from './chores/sweep.ts';
import { tidyUploads } from './chores/uploads.ts';
import { type Config, configSchema } from './config.ts';
import { reportChores } from './metrics.ts';
import { NodeWatch } from './node-watch.ts';
import { Rota } from './rota.ts';

export { HEAL, type HealProgress, type HealResult } from './chores/heal.ts';
export { REBALANCE, type RebalanceProgress, type RebalanceResult } from './chores/rebalance.ts';
export { type Config, configSchema };

const LOOK_EVERY_MS = 1000;
/** A shift that is in the midst of a long copy is not waited for. It loses nothing by that. */
const MAX_STOP_WAIT_MS = 2000;
const FAILURES_PER_WARNING = 20;

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "keeper's configuration");
  const { secret, host, placement } = settings;

  return startInstance('keeper', settings, (instance) => {
    const { log } = instance;
    const member = joinCluster(instance, settings);
    const { discovery } = member;
    const moray = connectToRouter(discovery, { secret });
    instance.onClose(() => moray.close());
    const blobs = new Blobs({ moray, discovery, secret, log, placement });
    instance.onClose(() => blobs.close());
    const store = new Store(moray, blobs);

    const workshop: Workshop = {
      store,
      moray,
      settings,
      watch: new NodeWatch(settings.deadAfterMs),
    };
    const rota = new Rota(workshop, instance);
    const standing = [
      repair,
      heal,
      collect,
      rebalance,
      reshard,
      scrub,
      tidyUploads,
      lifecycles,
      archiveLogs,
    ].flatMap<Chore>((define) => define(workshop));
    let records = new Map<string, ChoreRecord>();
    reportChores(instance.metrics, store.upkeep, () => records);

    let isSetUp = false;
    let failures = 0;
    async function look(stopped: AbortSignal): Promise<void> {
      if (!isSetUp) await store.setUp().then(() => blobs.nodes.connect());
      isSetUp = true;
      records = await store.upkeep.chores.readAll(backgroundOperation());
      const { listed } = blobs.nodes;
      const sweeps = listed.filter(({ isUp }) => isUp).map((node) => sweep(workshop, node));
      if (!stopped.aborted) await rota.assign([...standing, ...sweeps], records);
      failures = 0;
    }
    const looking = repeat(LOOK_EVERY_MS, look, (err) => {
      if (++failures % FAILURES_PER_WARNING === 0) log.warn({ err }, 'cannot read the chores');
    });
    instance.onClose(() =>
      Promise.race([
        looking.stop().then(() => rota.stop()),
        sleep(MAX_STOP_WAIT_MS, undefined, { ref: false }),
      ]),
    );

    member.announce('keeper');
    return Promise.resolve({
      url: `http://${formatAddress(host, instance.metricsPort)}`,
      ports: {},
    });
  });
}
