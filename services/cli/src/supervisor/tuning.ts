/** How Node is started for each service. These only trade memory against CPU. */
import { setFlagsFromString } from 'node:v8';
import type { ServiceName } from '../cluster/services.ts';

interface Tuning {
  /** The young generation takes three times this. A small one also frees spent buffers sooner. */
  semiSpaceMiB: number;
  /** It handles objects' bytes, whose buffers V8 counts as growth of the heap. */
  movesBytes?: boolean;
  env?: Record<string, string>;
}

const TUNINGS: Record<ServiceName, Tuning> = {
  webapi: {
    semiSpaceMiB: 8,
    movesBytes: true,
    // Or glibc hands back a download's buffers and faults them in again, which triples its cost.
    env: { MALLOC_TRIM_THRESHOLD_: `${2 ** 26}`, MALLOC_MMAP_THRESHOLD_: `${2 ** 20}` },
  },
  // A mako's reads and fsyncs all wait for one of these threads.
  mako: { semiSpaceMiB: 1, movesBytes: true, env: { UV_THREADPOOL_SIZE: '16' } },
  moray: { semiSpaceMiB: 4 },
  'electric-moray': { semiSpaceMiB: 4 },
  keeper: { semiSpaceMiB: 1 },
  runner: { semiSpaceMiB: 4, movesBytes: true },
  binder: { semiSpaceMiB: 1 },
};

export function tuningFor(service: ServiceName): { flags: string[]; env: NodeJS.ProcessEnv } {
  return {
    flags: [semiSpaceFlag(service), ...growthFlags(service)],
    env: { ...TUNINGS[service].env, ...process.env },
  };
}

/** The part that only a process's environment can give it. What is set already wins. */
export function tuningVariables(service: ServiceName): Record<string, string> {
  const unset = Object.entries(TUNINGS[service].env ?? {}).filter(([name]) => !process.env[name]);
  const NODE_OPTIONS = `${semiSpaceFlag(service)} ${process.env.NODE_OPTIONS ?? ''}`.trim();
  return { NODE_OPTIONS, ...Object.fromEntries(unset) };
}

/** Applies the rest, to this process. */
export function tuneThisProcess(service: ServiceName): void {
  for (const flag of growthFlags(service)) setFlagsFromString(flag);
}

function semiSpaceFlag(service: ServiceName): string {
  return `--max-semi-space-size=${TUNINGS[service].semiSpaceMiB}`;
}

/** On a machine with much memory, V8 would let a heap grow to four times what is live. */
function growthFlags(service: ServiceName): string[] {
  return TUNINGS[service].movesBytes ? [] : ['--heap-growing-percent=50'];
}
