import { memberConfigSchema } from '@mobula/discovery';
import { DAY_MS } from '@mobula/store';
import { z } from 'zod';

const HOUR_MS = 3_600_000;

export const configSchema = memberConfigSchema.extend({
  /** The pause between passes over the buckets' lifecycle rules. */
  lifecycleIntervalMs: z.int().min(100).max(DAY_MS).default(HOUR_MS),
  /** The length of a rule's day. Shorten it only to try rules out: they then delete that much sooner. */
  dayMs: z.int().min(1).default(DAY_MS),
});

export type Config = z.input<typeof configSchema>;
export type Settings = z.output<typeof configSchema>;
