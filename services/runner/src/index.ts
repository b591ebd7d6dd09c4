import { joinCluster } from '@mobula/discovery';
import { Runners, WAKE_PATH } from '@mobula/jobs/runners';
import { connectToRouter } from '@mobula/moray-client';
import { formatAddress, parseConfig, type ServiceHandle, startInstance } from '@mobula/runtime';
import { Alarm, IDLE_PAUSE_MS } from './alarm.ts';
import { type Config, configSchema } from './config.ts';
import { Presence } from './presence.ts';
import { Sandbox } from './sandbox/sandbox.ts';

export { type Config, configSchema };

const RETRY_MS = 500;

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

    const alarm = new Alarm();
    instance.route(`POST ${WAKE_PATH}`, () => alarm.ring());
    let isClosing = false;

    /** Most runners are idle most of their lives, so the rest is not even loaded until a job exists. */
    async function startWhenNeeded() {
      while (!isClosing) {
        let pauseMs = presence.isFit ? IDLE_PAUSE_MS : RETRY_MS;
        try {
          if (presence.isFit && (await runners.areNeeded())) {
            const { startScheduler } = await import('./scheduling/start-scheduler.ts');
            const runner = { settings, instance, discovery, moray, sandbox, presence, alarm };
            return await startScheduler(runner);
          }
        } catch (err) {
          instance.log.debug({ err }, 'cannot look for jobs');
          pauseMs = RETRY_MS;
        }
        await alarm.sleep(pauseMs);
      }
      return undefined;
    }
    const started = startWhenNeeded();
    instance.onClose(() => {
      isClosing = true;
      alarm.ring();
      return presence.leaveAfter(started.then((scheduler) => scheduler?.stop()));
    });

    member.announce('runner');
    return { url: `http://${formatAddress(settings.host, instance.metricsPort)}`, ports: {} };
  });
}
