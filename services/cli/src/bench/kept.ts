/** The file through which a later run finds the objects that an earlier one kept. */
import {
  checkFormat,
  NamedError,
  parseConfig,
  readTextFile,
  writeFileDurably,
} from '@mobula/runtime';
import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import type { Weighted } from './notation.ts';
import { TARGET_KINDS, type TargetKind } from './targets/target.ts';

const FORMAT = 1;

const keptSchema = z.object({
  kind: z.enum(TARGET_KINDS),
  /** The bucket or directory, which is also the seed of the objects' names and bytes. */
  folder: z.string().regex(/^mobula-bench-[\da-f]+$/),
  sizes: z.array(z.object({ value: z.int().min(0), weight: z.int().min(1) })).min(1),
  population: z.object({
    nextId: z.int().min(0),
    stored: z.array(z.uint32()),
    doubtful: z.array(z.uint32()),
  }),
});

export type Kept = z.output<typeof keptSchema>;

export function nothingKept(kind: TargetKind, sizes: Weighted<number>): Kept {
  const folder = `mobula-bench-${randomBytes(6).toString('hex')}`;
  return { kind, folder, sizes, population: { nextId: 0, stored: [], doubtful: [] } };
}

export async function readKept(file: string): Promise<Kept> {
  const text = await readTextFile(file);
  let stored: { format: number };
  try {
    stored = z.looseObject({ format: z.int() }).parse(JSON.parse(text));
  } catch {
    const problem = `${file} was not written by "mobula bench --keep"`;
    throw new NamedError('BenchError', `${problem}; name another file`);
  }
  checkFormat(file, stored.format, FORMAT);
  return parseConfig(keptSchema, stored, file);
}

export function writeKept(file: string, kept: Kept): Promise<void> {
  return writeFileDurably(file, `${JSON.stringify({ format: FORMAT, ...kept })}\n`);
}
