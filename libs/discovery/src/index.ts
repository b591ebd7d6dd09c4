export * from './config.ts';
export * from './discovery.ts';
export * from './member.ts';
export * from './names.ts';
export type { Pool } from './pool.ts';
export * from './registration.ts';
export { type Backend, SrvResolver } from './resolver.ts';
export type { Watch } from './watch.ts';
