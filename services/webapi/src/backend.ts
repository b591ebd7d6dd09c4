import { Auth } from '@mobula/auth';
import type { Discovery } from '@mobula/discovery';
import { Jobs, Runners } from '@mobula/jobs';
import { connectToRouter, type MorayClient } from '@mobula/moray-client';
import { asError, type Instance, isNamed } from '@mobula/runtime';
import { Blobs, Store, StoreError } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import { createOversight, type Oversight } from './admin/oversight.ts';
import type { Settings } from './config.ts';
import { Intake } from './http/intake.ts';

const SET_UP_RETRY_MS = 100;
const SET_UP_ATTEMPTS_PER_WARNING = 50;

/** Everything behind the APIs. */
export class Backend {
  readonly store: Store;
  readonly auth: Auth;
  readonly intake: Intake;
  readonly oversight: Oversight;
  readonly jobs: Jobs;
  readonly runners: Runners;
  private readonly moray: MorayClient;
  private readonly blobs: Blobs;
  /** Why requests cannot be served yet. */
  private obstacle: string | undefined = 'it is starting';

  constructor(
    readonly settings: Settings,
    discovery: Discovery,
    instance: Instance,
  ) {
    const { secret, placement } = settings;
    const { log } = instance;
    const moray = (this.moray = connectToRouter(discovery, { secret }));
    this.blobs = new Blobs({ moray, discovery, secret, log, placement });
    this.store = new Store(moray, this.blobs);
    this.auth = new Auth({ moray, secret, log });
    this.intake = new Intake(settings, instance.rawLog);
    this.oversight = createOversight(settings, moray, this.store);
    this.jobs = new Jobs(this.store, this.auth);
    this.runners = new Runners(moray);

    const closing = new AbortController();
    void this.setUp(instance, closing.signal);
    instance.onClose(async () => {
      closing.abort();
      await this.blobs.close();
      await moray.close();
    });
  }

  requireReady(): void {
    if (this.obstacle === undefined) return;
    throw new StoreError('MetadataUnavailable', `this server is not ready: ${this.obstacle}`);
  }

  /** Throws unless the router answers. */
  async ping(): Promise<void> {
    this.requireReady();
    await this.moray.ping().catch((cause: unknown) => {
      throw new StoreError('MetadataUnavailable', 'the router did not answer', { cause });
    });
  }

  /** Our peers start when we do, so this keeps trying. */
  private async setUp({ log }: Instance, closing: AbortSignal): Promise<void> {
    for (let attempt = 1; !closing.aborted; attempt++) {
      try {
        const models = [this.store, this.auth, this.oversight.notices, this.jobs, this.runners];
        await Promise.all(models.map((model) => model.setUp()));
        await this.blobs.ready();
        this.obstacle = undefined;
        return;
      } catch (err) {
        this.obstacle = asError(err).message;
        if (isNamed(err, 'FormatVersionError'))
          return log.fatal({ err }, 'cannot read the metadata');
        if (attempt % SET_UP_ATTEMPTS_PER_WARNING === 0) log.warn({ err }, 'still not ready');
        await sleep(SET_UP_RETRY_MS);
      }
    }
  }
}
