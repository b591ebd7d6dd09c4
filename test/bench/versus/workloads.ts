export interface Workload {
  name: string;
  title: string;
  operation: 'read' | 'write' | 'head' | 'list';
  size: '4k' | '64m';
  inFlight: number;
  /** What it is judged by. `ms` is the median latency. */
  unit: 'ops/s' | 'MB/s' | 'ms';
}

const ROWS = [
  ['put', '4 KiB PUT', 'write', '4k', 32, 'ops/s'],
  ['get', '4 KiB GET', 'read', '4k', 32, 'ops/s'],
  ['head', 'HEAD', 'head', '4k', 32, 'ops/s'],
  ['put-large', '64 MiB PUT', 'write', '64m', 2, 'MB/s'],
  ['get-large', '64 MiB GET', 'read', '64m', 2, 'MB/s'],
  ['list', 'List 1,000 keys', 'list', '4k', 1, 'ms'],
  ['put-one', '4 KiB PUT', 'write', '4k', 1, 'ms'],
  ['get-one', '4 KiB GET', 'read', '4k', 1, 'ms'],
  ['head-one', 'HEAD', 'head', '4k', 1, 'ms'],
  ['put-flood', '4 KiB PUT', 'write', '4k', 2000, 'ops/s'],
  ['get-flood', '4 KiB GET', 'read', '4k', 2000, 'ops/s'],
] as const;

export const WORKLOADS: Workload[] = ROWS.map(([name, what, operation, size, inFlight, unit]) => {
  const title = `${what}, ${inFlight.toLocaleString('en')} in flight`;
  return { name, title, operation, size, inFlight, unit };
});

export const DEFAULT_WORKLOADS = WORKLOADS.filter(({ name }) => !name.endsWith('-flood'));
