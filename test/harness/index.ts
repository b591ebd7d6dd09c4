export { Cluster, type Instance, startCluster } from './cluster.ts';
export { childrenOf, MOBULA, type Outcome, run, runMobula } from './run.ts';
export { needs, waitFor } from './conditions.ts';
export { mountSmallDisk } from './small-disk.ts';
export { useCluster } from './use-cluster.ts';
