export * from './arguments.ts';
export * from './buckets.ts';
export * from './client.ts';
export * from './errors.ts';
export * from './filters.ts';
export type * from './objects.ts';
export { HANDLED_OPTIONS, type Page, pageOf, type WireOptions } from './options.ts';
export * from './replay.ts';
export * from './routes.ts';
