import type { BenchObject } from '../catalog.ts';

export const TARGET_KINDS = ['s3', 'manta', 'buckets', 'webdav', 'mako', 'fs'] as const;
export type TargetKind = (typeof TARGET_KINDS)[number];

export const PAGE_KEYS = 1000;

/** A value and not an exception, since an overloaded server sends thousands a second. */
export interface Failure {
  /** `shed` is a 503, and `corrupt` a success with the wrong content. */
  kind: 'shed' | 'error' | 'corrupt';
  /** The same for failures that should be counted together. */
  reason: string;
  detail: string;
}

export type Outcome = Failure | undefined;

/** Does one thing at a time, and checks the result. */
export interface Client {
  /** Makes the bucket or directory that the objects go in. */
  create(): Promise<Outcome>;
  /** Removes it, once it is empty. */
  remove(): Promise<Outcome>;
  write(object: BenchObject): Promise<Outcome>;
  read(object: BenchObject): Promise<Outcome>;
  head(object: BenchObject): Promise<Outcome>;
  /** With `ifPresent`, a missing object is no failure. */
  delete(object: BenchObject, ifPresent: boolean): Promise<Outcome>;
  /** Counts the names in a page that starts after `marker`, or at the start if that is empty. */
  list(marker: string): Promise<Failure | number>;
  close(): void;
}

export interface Target {
  /** The URL or path of the bucket or directory. */
  location: string;
  newClient(): Client;
}

export function wrongBytes({ name }: BenchObject, position: number): Failure {
  return { kind: 'corrupt', reason: 'wrong bytes', detail: `${name}, at or after ${position}` };
}

export function checkSize({ name, size }: BenchObject, found: number | undefined): Outcome {
  if (found === size) return undefined;
  const detail = `${name} has ${found ?? 'unknown'} bytes, not ${size}`;
  return { kind: 'corrupt', reason: 'wrong size', detail };
}
