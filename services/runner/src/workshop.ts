import type { Auth } from '@mobula/auth';
import type { Watch } from '@mobula/discovery';
import type { Jobs } from '@mobula/jobs';
import type { Logger, Tally } from '@mobula/runtime';
import type { Blobs, Store } from '@mobula/store';
import type { Settings } from './config.ts';

/** What a runner works with, once there are jobs. */
export interface Workshop {
  settings: Settings;
  log: Logger;
  store: Store;
  blobs: Blobs;
  auth: Auth;
  jobs: Jobs;
  webapis: Watch;
  /** Map inputs, by how they reached their tasks. */
  inputs: Tally;
}
