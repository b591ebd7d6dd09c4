export type * from './buckets.ts';
export type * from './objects.ts';
