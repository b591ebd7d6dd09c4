/** What a restore knows about the Moray buckets in which Mobula keeps its own records. */
import { ACCOUNT_TABLE, SESSION_TABLE } from '@mobula/auth';
import { JOB_TABLES, RUNNERS } from '@mobula/jobs';
import { STORAGE_BUCKET, STORAGE_BUCKET_CONFIG, type StorageRecord } from '@mobula/mako-client';
import type { Bucket, DumpedRow } from '@mobula/moray-client';
import { NOTICE_TABLE } from '@mobula/operations';
import { checkFormat } from '@mobula/runtime';
import { BUCKET_GUARDS, CHORES, RECORD_FORMAT, TABLES } from '@mobula/store';
import { randomBytes } from 'node:crypto';

interface Formats {
  table: number | undefined;
  /** The field that carries a record's version, and the latest that this release reads. */
  record?: [field: string, known: number];
}

const FORMATS = new Map<string, Formats>([
  ...[...TABLES, ...JOB_TABLES, RUNNERS].map(({ name, config }): [string, Formats] => [
    name,
    { table: config.options?.version, record: ['format', RECORD_FORMAT] },
  ]),
  ...[ACCOUNT_TABLE, SESSION_TABLE].map(({ name, config, recordVersion }): [string, Formats] => [
    name,
    { table: config.options?.version, record: ['v', recordVersion] },
  ]),
  [
    NOTICE_TABLE.name,
    { table: NOTICE_TABLE.config.options.version, record: ['format', NOTICE_TABLE.recordVersion] },
  ],
  [STORAGE_BUCKET, { table: STORAGE_BUCKET_CONFIG.options.version }],
]);

export function isOwnTable(bucket: string): boolean {
  return FORMATS.has(bucket);
}

/** Whether a cluster's members fill it by themselves, with nothing that anyone would miss. */
export function isHousekeeping(bucket: string): boolean {
  return [STORAGE_BUCKET, CHORES.name, RUNNERS.name, SESSION_TABLE.name].includes(bucket);
}

/**
 * The chores' records vouch for sweeps and checks of a past that no longer holds. A bucket's guards
 * belong to the old shards, and the first writer to miss one opens it again. A session that
 * has ended since must not begin again.
 */
export function comesBackEmpty(bucket: string): boolean {
  return bucket === CHORES.name || bucket === BUCKET_GUARDS.name || bucket === SESSION_TABLE.name;
}

/** Refuses what a later release wrote. */
export function checkFormats({ name, options }: Bucket, rows: DumpedRow[]): void {
  const { table = Infinity, record } = FORMATS.get(name) ?? {};
  checkFormat(`the backup's table ${name}`, options.version ?? 0, table);
  if (!record) return;
  const [field, known] = record;
  for (const [key, json] of rows) {
    const found = (JSON.parse(json) as Record<string, number | undefined>)[field] ?? 0;
    checkFormat(`the backup's record ${key} in ${name}`, found, known);
  }
}

/** A node that finds its count of reports at 0 raises the sweep's alarm, and no old approval holds. */
export function asRestored(bucket: string, row: DumpedRow, restoredAt: number): DumpedRow {
  if (bucket !== STORAGE_BUCKET) return row;
  const [key, json, , ...rest] = row;
  const { sweepApprovedAt, rewound, ...record } = JSON.parse(json) as StorageRecord;
  const restored: StorageRecord = { ...record, beat: 0, restoredAt };
  return [key, JSON.stringify(restored), randomBytes(4).toString('hex').toUpperCase(), ...rest];
}
