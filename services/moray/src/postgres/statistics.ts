/** PostgreSQL's own figures. Each column is a metric, named as Manta's pgstatsmon names it. */
import type { Labels } from '@mobula/runtime';
import type { Connection } from './connection.ts';

/** Anyone may create buckets, so only the largest tables get labels. */
const MAX_TABLES = 64;

export interface Statistic {
  name: string;
  type: 'counter' | 'gauge';
  help: string;
  /** An expression over its query's source. */
  sql: string;
}

interface Query {
  /** What tells the rows apart, if there are several. */
  label?: { name: string; sql: string };
  from: string;
  statistics: Statistic[];
}

const counter = (name: string, sql: string, help: string): Statistic => ({
  name,
  sql,
  help,
  type: 'counter',
});
const gauge = (name: string, sql: string, help: string): Statistic => ({
  name,
  sql,
  help,
  type: 'gauge',
});

const QUERIES: Query[] = [
  {
    from: 'pg_stat_database WHERE datname = current_database()',
    statistics: [
      counter('pg_stat_database_xact_commit', 'xact_commit', 'Transactions committed'),
      counter('pg_stat_database_xact_rollback', 'xact_rollback', 'Transactions rolled back'),
      counter('pg_stat_database_blks_read', 'blks_read', 'Blocks read from disk'),
      counter('pg_stat_database_blks_hit', 'blks_hit', 'Blocks found in the buffer cache'),
      gauge('pg_stat_database_numbackends', 'numbackends', 'Connections to the database'),
    ],
  },
  {
    // The server stops taking writes when any of its databases nears wraparound.
    from: 'pg_database',
    statistics: [
      gauge(
        'pg_database_xid_age',
        'max(age(datfrozenxid))',
        'Age of the oldest unfrozen transaction',
      ),
      gauge(
        'pg_settings_autovacuum',
        "current_setting('autovacuum')::bool::int",
        '1 if autovacuum is on',
      ),
    ],
  },
  {
    from: "pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend'",
    statistics: [
      gauge(
        'pg_stat_activity_lock_waits',
        "count(*) FILTER (WHERE wait_event_type = 'Lock')",
        'Sessions that wait for a lock',
      ),
      gauge(
        'pg_stat_activity_oldest_xact_seconds',
        'extract(epoch FROM now() - min(xact_start))',
        'Age of the oldest open transaction',
      ),
    ],
  },
  {
    label: { name: 'relname', sql: 'relid::regclass' },
    from: `(SELECT s.*, c.relfrozenxid FROM pg_stat_user_tables s JOIN pg_class c ON c.oid = s.relid
      WHERE c.relkind = 'r' AND c.relpersistence <> 't'
      ORDER BY n_live_tup + n_dead_tup DESC, s.relname LIMIT ${MAX_TABLES}) AS tables`,
    statistics: [
      gauge('pg_stat_user_tables_n_live_tup', 'n_live_tup', 'Live tuples'),
      gauge('pg_stat_user_tables_n_dead_tup', 'n_dead_tup', 'Dead tuples'),
      counter('pg_stat_user_tables_n_tup_ins', 'n_tup_ins', 'Tuples inserted'),
      counter('pg_stat_user_tables_n_tup_upd', 'n_tup_upd', 'Tuples updated'),
      counter('pg_stat_user_tables_n_tup_del', 'n_tup_del', 'Tuples deleted'),
      counter('pg_stat_user_tables_autovacuum_count', 'autovacuum_count', 'Autovacuums finished'),
      gauge(
        'pg_vacuum_running',
        '(relid IN (SELECT v.relid FROM pg_stat_progress_vacuum v WHERE v.relid IS NOT NULL))::int',
        '1 while the table is being vacuumed, if moray may see that',
      ),
      gauge('pg_vacuum_xid_age', 'age(relfrozenxid)', 'Transactions since the table was frozen'),
      gauge(
        'pg_vacuum_tx_until_wraparound_autovacuum',
        "current_setting('autovacuum_freeze_max_age')::int - age(relfrozenxid)",
        'Transactions until PostgreSQL forces a vacuum of the table',
      ),
    ],
  },
];

export const STATISTICS = QUERIES.flatMap(({ statistics }) => statistics);

/** Each statistic's series, by its name. Takes one round trip. */
export async function readStatistics(
  connection: Connection,
): Promise<Map<string, [Labels, number][]>> {
  const results = await connection.pipeline(
    QUERIES.map(({ label, from, statistics }) => ({
      text: `SELECT ${label?.sql ?? 'NULL'}, ${statistics.map(({ sql }) => sql).join(', ')} FROM ${from}`,
    })),
  );
  return new Map(
    QUERIES.flatMap(({ label, statistics }, query) =>
      statistics.map(({ name }, column) => [
        name,
        (results[query] ?? []).map(([key, ...values]): [Labels, number] => [
          label ? { [label.name]: key ?? '' } : {},
          Number(values[column]),
        ]),
      ]),
    ),
  );
}
