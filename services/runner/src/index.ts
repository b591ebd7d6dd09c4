import { joinCluster } from '@mobula/discovery';
import { Runners } from '@mobula/jobs/runners';
import { connectToRouter } from '@mobula/moray-client';
import {
  formatAddress,
  parseConfig,
  repeat,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import { type Config, configSchema } from './config.ts';
import { Presence } from './presence.ts';
import { Sandbox } from './sandbox/sandbox.ts';

export { type Config, configSchema };

const LOOK_EVERY_MS = 1000;

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "runner's configuration");

  return startInstance('runner', settings, async (instance) => {
    const member = joinCluster(instance, settings);
    const { discovery } = member;
    const moray = connectToRouter(discovery, { secret: settings.secret });
    instance.onClose(() => moray.close());
    const sandbox = await Sandbox.prepare(settings);
    const runners = new Runners(moray);
    const presence = new Presence(runners, sandbox, settings, instance);

    // Most runners are idle most of their lives, so the rest is not even loaded until a job exists.
    let scheduler: { stop(): Promise<void> } | undefined;
    async function look(): Promise<void> {
      if (scheduler || !presence.isFit || !(await runners.areNeeded())) return;
      const { startScheduler } = await import('./scheduling/start-scheduler.ts');
      scheduler = await startScheduler({ settings, instance, discovery, moray, sandbox, presence });
    }
    const looking = repeat(LOOK_EVERY_MS, look, (err) => {
      instance.log.debug({ err }, 'cannot look for jobs');
    });
    instance.onClose(async () => {
      const stopped = looking.stop().then(() => scheduler?.stop());
      await presence.leaveAfter(stopped);
    });

    member.announce('runner');
    return { url: `http://${formatAddress(settings.host, instance.metricsPort)}`, ports: {} };
  });
}
