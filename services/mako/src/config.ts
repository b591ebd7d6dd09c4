import { memberConfigSchema } from '@mobula/discovery';
import { portSchema } from '@mobula/runtime';
import * as z from 'zod';

/** A mako's `name` is its storage id, which object records keep for ever. */
export const configSchema = memberConfigSchema.extend({
  dataDir: z.string().min(1),
  datacenter: z.string().min(1),
  labels: z.record(z.string(), z.string()).default({}),
  port: portSchema.default(0),
  /** Writes are refused that would leave less than this free on the disk. */
  reserveMB: z.int().min(8).default(256),
  /** How soon after a copy is stored a commit must name it. No sweep takes one under twice this age. */
  commitWindowMs: z.int().min(100).default(300_000),
  /** A connection on which nothing moves for this long is closed. Whole requests have no limit. */
  idleTimeoutMs: z.int().min(1).default(120_000),
});

export type Config = z.input<typeof configSchema>;
