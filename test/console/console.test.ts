// The console in real Chromium. The suites are in files of their own, and share what is started here.
import { describe } from 'vitest';
import { needs } from '../harness/index.ts';
import { canRunJobs } from '../jobs/use-jobs.ts';
import { accessSuite } from './access.ts';
import { bucketsSuite } from './buckets.ts';
import { clusterSuite } from './cluster.ts';
import { dialogsSuite } from './dialogs.ts';
import { filesSuite } from './files.ts';
import { interruptionsSuite } from './interruptions.ts';
import { isolationSuite } from './isolation.ts';
import { jobsSuite } from './jobs.ts';
import { shellSuite } from './shell.ts';
import { signingInSuite } from './signing-in.ts';
import { useSite } from './site.ts';

describe.runIf(needs('chromium', 'chromium'))('the console', () => {
  const site = useSite({ shards: 1, webapis: 2, keepers: 0, runners: canRunJobs });

  describe('signing in', () => signingInSuite(site));
  describe('files', () => filesSuite(site));
  describe('buckets', () => bucketsSuite(site));
  describe('interrupted uploads', () => interruptionsSuite(site));
  describe('a cancelled dialog', () => dialogsSuite(site));
  describe('access', () => accessSuite(site));
  describe('isolation', () => isolationSuite(site));
  describe.runIf(canRunJobs)('jobs', () => jobsSuite(site));
  describe('every page', () => shellSuite(site));
  describe('the cluster', () => clusterSuite(site));
});
