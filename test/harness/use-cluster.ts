import { afterAll, beforeAll } from 'vitest';
import { Cluster } from './cluster.ts';

/** A cluster for all the tests of a file or a `describe`. */
export function useCluster(spec?: object) {
  const cluster = new Cluster();
  beforeAll(() => cluster.create(spec));
  afterAll(() => cluster.stop());
  return cluster;
}
