// What the admin API answers, for the console, which should not have to compile the code behind it.
export type * from './doctor/finding.ts';
export type * from './notices/notice.ts';
export type * from './state/cluster-state.ts';
