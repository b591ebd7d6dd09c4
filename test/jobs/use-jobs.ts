import { useSite } from '../access/site.ts';
import { type Cluster, needs } from '../harness/index.ts';

export const canRunJobs = needs('bwrap', 'bubblewrap') && needs('curl', 'curl');

/** The smallest cluster that runs jobs, with a runner beside each mako. */
export function useJobs(makos: number, runner: object = {}, more: object = {}) {
  return useSite({ shards: 1, makos, keepers: 0, runners: true, settings: { runner }, ...more });
}

/** The sum of one of a runner's metrics, such as `runner_inputs_total{by="mount"}`. */
export async function metricOf(cluster: Cluster, series: string, name?: string) {
  const runners = (await cluster.instances('runner')).filter((it) => !name || it.name === name);
  const pages = await Promise.all(runners.map(async (it) => (await fetch(it.metricsUrl)).text()));
  const lines = pages
    .flatMap((page) => page.split('\n'))
    .filter((line) => line.startsWith(`${series} `));
  return lines.reduce((sum, line) => sum + Number(line.slice(series.length)), 0);
}

export type Site = ReturnType<typeof useJobs>;
