import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const MAX_CLUSTERS = 6;
/** Long scenarios, which together take longer than all the rest. */
const SLOW = [
  'test/{backup,console,failover,faults,formats,healing}/**/*.test.ts',
  'test/{jobs,load,operations,resharding,serve}/**/*.test.ts',
];
const ALL = ['{libs,services}/*/src/**/*.test.ts', 'test/**/*.test.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ALL, exclude: [...SLOW, '**/node_modules/**'] },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    // Suites start whole clusters and share the cores, so these only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than the cores, since a suite spends much of its time waiting for timers and disks.
    maxWorkers: Math.min(availableParallelism() + 1, MAX_CLUSTERS),
    // Tests trust their own certificates only, and a bundle costs each of their processes 40 ms.
    env: { NODE_EXTRA_CA_CERTS: '' },
  },
});
