import { memberConfigSchema } from '@mobula/discovery';
import { DAY_MS, placementSchema } from '@mobula/store';
import * as z from 'zod';

const MINUTE_MS = 60_000;
const MIB = 1024 * 1024;

const duration = z
  .int()
  .min(100)
  .max(3650 * DAY_MS);
const rate = z.number().min(1);

export const configSchema = memberConfigSchema.extend({
  placement: placementSchema,
  /** How long bytes that nothing names stay readable. Also the pause between a node's sweeps. */
  graceMs: duration.default(15 * MINUTE_MS),
  /** An upload that has had no part for this long is aborted. */
  abandonUploadsAfterMs: duration.default(7 * DAY_MS),
  /** A node that has been silent for this long has its copies rebuilt elsewhere. */
  deadAfterMs: duration.default(30 * MINUTE_MS),
  /** The pause between scrubs. */
  scrubIntervalMs: duration.default(7 * DAY_MS),
  /** The sweep deletes no orphans from a node of which they are a larger share than this. */
  maxOrphanPct: z.number().min(0).max(100).default(10),
  /** For each chore: the records or blobs that it looks at. */
  recordsPerSecond: rate.default(2000),
  /** For each node: what the scrub has it read, and what repairs and moves have it write. */
  scrubBytesPerSecond: rate.default(16 * MIB),
  copyBytesPerSecond: rate.default(64 * MIB),
  /** The pause between passes over the buckets' lifecycle rules. */
  lifecycleIntervalMs: duration.default(60 * MINUTE_MS),
  /** How long a sealed segment of a log may wait to be archived, and how long it is then kept. */
  archiveLogsAfterMs: duration.default(5 * MINUTE_MS),
  keepLogsDays: z.int().min(1).default(30),
  /** The length of a rule's day. Shorten it only to try rules out: they then delete that much sooner. */
  dayMs: z.int().min(1).default(DAY_MS),
});

export type Config = z.input<typeof configSchema>;
export type Settings = z.output<typeof configSchema>;
