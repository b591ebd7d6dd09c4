import { asError, isNamed } from '@mobula/runtime';
import { ask } from '../instances/ask.ts';
import type { ListedInstance } from '../instances/listed-instance.ts';
import type { Health, InstanceState } from './cluster-state.ts';
import { Figures } from './figures.ts';
import { trafficOf } from './traffic.ts';

/** An instance, and what it had to say for itself. */
export interface Probed extends ListedInstance {
  health: Health;
  problem?: string;
  /** Absent unless it answered. */
  figures?: Figures;
  /** The least by which its clock is ahead of ours, or behind if negative. */
  skewMs?: number;
}

/** Never rejects, and takes no longer than an instance is given to answer. */
export async function probe(instance: ListedInstance): Promise<Probed> {
  const { metricsUrl, presence } = instance;
  if (presence === 'withdrawn') return { ...instance, health: 'stopped' };
  if (metricsUrl === null) {
    if (presence === 'present') return { ...instance, health: 'up' };
    return { ...instance, health: 'down', problem: 'it is not running, or not answering' };
  }

  const obstacle = ask(new URL('/ready', metricsUrl)).then(
    ({ status, text }) => (status === 200 ? undefined : text.trim()),
    () => 'its readiness check hangs',
  );
  try {
    const askedAt = Date.now();
    const { status, text } = await ask(new URL('/metrics.json', metricsUrl));
    if (status !== 200) throw new Error(`its metrics are refused with ${status}: ${text.trim()}`);
    const figures = Figures.parse(text);
    const itsTime = (figures.value('process_time_seconds') ?? askedAt / 1000) * 1000;
    const skewMs = itsTime - Math.min(Math.max(itsTime, askedAt), Date.now());
    const problem = await obstacle;
    return {
      ...instance,
      health: problem === undefined ? 'up' : 'unready',
      problem,
      figures,
      skewMs,
    };
  } catch (error) {
    return { ...instance, health: healthAfter(error), problem: asError(error).message };
  }
}

function healthAfter(error: unknown): Health {
  if (isNamed(error, 'NoAnswerError')) return 'frozen';
  return isNamed(error, 'UnreachableError') ? 'down' : 'unready';
}

export function stateOf(probed: Probed): InstanceState {
  const { name, service, shard, metricsUrl, health, problem, figures } = probed;
  return {
    ...{ name, service, shard, metricsUrl, health, problem },
    ...(figures && {
      startedAt: figures.sum('process_start_time_seconds') * 1000,
      cpuSeconds: figures.sum('process_cpu_seconds_total'),
      memoryBytes: figures.sum('process_resident_memory_bytes'),
      traffic: trafficOf(service, figures),
    }),
  };
}
