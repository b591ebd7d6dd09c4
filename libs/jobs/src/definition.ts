/** What a user asks for when creating a job. */
import validRange from 'semver/ranges/valid.js';
import * as z from 'zod';

export const MAX_DEFINITION_BYTES = 100_000;
const MAX_NAME_LENGTH = 1024;
const MAX_REDUCERS = 128;
const MAX_ASSETS = 128;

/** Nothing that holds NUL can be an argument of a program, or an indexed value. */
const text = z.string().regex(/^[^\0\p{Surrogate}]*$/u, 'it holds NUL or broken Unicode');

function powerOfTwo(least: number, most: number, unit: string) {
  const isValid = (n: number) => n >= least && n <= most && Number.isInteger(Math.log2(n));
  return z.number().refine(isValid, `expected a power of two from ${least} to ${most} (${unit})`);
}

const phaseSchema = z.strictObject({
  exec: text.min(1),
  type: z.enum(['map', 'reduce']).default('map'),
  count: z.int().min(1).max(MAX_REDUCERS).optional(),
  assets: z
    .array(text.regex(/^\/[^/]+\/./, 'expected a path such as /login/stor/script.sh'))
    .max(MAX_ASSETS)
    .optional(),
  init: text.optional(),
  memory: powerOfTwo(128, 8192, 'MB').optional(),
  disk: powerOfTwo(2, 1024, 'GB').optional(),
  image: z
    .string()
    .max(256)
    .refine((range) => validRange(range) !== null, 'expected a semver range, such as 1.x')
    .optional(),
  uarg: z.record(z.string(), z.unknown()).optional(),
});

export const definitionSchema = z.strictObject({
  name: text.max(MAX_NAME_LENGTH).default(''),
  phases: z.array(phaseSchema).min(1),
  transient: z.boolean().default(false),
  options: z.record(z.string(), z.unknown()).optional(),
});

export type Phase = z.output<typeof phaseSchema>;
export type Definition = z.output<typeof definitionSchema>;

/** How many ways a phase's input is divided: 0 for a map phase, and past the last phase. */
export function reducersOf(phase: Phase | undefined): number {
  return phase?.type === 'reduce' ? (phase.count ?? 1) : 0;
}
