export type * from './doctor/finding.ts';
export * from './instances/listed-instance.ts';
export * from './instances/roster.ts';
export type * from './notices/notice.ts';
export type * from './state/cluster-state.ts';
