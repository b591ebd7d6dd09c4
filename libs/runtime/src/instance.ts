import type { InstanceConfig } from './config.ts';
import { drainHttpServer, formatAddress, listen } from './listen.ts';
import type { Logger, RawLog } from './log.ts';
import { openInstanceLog } from './logs/instance-log.ts';
import { createMetricsServer, createRegistry, type Registry } from './metrics.ts';
import { type Route, Routes } from './routes.ts';
import { Spans } from './spans.ts';

/** What a service is given while it sets itself up. */
export interface Instance {
  readonly log: Logger;
  /** Absent if the log's level leaves its records out. */
  readonly rawLog: RawLog | undefined;
  readonly spans: Spans;
  readonly metrics: Registry;
  readonly metricsPort: number;
  /** Adds a step to the shutdown. Steps run last in, first out, also when set-up fails. */
  onClose(step: () => Promise<void> | void): void;
  /** Adds a check to `GET /ready` on the metrics port. It throws the reason for not being ready. */
  onProbe(check: () => unknown): void;
  /** Adds a route such as `GET /spans` to the metrics port, for holders of the cluster secret. */
  route(name: string, route: Route): void;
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
  const routes = new Routes(config.secret);
  const instanceLog = openInstanceLog(service, config, routes);
  const { log, rawLog } = instanceLog;
  const spans = new Spans(log);
  routes.add('GET /spans', (query) => spans.report(query.get('id') ?? ''));
  const metrics = createRegistry();
  const steps: (() => Promise<void> | void)[] = [() => instanceLog.close()];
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
    const metricsServer = createMetricsServer(metrics, probe, routes);
    const metricsPort = await listen(metricsServer, config.host, config.metricsPort);
    steps.push(() => drainHttpServer(metricsServer));

    const onClose: Instance['onClose'] = (step) => void steps.push(step);
    const onProbe: Instance['onProbe'] = (check) => void checks.push(check);
    const route: Instance['route'] = (name, handler) => routes.add(name, handler);
    const tools = { log, rawLog, spans, metrics, metricsPort };
    const { url, ports } = await setUp({ ...tools, onClose, onProbe, route });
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
