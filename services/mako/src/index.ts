import { joinCluster } from '@mobula/discovery';
import { MEBIBYTE } from '@mobula/mako-client';
import { connectToRouter } from '@mobula/moray-client';
import {
  formatAddress,
  listen,
  parseConfig,
  repeat,
  type ServiceHandle,
  startInstance,
} from '@mobula/runtime';
import { type Config, configSchema } from './config.ts';
import { Disk } from './disk/disk.ts';
import { startHeartbeat } from './heartbeat.ts';
import { createMakoServer } from './http/server.ts';
import { reportDisk, reportTraffic } from './metrics.ts';

export { type Config, configSchema };

const TIDY_EVERY_MS = 60_000;
const WATCH_EVERY_MS = 1000;

export async function start(config: Config): Promise<ServiceHandle> {
  const settings = parseConfig(configSchema, config, "mako's configuration");
  const { name, secret, host, dataDir, datacenter, labels, commitWindowMs } = settings;

  return startInstance('mako', settings, async (instance) => {
    const { log } = instance;
    const reserveBytes = settings.reserveMB * MEBIBYTE;
    const disk = await Disk.open({ dataDir, storageId: name, reserveBytes, commitWindowMs });
    instance.onClose(() => disk.close());
    reportDisk(instance.metrics, disk);

    const warn = (err: unknown) => log.warn({ err }, 'cannot tidy the data directory');
    await disk.tidy().catch(warn);
    const tidying = repeat(TIDY_EVERY_MS, () => disk.tidy(), warn);
    instance.onClose(() => tidying.stop());

    const watching = repeat(
      WATCH_EVERY_MS,
      () => disk.requireInPlace(),
      (err) => {
        log.fatal({ err }, 'the data directory is gone');
        process.exit(1);
      },
    );
    instance.onClose(() => watching.stop());

    const server = createMakoServer(instance, disk, settings);
    reportTraffic(instance.metrics, server);
    const port = await listen(server.http, host, settings.port);
    instance.onClose(() => server.close());

    const member = joinCluster(instance, settings);
    member.announce('mako', port);

    const moray = connectToRouter(member.discovery, { secret });
    const identity = { manta_storage_id: name, datacenter, labels };
    const stopHeartbeat = startHeartbeat(moray, log, disk, identity);
    // Closing the client is what ends a beat that is waiting for the router.
    instance.onClose(async () => {
      await Promise.all([stopHeartbeat(), moray.close()]);
    });

    return { url: `http://${formatAddress(host, port)}`, ports: { port } };
  });
}
