import type { InstanceConfig } from './config.ts';
import { drainHttpServer, formatAddress, listen } from './listen.ts';
import { createLogger, type Logger } from './log.ts';
import { createMetricsServer, createRegistry, type Registry } from './metrics.ts';

/** What a service is given while it sets itself up. */
export interface Instance {
  readonly log: Logger;
  readonly metrics: Registry;
  readonly metricsPort: number;
  /** Adds a step to the shutdown. Steps run last in, first out, also when set-up fails. */
  onClose(step: () => Promise<void> | void): void;
  /** Adds a check to `GET /ready` on the metrics port. It throws the reason for not being ready. */
  onProbe(check: () => unknown): void;
}

export interface Listening {
  /** Where clients reach the service. */
  url: string;
  /** Each port that was bound, under its setting's name, so that a restart can ask for it again. */
  ports: Record<string, number>;
}

/** What every service's `start(config)` resolves to, once it is ready for work. */
export interface ServiceHandle extends Listening {
  metricsUrl: string;
  close(): Promise<void>;
}

/** Runs a service's set-up with a log, a metrics endpoint and an orderly shutdown around it. */
export async function startInstance(
  service: string,
  config: InstanceConfig,
  setUp: (instance: Instance) => Promise<Listening>,
): Promise<ServiceHandle> {
  const log = createLogger(service, config.logLevel).child({ instance: config.name });
  const metrics = createRegistry();
  const steps: (() => Promise<void> | void)[] = [];
  const checks: (() => unknown)[] = [];
  let phase: 'starting' | 'running' | 'shutting down' = 'starting';

  async function probe(): Promise<string> {
    if (phase !== 'running') throw new Error(`it is ${phase}`);
    for (const check of checks) await check();
    return `${service} is ready`;
  }

  async function unwind(): Promise<void> {
    phase = 'shutting down';
    for (const step of steps.toReversed()) {
      try {
        await step();
      } catch (err) {
        log.error({ err }, 'a shutdown step failed');
      }
    }
  }

  try {
    const metricsServer = createMetricsServer(metrics, probe);
    const metricsPort = await listen(metricsServer, config.host, config.metricsPort);
    steps.push(() => drainHttpServer(metricsServer));

    const onClose: Instance['onClose'] = (step) => void steps.push(step);
    const onProbe: Instance['onProbe'] = (check) => void checks.push(check);
    const { url, ports } = await setUp({ log, metrics, metricsPort, onClose, onProbe });
    phase = 'running';
    log.info({ url, ...ports, metricsPort }, 'ready');

    let closed: Promise<void> | undefined;
    return {
      url,
      ports: { ...ports, metricsPort },
      metricsUrl: `http://${formatAddress(config.host, metricsPort)}/metrics`,
      close: () => (closed ??= unwind()),
    };
  } catch (error) {
    await unwind();
    throw error;
  }
}
