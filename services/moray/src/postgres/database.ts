import { Connection } from './connection.ts';
import { Pool, type PoolOptions, type Server } from './pool.ts';
import { admitServer } from './schema.ts';

/** What correctness depends on, whatever the server's own defaults are. */
const SESSION = {
  synchronous_commit: 'on',
  default_transaction_isolation: 'read committed',
  standard_conforming_strings: 'on',
  TimeZone: 'UTC',
  DateStyle: 'ISO, YMD',
  statement_timeout: '0',
  lock_timeout: '0',
  jit: 'off',
  // These three free the locks of a moray that has died, frozen or been cut off.
  client_connection_check_interval: '1s',
  idle_in_transaction_session_timeout: '40s',
  tcp_user_timeout: '60s',
};

/**
 * For statements that were written for one index. Left a choice, the planner would scan or sort a
 * table that its statistics call small, and a prepared statement would keep that plan.
 */
const BY_INDEX = {
  ...SESSION,
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  enable_sort: 'off',
  plan_cache_mode: 'force_generic_plan',
  // A call that meets a lock steps aside and tries again, rather than tie up a connection.
  lock_timeout: '5ms',
};

const KEYED = {
  ...BY_INDEX,
  idle_in_transaction_session_timeout: '5s',
  transaction_timeout: '30s',
  tcp_user_timeout: '10s',
};

const BRIEF = { prepares: true, maxSilenceMs: 10_000 };
const LENGTHY = { prepares: false, maxSilenceMs: 30_000, settings: SESSION };

export function singleServer(url: string): Server {
  return { connection: (profile) => new Connection(url, profile), close: () => Promise.resolve() };
}

/** One shard's PostgreSQL. Each kind of work has its own pool, so that none can starve another. */
export class Database {
  /** Reads and writes by key. */
  readonly keyed: Pool;
  /** Scans, and finds that read an index in order. */
  readonly ordered: Pool;
  /** Whatever needs the planner's judgement, or may take long. */
  readonly general: Pool;
  /** Callers' own SQL, which can leave anything behind in a session. */
  readonly raw: Pool;
  readonly listening: Pool;
  /** Rereads the catalog, which any other work may be waiting for. */
  readonly catalog: Pool;
  /** Opened by the first scrape of the metrics. */
  readonly statistics: Pool;
  readonly pools: Pool[] = [];

  constructor(
    private readonly server: Server,
    shard: string,
  ) {
    const admit = (connection: Connection) => admitServer(connection, shard);
    const pool = (options: PoolOptions) => {
      const created = new Pool(server, options, admit);
      this.pools.push(created);
      return created;
    };
    this.keyed = pool({ name: 'keyed', maxConnections: 6, ...BRIEF, settings: KEYED });
    this.ordered = pool({ name: 'ordered', maxConnections: 4, ...BRIEF, settings: BY_INDEX });
    this.general = pool({ name: 'general', maxConnections: 8, ...LENGTHY });
    this.raw = pool({ name: 'sql', maxConnections: 4, ...LENGTHY });
    this.listening = pool({ name: 'listening', maxConnections: 1, ...LENGTHY });
    this.catalog = pool({ name: 'catalog', maxConnections: 1, ...BRIEF, settings: SESSION });
    this.statistics = pool({ name: 'statistics', maxConnections: 1, ...BRIEF, settings: SESSION });
  }

  async close(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.close()));
    await this.server.close();
  }
}
