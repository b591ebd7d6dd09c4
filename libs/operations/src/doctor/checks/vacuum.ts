/** Does vacuum keep up on every shard, and is any of them nearing transaction id wraparound? */
import type { Figures } from '../../state/figures.ts';
import { counted, type Examination, percent, skipped, type Verdict } from '../examination.ts';
import type { Finding } from '../finding.ts';

/** PostgreSQL refuses writes a little before an age of 2^31. */
const WRAPAROUND_AGE = 2 ** 31;
const CRITICAL_XID_AGE = 1_000_000_000;
/** A forced vacuum starts at 0. One that is this late is not getting through. */
const MAX_OVERDUE_TRANSACTIONS = 50_000_000;
/** Autovacuum starts at a fifth. A small or busy table passes that between any two of its runs. */
const MAX_DEAD_SHARE = 0.4;
const MIN_DEAD_TUPLES = 1_000_000;
const MAX_TRANSACTION_AGE_S = 3600;

const number = (value: number) => value.toLocaleString('en');

export function checkVacuum(exam: Examination): Verdict {
  const databases = new Map(
    exam
      .instances('moray')
      .flatMap(({ name, shard = name, figures }) =>
        figures?.value('pg_up') === 1 ? [[shard, figures] as const] : [],
      ),
  );
  if (databases.size === 0) return skipped('no database answered');

  const findings = [...databases].flatMap(([shard, figures]) =>
    [wraparound, obstacles, bloat].flatMap((check) => check(shard, figures)),
  );
  const oldest = Math.max(...[...databases.values()].map((it) => it.sum('pg_database_xid_age')));
  return {
    findings,
    summary: `it keeps up; ${number(WRAPAROUND_AGE - oldest)} transactions are left before wraparound`,
  };
}

function wraparound(shard: string, figures: Figures): Finding[] {
  const age = figures.sum('pg_database_xid_age');
  const overdue = [...figures.by('pg_vacuum_tx_until_wraparound_autovacuum', 'relname')].filter(
    ([, left]) => left < -MAX_OVERDUE_TRANSACTIONS,
  );
  if (age < CRITICAL_XID_AGE && overdue.length === 0) return [];
  return [
    {
      code: 'wraparound',
      severity: age < CRITICAL_XID_AGE ? 'warning' : 'critical',
      subject: shard,
      summary: `${shard} will refuse writes in ${number(WRAPAROUND_AGE - age)} transactions, unless it is vacuumed`,
      evidence: overdue.map(
        ([table, left]) => `the vacuum of ${table} is ${number(-left)} transactions late`,
      ),
      remedy:
        'End any old transaction and drop any abandoned replication slot, then run VACUUM (FREEZE) on its primary.',
    },
  ];
}

function obstacles(shard: string, figures: Figures): Finding[] {
  const oldestS = figures.sum('pg_stat_activity_oldest_xact_seconds');
  const isOff = figures.value('pg_settings_autovacuum') === 0;
  if (!isOff && oldestS < MAX_TRANSACTION_AGE_S) return [];
  return [
    {
      code: 'vacuum-blocked',
      severity: 'warning',
      subject: shard,
      summary: `dead rows are not being removed from ${shard}`,
      evidence: [
        isOff
          ? 'autovacuum is off'
          : `a transaction has been open for ${counted(Math.floor(oldestS / 60), 'minute')}`,
      ],
      remedy: isOff
        ? 'Set autovacuum = on.'
        : 'Find it in pg_stat_activity and end it, unless it is a backup.',
    },
  ];
}

function bloat(shard: string, figures: Figures): Finding[] {
  const live = figures.by('pg_stat_user_tables_n_live_tup', 'relname');
  const evidence = [...figures.by('pg_stat_user_tables_n_dead_tup', 'relname')].flatMap(
    ([table, dead]) => {
      const share = dead / (dead + (live.get(table) ?? 0));
      const isBloated = dead >= MIN_DEAD_TUPLES && share > MAX_DEAD_SHARE;
      return isBloated
        ? `${percent(share)} of the tuples of ${table} are dead (${number(dead)})`
        : [];
    },
  );
  if (evidence.length === 0) return [];
  const summary = `vacuum is falling behind on ${shard}`;
  const remedy = 'Raise autovacuum_vacuum_cost_limit, or run VACUUM on those tables.';
  return [
    { code: 'vacuum-behind', severity: 'warning', subject: shard, summary, evidence, remedy },
  ];
}
