/*
 * A log on disk is a series of segments, each with lines of one hour, in files named
 * `segments/SERVICE.INSTANCE.TIME.STATE.log`. Instances may share the directory.
 *
 *   open      Its instance appends to it.
 *   sealed    It will never change, and waits for a keeper.
 *   archived  The store has a copy. It stays, to be searched, until its room is needed.
 *
 * Each change of state is one rename, so a crash leaves every line in exactly one file.
 */
import { readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hasCode } from '../errors.ts';

export const HOUR_MS = 3_600_000;
export const SEGMENT_STATES = ['open', 'sealed', 'archived'] as const;

const FILE_NAME = /^([a-z0-9-]+)\.([a-z0-9-]+)\.(\d{8}T\d{9})Z\.(open|sealed|archived)\.log$/;
const STAMP = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)(\d{3})$/;

export interface SegmentName {
  service: string;
  instance: string;
  /** Epoch milliseconds, rising from each segment to the next. An hour's first is on the hour. */
  id: number;
  state: (typeof SEGMENT_STATES)[number];
}

export interface Segment extends SegmentName {
  size: number;
  /** When its last line was written, and when it took its state. */
  writtenAt: number;
  changedAt: number;
}

export function segmentsIn(logDir: string): string {
  return join(logDir, 'segments');
}

export function segmentPath(logDir: string, { service, instance, id, state }: SegmentName): string {
  const stamp = new Date(id).toISOString().replaceAll(/[-:.]/g, '');
  return join(segmentsIn(logDir), `${service}.${instance}.${stamp}.${state}.log`);
}

/** Oldest first. */
export function listSegments(logDir: string, isWanted: (name: SegmentName) => boolean): Segment[] {
  const files = unlessGone(() => readdirSync(segmentsIn(logDir))) ?? [];
  const segments = files.flatMap((file) => {
    const name = parseName(file);
    const stats = name && isWanted(name) && unlessGone(() => statSync(segmentPath(logDir, name)));
    if (!stats) return [];
    return { ...name, size: stats.size, writtenAt: stats.mtimeMs, changedAt: stats.ctimeMs };
  });
  return segments.sort((a, b) => a.id - b.id);
}

/** Does nothing to a segment that is gone, or that has moved on already. */
export function changeState(logDir: string, from: SegmentName, state: SegmentName['state']): void {
  unlessGone(() => renameSync(segmentPath(logDir, from), segmentPath(logDir, { ...from, state })));
}

export function hourOf(timeMs: number): number {
  return Math.floor(timeMs / HOUR_MS) * HOUR_MS;
}

function parseName(file: string): SegmentName | undefined {
  const [, service = '', instance = '', stamp = '', state] = FILE_NAME.exec(file) ?? [];
  const id = Date.parse(stamp.replace(STAMP, '$1-$2-$3T$4:$5:$6.$7Z'));
  if (Number.isNaN(id)) return undefined;
  return { service, instance, id, state: state as SegmentName['state'] };
}

function unlessGone<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}
