import { type InstanceState, probeAll, stateOf } from '@mobula/operations';
import { withMetadata } from '../cluster/metadata-access.ts';
import { instancesOf } from '../cluster/roster.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import { formatBytes, print, printable, printTable } from '../output.ts';
import { describeActiveNotices } from './notices.ts';

/** Asks each instance how it is, since a process can exist and be of no use. */
export async function printStatus(cluster: RunningCluster): Promise<void> {
  const [probed, notices] = await Promise.all([
    instancesOf(cluster)().then(probeAll),
    withMetadata(cluster, describeActiveNotices),
  ]);
  const rows = probed.map(stateOf).map((state) => {
    const { name, service, health } = state;
    const run = cluster.instances.find((it) => it.name === name && it.service === service);
    const isStarting = run?.state === 'starting';
    const word = isStarting ? 'starting' : health === 'up' ? 'running' : health;
    return {
      ...state,
      word,
      pid: run?.pid,
      url: run?.url,
      problem: isStarting ? run.error : state.problem,
    };
  });

  printTable(
    ['NAME', 'SERVICE', 'STATE', 'PID', 'URL', 'UPTIME', 'MEMORY'],
    rows.map((row) => [row.name, row.service, row.word, row.pid, row.url, ...vitals(row)]),
  );
  const problems = rows.flatMap(({ name, problem }) => (problem ? `${name}: ${problem}` : []));
  for (const lines of [problems, notices]) {
    if (lines.length > 0) print(['', ...lines.map(printable)].join('\n'));
  }
}

function vitals({ startedAt, memoryBytes }: InstanceState): (string | null)[] {
  if (startedAt === undefined || memoryBytes === undefined) return [null, null];
  return [formatAge(Date.now() - startedAt), formatBytes(memoryBytes)];
}

function formatAge(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  for (const [unit, size] of [
    ['d', 86_400],
    ['h', 3600],
    ['m', 60],
  ] as const) {
    if (seconds >= 2 * size) return `${Math.floor(seconds / size)}${unit}`;
  }
  return `${seconds}s`;
}
