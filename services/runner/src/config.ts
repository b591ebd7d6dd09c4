import { memberConfigSchema } from '@mobula/discovery';
import { dnsLabelSchema } from '@mobula/runtime';
import { placementSchema } from '@mobula/store/placement';
import { availableParallelism, totalmem } from 'node:os';
import { isAbsolute } from 'node:path';
import * as z from 'zod';

export const MIB = 1024 * 1024;
const HOUR_MS = 3_600_000;
/** Debian gives it to nobody, not even to `nobody`, as whom root's embedded PostgreSQL runs. */
const UNUSED_UID = 65_533;

const duration = z
  .int()
  .min(100)
  .max(20 * 24 * HOUR_MS);
const path = z.string().refine(isAbsolute, 'expected an absolute path');
const mebibytes = z.int().min(1);

export const configSchema = memberConfigSchema.extend({
  placement: placementSchema,
  /** The mako on this machine. Without one, every input is read over the network. */
  node: dnsLabelSchema.optional(),
  /** That mako's `dataDir`, under the same path. Without it, large inputs are copied first. */
  nodeDir: path.optional(),
  /** For copied inputs, assets and output on its way to the store. Nothing in it outlives a task. */
  workDir: z.string().min(1),
  /** The tasks that one job may run at once. As many more are kept for jobs that have none running. */
  slots: z.int().min(1).max(256).default(Math.max(2, availableParallelism())),

  maxTaskMs: duration.default(12 * HOUR_MS),
  maxMemoryMiB: mebibytes.default(Math.min(8192, Math.floor(totalmem() / MIB / 2))),
  /** Scratch space is held in memory, beside the above. */
  maxScratchMiB: mebibytes.default(2048),
  /** Threads count too. */
  maxProcesses: z.int().min(16).default(512),
  /** A task's stdout, and all that it uploads. */
  maxOutputMiB: mebibytes.default(16 * 1024),
  /** For each of a phase's assets together, and an input that has to be copied. */
  maxStagedMiB: mebibytes.default(64 * 1024),

  bubblewrap: z.string().min(1).default('bwrap'),
  /** Whom tasks run as, if the runner is root. */
  taskUid: z.int().min(1).default(UNUSED_UID),
  /** What tasks may read of this machine, beside its programs and libraries. */
  sharedPaths: z.array(path).default([]),
  /** Directories that they may not read, even if those lie within the above. */
  hiddenPaths: z.array(path).default([]),
  /** The version that a phase's `image` must match. */
  image: z
    .string()
    .regex(/^\d+\.\d+\.\d+$/, 'expected a version such as 1.0.0')
    .default('1.0.0'),

  /** A runner that has been silent for this long loses its tasks. */
  leaseMs: duration.default(15_000),
  /** A job that has had no new input for this long has its input ended. */
  idleInputMs: duration.default(HOUR_MS),
  /** How long `live/*` still answers once a job has been archived. */
  keepLiveMs: duration.default(HOUR_MS),
});

export type Config = z.input<typeof configSchema>;
export type Settings = z.output<typeof configSchema>;
