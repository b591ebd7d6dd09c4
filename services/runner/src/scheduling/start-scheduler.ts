import { Auth } from '@mobula/auth';
import { type Discovery, serviceNames } from '@mobula/discovery';
import { Jobs } from '@mobula/jobs';
import type { MorayClient } from '@mobula/moray-client';
import { type Instance, Reporter, Tally } from '@mobula/runtime';
import { Blobs, Store } from '@mobula/store';
import type { Alarm } from '../alarm.ts';
import type { Settings } from '../config.ts';
import type { Presence } from '../presence.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import { InstancePool } from '../tasks/instance-pool.ts';
import { Scheduler } from './scheduler.ts';

interface Runner {
  settings: Settings;
  instance: Instance;
  discovery: Discovery;
  moray: MorayClient;
  sandbox: Sandbox;
  presence: Presence;
  alarm: Alarm;
}

/** Connects a runner to the rest of the store, and sets it to work. */
export async function startScheduler(runner: Runner): Promise<{ stop(): Promise<void> }> {
  const { settings, instance, discovery, moray, sandbox, presence, alarm } = runner;
  const { secret, placement, node: nearby } = settings;
  const { log } = instance;
  const blobs = new Blobs({ moray, discovery, secret, log, placement, nearby });
  // Or the first tasks would pass over a local copy whose node is not yet known to be up.
  await blobs.nodes.connect().catch((err: unknown) => log.warn({ err }, 'cannot read the nodes'));
  const store = new Store(moray, blobs);
  const auth = new Auth({ moray, secret, log });
  const jobs = new Jobs(store, auth);
  const webapis = discovery.watch(serviceNames.webapi);

  const [inputs, attempts] = [new Tally(), new Tally()];
  const scheduler = new Scheduler(
    { settings, log, store, blobs, auth, jobs, webapis, inputs },
    presence,
    alarm,
    new InstancePool(sandbox, 2 * settings.slots, log),
    (verdict) => attempts.add(verdict),
  );

  const report = new Reporter(instance.metrics);
  report.counter('runner_inputs_total', 'Map inputs, by how they arrived.', () => inputs.by('by'));
  report.counter('runner_attempts_total', 'Attempts at tasks.', () => attempts.by('verdict'));
  report.gauge('runner_attempts_running', 'Attempts under way.', () => scheduler.running);
  return { stop: () => scheduler.stop().finally(() => blobs.close()) };
}
