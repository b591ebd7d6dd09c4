import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const MAX_CLUSTERS = 6;

export default defineConfig({
  test: {
    include: ['{libs,services}/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    // Suites start whole clusters and share the cores, so these only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than the cores, since a suite spends much of its time waiting for timers and disks.
    maxWorkers: Math.min(availableParallelism() + 1, MAX_CLUSTERS),
    // Tests trust their own certificates only, and a bundle costs each of their processes 40 ms.
    env: { NODE_EXTRA_CA_CERTS: '' },
  },
});
