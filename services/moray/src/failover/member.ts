import { randomInt } from 'node:crypto';
import { asError, Batcher, isNamed, repeat, type Repeating } from '@mobula/runtime';
import { NOT_SYNCHRONOUS, ProvenConnection } from './proven-connection.ts';

const PROBE_INTERVAL_MS = 250;
const MAX_WAITING_FOR_PROBE = 1024;
const PROFILE = {
  prepares: true,
  maxSilenceMs: 3000,
  settings: { idle_in_transaction_session_timeout: '5s', tcp_user_timeout: '10s' },
};

const ROLE = {
  text: `SELECT pg_is_in_recovery(), current_setting('synchronous_standby_names'), system_identifier,
           CASE WHEN NOT pg_is_in_recovery() THEN left(pg_walfile_name(pg_current_wal_lsn()), 8) END
         FROM pg_control_system()`,
  reusable: true,
};

/** Which database a primary holds, and how many promotions it has been through. */
export interface Lineage {
  system: string;
  timeline: number;
}

/** One server of a replicated shard, and whether it can prove itself the primary. */
export class Member {
  /** Its address, without the password. */
  readonly name: string;
  /** Set while its last probe stands as a proof. */
  lineage: Lineage | undefined;
  /** Otherwise, why not. */
  trouble = 'no commit has been confirmed yet';

  private session: ProvenConnection | undefined;
  private isClosed = false;
  private readonly probing: Repeating;
  /**
   * A backend that waits for a standby outlives its client. It keeps this lock, which stops later
   * probes from joining it until the server has no connections left.
   */
  private readonly lock = { text: `SELECT pg_try_advisory_xact_lock(0, ${randomInt(2 ** 31)})` };
  /** Callers share a probe, but never one that began before they asked. */
  private readonly probes = new Batcher<undefined, void>({
    name: 'the queue for a proof from the primary',
    maxBatchSize: MAX_WAITING_FOR_PROBE,
    maxBatchesInFlight: 1,
    maxQueued: MAX_WAITING_FOR_PROBE,
    run: async (waiters) => {
      await this.probe();
      if (this.lineage === undefined) throw new Error(`${this.name}: ${this.trouble}`);
      for (const waiter of waiters) waiter.resolve();
    },
  });

  constructor(
    readonly url: string,
    private readonly onProbed: (member: Member) => void,
  ) {
    this.name = new URL(url).host;
    // A failure is kept in `trouble`.
    const probe = () => this.prove().catch(() => undefined);
    this.probing = repeat(PROBE_INTERVAL_MS, probe, () => undefined);
    void probe();
  }

  prove(): Promise<void> {
    return this.probes.submit(undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.session?.abandon(new Error('moray is shutting down'));
    await this.probing.stop();
  }

  private async probe(): Promise<void> {
    try {
      this.lineage = await this.commitOnPrimary(await this.connect());
    } catch (error) {
      this.lineage = undefined;
      this.trouble = describe(this.session?.failure ?? asError(error));
    }
    if (!this.isClosed) this.onProbed(this);
  }

  private async connect(): Promise<ProvenConnection> {
    if (this.isClosed) throw new Error('moray is shutting down');
    // A session that has ended fails one probe, so that no proof ever spans a restart.
    if (this.session && (!this.session.failure || this.lineage !== undefined)) return this.session;
    const session = (this.session = new ProvenConnection(this.url, PROFILE, () => this.prove()));
    await session.open().catch((error: unknown) => {
      session.abandon(asError(error));
      throw error;
    });
    return session;
  }

  private async commitOnPrimary(session: ProvenConnection): Promise<Lineage> {
    const [[isStandby, names, system, timeline] = []] = await session.rows(ROLE);
    if (isStandby === 't') throw new Error('a standby');
    if (!names) throw new Error(NOT_SYNCHRONOUS);
    try {
      const [[[isFree] = []] = []] = await session.begin([this.lock]);
      if (isFree !== 't') throw new Error('its synchronous standby does not answer');
      await session.commit();
    } finally {
      await session.rollBack();
    }
    return { system: String(system), timeline: parseInt(String(timeline), 16) };
  }
}

function describe(error: Error): string {
  if (isNamed(error, 'QueryTimeoutError')) return 'it or its synchronous standby does not answer';
  // A refused connection to a name with several addresses has a code, but no message.
  return error.message || ('code' in error ? String(error.code) : error.name);
}
